"""From a coupon to the fewest tickets."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from rookgui.core.bounds import Bounds, bounds, standing
from rookgui.core.errors import RookguiError
from rookgui.gui.common import dialogs
from rookgui.gui.common.actions import action
from rookgui.gui.common.background import Background
from rookgui.gui.common.notices import Notices
from rookgui.gui.common.runner import Runner
from rookgui.gui.common.widgets import (
    ActionButton,
    Card,
    column,
    compiling_text,
    form,
    label,
    row,
    sentence,
    set_role,
)
from rookgui.gui.pool.coupon_panel import CouponPanel
from rookgui.gui.pool.system_panel import SystemSummary, TicketList
from rookgui.pool.coupon import Coupon, parse_price
from rookgui.pool.reducing import ready_system
from rookgui.pool.system import System
from rookgui.search.request import Request
from rookgui.search.snapshot import Snapshot
from rookgui.store.keeper import users_shelf

FIRST_COUPON = Coupon(("1",) * 13)


def _worked_out(system: System) -> System:
    """Fills the system's caches, which takes a while for a large one."""
    _ = system.guarantee, system.signs
    return system


def _prospect(size: int, known: Bounds) -> str:
    if size == known.lower_bound:
        return f"{sentence(standing(size, known))} No system with this guarantee has fewer tickets."
    if size == known.best_known:
        return "The table of published systems has none smaller. Start searches for one."
    return f"{sentence(standing(size, known))} Start searches for fewer tickets."


class PoolPage(QWidget):
    changed = Signal()

    def __init__(self, notices: Notices) -> None:
        super().__init__()
        self._shelf, self._maker, self.runner = (
            users_shelf(notices.warn),
            Background(self),
            Runner(self, notices.warn),
        )
        self.coupon = FIRST_COUPON
        self.system: System | None = None
        self._improving = 0
        self.panel, self.summary, self.tickets = CouponPanel(), SystemSummary(), TicketList()
        self.guarantee, self.price, self.status = QComboBox(), QLineEdit(), label(role="muted")
        self.price.setPlaceholderText("optional")
        self.start = action(
            self, "Start", self._start, "F5; Ctrl+R", "Search for fewer tickets with the same guarantee"
        )
        self.stop = action(self, "Stop", self.runner.stop, "F8; Ctrl+.", "End the search")
        self.start_button, self.stop_button = ActionButton(self.start, "primary"), ActionButton(self.stop)
        self.file_row = row()
        self._lay_out()
        self.panel.picks_changed.connect(self._read_picks)
        self.guarantee.activated.connect(self._read_picks)
        self.panel.names_changed.connect(self._read_labels)
        self.price.textEdited.connect(self._read_labels)
        self.panel.results_changed.connect(self._show)
        self.runner.progressed.connect(self._show_search)
        self.runner.failed.connect(self._fail)
        self.runner.state_changed.connect(self._enable)
        self.show_coupon(FIRST_COUPON)

    def _lay_out(self) -> None:
        fields = form(
            (
                "Guarantee",
                self.guarantee,
                "How many matches the best ticket is sure to have right, if your picks hold.",
            ),
            ("Price a ticket", self.price, "In any currency, such as 0.50."),
        )
        controls = row(self.start_button, self.stop_button, None)
        middle = Card().fill(
            column(label("System", "heading"), fields, self.summary, controls, self.status, None)
        )
        self.tickets.fill(
            column(label("Tickets", "heading"), self.tickets.table, self.tickets.totals, self.file_row)
        )
        layout = row(None, self.panel, middle, self.tickets, None)
        for card in (self.panel, middle, self.tickets):
            card.setMaximumWidth(560)
            layout.setStretchFactor(card, 100)
        layout.setContentsMargins(8, 8, 8, 0)
        layout.setSpacing(8)
        self.setLayout(layout)

    def show_coupon(self, coupon: Coupon, system: System | None = None) -> None:
        """With tickets of its own, or else with the best that are stored."""
        self.panel.show_coupon(coupon)
        self.price.setText("" if coupon.price is None else str(coupon.price))
        self._take(coupon, system)

    def _price(self) -> Decimal | None:
        try:
            price = parse_price(self.price.text()) if self.price.text().strip() else None
        except RookguiError as error:
            self._say(str(error), "error")
            return None
        self._say("")
        return price

    def _say(self, text: str, role: str = "muted") -> None:
        set_role(self.status, role)
        self.status.setText(text and sentence(text))

    def _read_picks(self) -> None:
        picks = self.panel.picks()
        misses = min(self.guarantee.currentIndex(), len(picks) - 1)
        self._take(Coupon(picks, misses, self.panel.names(), self._price()), None)

    def _read_labels(self) -> None:
        self.coupon = replace(self.coupon, names=self.panel.names(), price=self._price())
        self._show()

    def _take(self, coupon: Coupon, system: System | None) -> None:
        self.runner.abandon()
        self.coupon, self.system, matches = coupon, None, len(coupon.picks)
        self.guarantee.clear()
        self.guarantee.addItems([f"{matches - misses} of {matches}" for misses in range(matches)])
        self.guarantee.setCurrentIndex(coupon.misses)
        self._show()
        self._make(lambda: system or ready_system(coupon, self._shelf) or System(coupon, None))

    def _make(self, make: Callable[[], System]) -> None:
        self._maker.run(lambda: _worked_out(make()), self._adopt, self._fail)

    def _adopt(self, system: System) -> None:
        self.system = system
        self._show()

    def labelled_system(self) -> System | None:
        """The tickets, under the names and price as they are now."""
        return self.system and replace(self.system, coupon=self.coupon)

    def _show(self) -> None:
        self.summary.show_system(self.coupon, self.system)
        self.tickets.show_tickets(self.system, self.panel.results())
        self._enable()
        self.changed.emit()

    def _enable(self) -> None:
        code, running = self.system.code if self.system else None, self.runner.running
        known = code and bounds(code.space, code.radius)
        self.start.setEnabled(
            not running and code is not None and bool(known and len(code) != known.lower_bound)
        )
        self.stop.setEnabled(running)
        if code and known and not running and self.status.property("role") != "error":
            has_repeats = self.system is not None and self.system.copies is not None
            without = f"Without repeats there are {len(code):,} tickets. " * has_repeats
            self._say(without + _prospect(len(code), known))

    def _start(self) -> None:
        if self.system and self.system.code:
            self._improving = len(self.system)
            self.runner.start(
                Request(self.system.code.space, self.coupon.misses, start=self.system.code), None
            )

    def _show_search(self, snapshot: Snapshot) -> None:
        coupon, best = self.coupon, snapshot.best
        if best is not None and len(best) < self._improving:
            self._improving = len(best)
            self._make(lambda: System(coupon, best))
        progress = f"searching for fewer tickets: {snapshot.seconds:,.0f} s, {snapshot.trial_count:,} trials"
        self._say(compiling_text(*snapshot.compiling) if snapshot.compiling else progress)

    def _fail(self, error: BaseException) -> None:
        dialogs.show_error(self, "The tickets could not be made.", error)

    def shut_down(self) -> None:
        self.runner.close()
        self._maker.close()
