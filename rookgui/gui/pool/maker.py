"""Keeps a system in step with a coupon, with all of the work off the window's thread."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from rookgui.core.code import Code
from rookgui.core.progress import Stopped
from rookgui.gui.common.background import Background
from rookgui.gui.common.runner import Runner
from rookgui.pool.coupon import Coupon, problem_of
from rookgui.pool.reducing import (
    LowerBound,
    found_system,
    lower_bound_of,
    quick_seconds,
    ready_system,
    request_for,
)
from rookgui.pool.system import System, judged, system_of
from rookgui.pool.wording import shortfalls
from rookgui.search.request import Request, StopRule
from rookgui.search.snapshot import Snapshot
from rookgui.store.keeper import users_shelf

# Longer than the gap between two keys, so that typing does not start a search for each.
_TYPING_MILLISECONDS = 300
_MOST_REMEMBERED = 20
# Gives the coupon's tickets, or the search that will find them.
Recipe = Callable[[Coupon], System | Request]


def _worked_out(recipe: Recipe, coupon: Coupon) -> System | Request:
    """Fills a system's caches, which takes a while for a large one."""
    made = recipe(coupon)
    if isinstance(made, System):
        _ = made.guarantee, made.signs, made.chances, made.misplaced
    return made


class SystemMaker(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, coupon: Coupon, warn: Callable[[str], None]) -> None:
        super().__init__(parent)
        self.runner, self._shelf = Runner(self, warn), users_shelf(warn)
        self._making, self._bounding = Background(self), Background(self)
        self.coupon = coupon
        self.system: System | None = None
        self.bound: LowerBound | None = None
        self.snapshot: Snapshot | None = None
        self.error: BaseException | None = None
        # Someone's tickets, which stay while conditions and odds change, so that they can be judged by them.
        self.holds_ticket_file = False
        self.searched_further = False  # by the player's wish, and with success
        self._recipe: Recipe = self._own_tickets
        self._found: Code | None = None
        # So that undoing a change brings back tickets that were saved, or long searched for.
        self._earlier: dict[Coupon, Recipe] = {}
        self._outdated = self._asked_for_more = self._in_view = False
        self._due: Request | None = None
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._pause.timeout.connect(self._begin_search)
        self._bound_pause = QTimer(self, singleShot=True, interval=_TYPING_MILLISECONDS)
        self._bound_pause.timeout.connect(self._find_bound)
        self.runner.progressed.connect(self._follow)
        self.runner.failed.connect(self._fail)
        self.runner.state_changed.connect(self.changed)

    @property
    def busy(self) -> bool:
        return self._making.busy or self._pause.isActive() or self.runner.running

    @property
    def settling(self) -> bool:
        """Whether the first search is still under way, in which the size falls steeply."""
        return self.busy and not self._asked_for_more

    def take(self, coupon: Coupon, given: System | None = None, is_ticket_file: bool = False) -> None:
        """With these tickets, or else with the best that are stored or quickly found."""
        self.coupon, self.holds_ticket_file = coupon, is_ticket_file
        self._earlier.clear()
        if given is None:
            self._restart(self._own_tickets)
        elif is_ticket_file:
            self._restart(lambda now: judged(now, given.signs))
        else:
            self._restart(lambda now: system_of(now, given.signs))
            self._remember()

    def change(self, coupon: Coupon) -> None:
        """The tickets stay for as long as they answer the coupon."""
        old, self.coupon = self.coupon, coupon
        if self.error is None and problem_of(coupon) == problem_of(old):
            if coupon.odds != old.odds:
                self._make(self._recipe)
            self.changed.emit()
        elif self.holds_ticket_file and _asks_the_same(coupon, old):
            self._restart(self._recipe)
        else:
            self.holds_ticket_file = False
            self._restart(self._earlier.get(problem_of(coupon), self._own_tickets))

    def refuse(self, error: BaseException) -> None:
        """The page holds no valid coupon, so no tickets may be shown for it."""
        self._forget()
        self._fail(error)

    def search_further(self) -> None:
        coupon, system = self.coupon, self.system
        self._asked_for_more, self.error = True, None
        self._making.run(
            lambda: request_for(coupon, system, self._shelf, StopRule()), self._adopt, self._fail
        )
        self.changed.emit()

    def close(self) -> None:
        self._forget()
        self.runner.close()
        self._making.close()
        self._bounding.close()

    def _own_tickets(self, coupon: Coupon) -> System | Request:
        stop = StopRule(seconds=quick_seconds(coupon))
        return ready_system(coupon, self._shelf) or request_for(coupon, None, self._shelf, stop)

    def _forget(self) -> None:
        self.system = self.bound = self.snapshot = self.error = self._found = None
        self.searched_further = self._asked_for_more = False
        self._pause.stop()
        self._bound_pause.stop()
        self._making.cancel()
        self._bounding.cancel()
        self.runner.abandon()

    def _restart(self, recipe: Recipe) -> None:
        self._forget()
        self._make(recipe)
        self.changed.emit()

    def _make(self, recipe: Recipe) -> None:
        self._recipe, self._outdated = recipe, False
        self._making.run(partial(_worked_out, recipe, self.coupon), self._adopt, self._fail)

    def _adopt(self, made: System | Request) -> None:
        if isinstance(made, Request):
            self._due = made
            self._pause.start(0 if self._asked_for_more else _TYPING_MILLISECONDS)
            return
        self.coupon = replace(self.coupon, misses=made.coupon.misses)
        earlier, self.system = self.system, made
        if earlier is None and made.filtered:
            self._bound_pause.start()
        elif earlier is None:
            self._find_bound()
        elif self._asked_for_more and made.code != earlier.code:
            self.searched_further = True
        if self._outdated:
            self._make(self._recipe)
        self._stop_if_optimal()
        self.changed.emit()

    def _begin_search(self) -> None:
        assert self._due is not None
        self.runner.start(self._due, None)

    def _follow(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        if snapshot.best is not None and snapshot.best is not self._found:
            self._found, self.holds_ticket_file = snapshot.best, False
            self._recipe, self._outdated = partial(found_system, code=snapshot.best), True
            # Work that is under way is left to finish, or a stream of better codes would show none.
            if not self._making.busy:
                self._make(self._recipe)
        if self._found is not None and (snapshot.ended or self._asked_for_more):
            self._remember()
        if snapshot.ended and self._found is None:
            self.error = Stopped()
        self.changed.emit()

    def _remember(self) -> None:
        self._earlier[problem_of(self.coupon)] = self._recipe
        if len(self._earlier) > _MOST_REMEMBERED:
            del self._earlier[next(iter(self._earlier))]

    def come_into_view(self) -> None:
        """A bound may take seconds, which are not spent on a page that nobody has opened."""
        if not self._in_view:
            self._in_view = True
            self._bound_pause.start()

    def _find_bound(self) -> None:
        # The bound has only so many seconds, which must not go on waiting for the search's kernels.
        if self.runner.running and not (self.snapshot and self.snapshot.steps):
            self._bound_pause.start()
        elif self._in_view and self.system:
            self._bounding.run(partial(lower_bound_of, self.coupon), self._take_bound, self._fail)

    def _take_bound(self, bound: LowerBound | None) -> None:
        self.bound = bound
        self._stop_if_optimal()
        self.changed.emit()

    @property
    def is_optimal(self) -> bool:
        system, bound = self.system, self.bound
        return bool(system and bound and len(system) == bound.tickets and not shortfalls(system))

    def _stop_if_optimal(self) -> None:
        if self.is_optimal:
            self.runner.stop()

    def _fail(self, error: BaseException) -> None:
        self.error = error
        self.changed.emit()


def _asks_the_same(coupon: Coupon, other: Coupon) -> bool:
    return (coupon.picks, coupon.misses, coupon.budget) == (other.picks, other.misses, other.budget)
