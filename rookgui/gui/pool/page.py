"""From a coupon, through its conditions and aim, to the tickets."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from rookgui.core.errors import RookguiError
from rookgui.core.progress import Stopped
from rookgui.gui.common import dialogs
from rookgui.gui.common.actions import action
from rookgui.gui.common.notices import Notices
from rookgui.gui.common.widgets import ActionButton, Card, column, holder, label, row, sentence, set_role
from rookgui.gui.pool.aim_panel import AimPanel
from rookgui.gui.pool.conditions_panel import ConditionsPanel
from rookgui.gui.pool.coupon_panel import CouponPanel
from rookgui.gui.pool.maker import SystemMaker
from rookgui.gui.pool.status import status_of
from rookgui.gui.pool.system_panel import SystemSummary
from rookgui.pool.coupon import Coupon, default_misses
from rookgui.pool.example import invented_parts, worked_example
from rookgui.pool.odds_reader import OddsReading
from rookgui.pool.system import System

# Beyond this a card's lines grow too long to read.
_WIDEST_CARD = 620


class PoolPage(QWidget):
    changed = Signal()

    def __init__(self, notices: Notices) -> None:
        super().__init__()
        example = worked_example()
        self.maker = SystemMaker(self, example.coupon, notices.warn)
        self.runner = self.maker.runner
        # What stops the controls from making a coupon. `coupon` is then the last one that they made.
        self.fault: RookguiError | None = None
        self._price_fault = ""
        self.panel, self.conditions = CouponPanel(), ConditionsPanel(lambda: self.coupon)
        self.aim, self.summary, self.status = AimPanel(), SystemSummary(), label(role="muted")
        self.guarantee, self.price, self.tickets = self.aim.right, self.aim.price, self.summary.tickets
        self.start = action(
            self, "Start", self.maker.search_further, "F5; Ctrl+R", "Search for better tickets"
        )
        self.stop = action(self, "Stop", self.runner.stop, "F8; Ctrl+.", "End the search")
        self.start_button, self.stop_button = ActionButton(self.start, "primary"), ActionButton(self.stop)
        self._lay_out()
        for edited in (self.panel.changed, self.conditions.changed, self.aim.changed):
            edited.connect(self._read)
        self.panel.results_changed.connect(self._show_results)
        self.aim.aim.activated.connect(self._show_aim)
        self.maker.changed.connect(self._show)
        self.show_coupon(example.coupon, example.system)

    def _lay_out(self) -> None:
        heading = label("System", "heading")
        controls = row(self.start_button, self.stop_button, None)
        # Room for three lines, so that the conditions above do not move as the text changes.
        self.status.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        middle = column(self.conditions, Card().fill(column(heading, self.aim, controls, self.status)))
        middle.setStretch(0, 1)
        middle.setSpacing(8)
        cards = (self.panel, holder(middle), self.summary)
        layout = row(None, *cards, None)
        for card in cards:
            card.setMaximumWidth(_WIDEST_CARD)
            layout.setStretchFactor(card, 100)
        layout.setContentsMargins(8, 8, 8, 0)
        layout.setSpacing(8)
        self.setLayout(layout)

    @property
    def coupon(self) -> Coupon:
        return self.maker.coupon

    @property
    def system(self) -> System | None:
        return self.maker.system

    def labelled_system(self) -> System | None:
        """The tickets, under the names, price and odds as they are now."""
        return self.system and replace(self.system, coupon=self.coupon)

    def show_coupon(self, coupon: Coupon, system: System | None = None, is_ticket_file: bool = False) -> None:
        """With tickets of its own, or else with the best that are stored or quickly found."""
        self.fault, self._price_fault = None, ""
        for panel in (self.panel, self.conditions, self.aim):
            panel.show_coupon(coupon)
        self.conditions.count(coupon)
        self.maker.take(coupon, system, is_ticket_file)

    def take_odds(self, reading: OddsReading | None) -> None:
        self.panel.take_odds(reading, replaceable=worked_example().coupon.names)

    def showEvent(self, event: QShowEvent) -> None:
        self.maker.come_into_view()

    def _read(self) -> None:
        picks, self._price_fault = self.panel.picks(), ""
        misses = self.aim.misses(len(picks))
        self.aim.show_level(len(picks), misses)
        try:
            price = self.aim.ticket_price()
        except RookguiError as error:
            price, self._price_fault = None, sentence(str(error))
        try:
            chosen = {
                "odds": self.panel.odds(),
                "budget": self.aim.budget(),
                **self.conditions.read(len(picks)),
            }
            coupon, self.fault = Coupon(picks, misses, self.panel.names(), price, **chosen), None
        except RookguiError as error:
            self.fault = error
            self.conditions.count(None)
            self.maker.refuse(error)
        else:
            self.conditions.count(coupon)
            self.maker.change(coupon)

    def _show(self) -> None:
        maker, coupon, system = self.maker, self.coupon, self.system
        if system and maker.holds_ticket_file:
            self.aim.show_level(len(coupon.picks), coupon.misses)
            # What anyone's tickets are sure of has no chance worth plotting.
            coupon = replace(coupon, misses=default_misses(coupon.picks))
        self.panel.show_invented(invented_parts(coupon))
        self.summary.show_system(coupon, system, maker.bound, maker.error)
        self.summary.chance.show_system(coupon, system, maker.settling)
        self.tickets.show_tickets(system, self.panel.results())
        trouble = self._price_fault or (dialogs.describe(maker.error) if maker.error and system else "")
        set_role(self.status, "error" if trouble else "muted")
        self.status.setText(trouble or status_of(maker))
        # A search that was stopped before its first tickets can be started again.
        can_search = bool(system and system.code) or isinstance(maker.error, Stopped)
        self.start.setEnabled(can_search and not maker.busy and not maker.is_optimal)
        self.stop.setEnabled(self.runner.running)
        self.changed.emit()

    def _show_results(self) -> None:
        self.summary.tabs.setCurrentWidget(self.tickets)
        self._show()

    def _show_aim(self) -> None:
        if self.aim.budget() is not None:
            self.summary.tabs.setCurrentWidget(self.summary.chance)

    def shut_down(self) -> None:
        self.maker.close()
        self.conditions.shut_down()
        self.summary.chance.shut_down()
