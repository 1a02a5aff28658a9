"""Hands out visits for as long as the budget lasts, and collects what comes back."""

import contextlib
import random
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from rookgui.core.bounds import Cell
from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.progress import Stopped
from rookgui.core.space import require_within_limit, sorted_space
from rookgui.formats.files import FileHeld
from rookgui.search.reach import why_no_search
from rookgui.search.request import Hint, hint_from
from rookgui.search.tuning import TUNING
from rookgui.store.packing import packed
from rookgui.sweep.clock import Clock
from rookgui.sweep.constructing import Constructing
from rookgui.sweep.holdings import Holdings
from rookgui.sweep.ledger import Account, Ledger
from rookgui.sweep.visit import Visit
from rookgui.sweep.workers import Pending, Workers

_SHORTEST_VISIT = 0.05
_HOUSEKEEPING_SECONDS = 5.0
_SLOT_COUNT_SECONDS = 1.0
# How long after the clock has run out the last visits may still report.
_GRACE_SECONDS = 1.0
# A visit must build and check its start, which should take a small part of its time.
_LARGEST_START, _LARGEST_START_SPACE = 200_000, 300_000_000


@dataclass(frozen=True)
class Progress:
    seconds: float  # on the clock if the budget is, and else of all workers together
    budget: float
    trials: int
    slots: int
    improved: tuple[tuple[Cell, int], ...]
    ended: bool


def _is_a_useful_start(code: Code) -> bool:
    """Either it has a symmetry to loosen, or it is small enough to polish."""
    if hint_from(code):
        return len(code) <= _LARGEST_START and code.space.size <= _LARGEST_START_SPACE
    return len(code) <= TUNING.sliding.most_members and code.space.size <= TUNING.sliding.most_words


class Sweep:
    """Call `advance` until it has ended, and then `close`.

    `seconds_each` is the average of worker time for a cell, and `seconds_in_all` is time on the clock.
    """

    def __init__(
        self,
        cells: Iterable[Cell],
        folder: Path,
        workers: Workers,
        report: Callable[[str], None],
        *,
        seed: int,
        seconds_each: float | None = None,
        seconds_in_all: float | None = None,
        from_catalog: bool = False,
    ) -> None:
        cells = [(sorted_space(space), radius) for space, radius in cells]
        for space, _ in cells:
            require_within_limit(space)
        self._workers, self._report, self._folder = workers, report, folder
        self._ledger = Ledger(cells, folder, report)
        self.accounts = self._ledger.accounts
        self._seed, self._seconds_each = seed, seconds_each
        self._clock = None if seconds_in_all is None else Clock(seconds_in_all)
        self._from_catalog = from_catalog
        self._holdings = Holdings(self.accounts, folder, report)
        self._constructing = Constructing(self._holdings, report)
        self._unsearched = {cell for cell in self.accounts if why_no_search(*cell)}
        if self._unsearched:
            first = next(cell for cell in self.accounts if cell in self._unsearched)
            count = len(self._unsearched)
            report(f"only constructions are tried on {count:,} of the cells: {why_no_search(*first)}")
        self._unread = list(self.accounts)
        self._in_flight: dict[Pending, tuple[Account, float]] = {}
        self._finished_one = threading.Event()
        self._spent: dict[Cell, float] = dict.fromkeys(self.accounts, 0.0)
        self._improvements_told = self._trials = self._failures = 0
        self._slots = workers.slots()
        self._housekept = self._counted_slots = -_HOUSEKEEPING_SECONDS

    def advance(self) -> Progress:
        """Work or wait for a short while."""
        try:
            self._work()
        except Stopped:
            return self._progress(ended=True)
        if self._unread or self._awaits_visits() or self._may_hand_out():
            return self._progress(ended=False)
        self._constructing.begin_round_if_due(at_the_end=True)
        return self._progress(ended=self._constructing.up_to_date)

    def _work(self) -> None:
        deadline = time.monotonic() + 0.05
        if self._clock:
            self._clock.tick()
        if self._unread:
            while self._unread and time.monotonic() < deadline:
                self._holdings.resume(self._unread.pop(), self._from_catalog)
        else:
            self._collect()
            self._keep_house()
            self._constructing.work_until(deadline)
            if not self._constructing.busy or any(self._spent.values()):
                self._hand_out()
            if (self._in_flight or not self._slots) and not self._constructing.busy:
                self._finished_one.wait(0.05)
                self._finished_one.clear()

    def _progress(self, ended: bool) -> Progress:
        improved = tuple(self._holdings.improvements[self._improvements_told :])
        self._improvements_told += len(improved)
        seconds = self._clock.elapsed if self._clock else sum(self._spent.values())
        return Progress(seconds, self._budget(), self._trials, self._slots, improved, ended)

    def close(self) -> None:
        self._workers.close()
        with contextlib.suppress(Stopped):
            self._collect(closing=True)
        self._holdings.save_the_rest()
        if self._folder.is_dir():
            self._save_effort()

    def _save_effort(self) -> None:
        try:
            self._ledger.save()
        except FileHeld as error:
            self._report(str(error))

    def _open_accounts(self) -> list[Account]:
        """Those that visits can improve."""
        return [
            account
            for cell, account in self.accounts.items()
            if not (account.solved or cell in self._unsearched)
        ]

    def _keep_house(self) -> None:
        now = time.monotonic()
        if now - self._counted_slots >= _SLOT_COUNT_SECONDS:
            self._slots, self._counted_slots = self._workers.slots(), now
        if now - self._housekept >= _HOUSEKEEPING_SECONDS and not self._constructing.busy:
            self._housekept = now
            if self._holdings.at_hand:
                self._save_effort()
            self._constructing.begin_round_if_due()

    def _budget(self) -> float:
        if self._clock:
            return self._clock.seconds
        each = self._seconds_each or 0
        return sum(
            min(self._spent[cell], each) if account.solved or cell in self._unsearched else each
            for cell, account in self.accounts.items()
        )

    def _seconds_left(self) -> float:
        """The most that one more visit may take."""
        if self._clock:
            return self._clock.left
        return (
            self._budget()
            - sum(self._spent.values())
            - sum(seconds for _, seconds in self._in_flight.values())
        )

    def _awaits_visits(self) -> bool:
        """The clock does not wait for a visit that is stuck in a queue, or whose worker has left."""
        return bool(self._in_flight) and (self._clock is None or self._clock.left > -_GRACE_SECONDS)

    def _may_hand_out(self) -> bool:
        return self._seconds_left() > _SHORTEST_VISIT and bool(self._open_accounts())

    def _hand_out(self) -> None:
        while len(self._in_flight) < self._slots and self._may_hand_out():
            open_accounts = self._open_accounts()
            account = min(open_accounts, key=Account.queue_position)
            unvisited = sum(not other.seconds + other.promised for other in open_accounts)
            # Time on the clock passes on every slot at once.
            worker_seconds = self._seconds_left() * (self._slots if self._clock else 1)
            fair_share = worker_seconds / max(unvisited, self._slots)
            seconds = max(min(account.next_seconds(), fair_share), min(0.3, self._seconds_left()))
            account.visits += 1
            account.promised += seconds
            pending = self._workers.submit(self._visit(account, seconds))
            self._in_flight[pending] = account, seconds
            pending.add_done_callback(lambda _: self._finished_one.set())

    def _visit(self, account: Account, seconds: float) -> Visit:
        cell = account.space, account.radius
        code = self._holdings.at_hand.get(cell)
        rng = random.Random(f"{self._seed} {account.name} {account.visits}")
        return Visit(
            space=str(account.space),
            radius=account.radius,
            seed=rng.randrange(10**9),
            seconds=seconds,
            size_to_beat=account.size or account.space.size + 1,
            start=packed(code) if code and account.visits % 2 == 1 and _is_a_useful_start(code) else None,
            # Some visits start afresh, or a cell would never leave its first good symmetry.
            hints=self._holdings.memory.hints_for(cell, rng) if account.visits % 3 else [],
            head_codes=[packed(code) for code in self._holdings.head_codes(cell, self._from_catalog)],
        )

    def _collect(self, closing: bool = False) -> None:
        while not self._workers.early_codes.empty():
            self._holdings.receive(self._workers.early_codes.get())
        for pending in [pending for pending in self._in_flight if pending.done()]:
            account, seconds = self._in_flight.pop(pending)
            account.promised = max(account.promised - seconds, 0)
            try:
                report = pending.result()
            except Exception as error:
                if not closing:
                    self._note_failure(account, error)
                continue
            self._failures = 0
            self._trials += report["trials"]
            account.seconds += report["seconds"]
            self._spent[account.space, account.radius] += report["seconds"]
            if report["symmetry"]:
                self._holdings.memory.note_visit((account.space, account.radius), Hint(*report["symmetry"]))
            if report["code"]:
                self._holdings.receive(report["code"])
                account.improved_at = account.seconds

    def _note_failure(self, account: Account, error: Exception) -> None:
        self._failures += 1
        message = f"a search of {account.name} failed on its worker: {type(error).__name__}: {error}"
        if self._failures >= 5:
            raise RookguiError(message)
        self._report(message)
