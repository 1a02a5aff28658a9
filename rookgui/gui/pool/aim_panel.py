"""What the player wants of the tickets: a guarantee, or the best chance within a budget."""

from decimal import Decimal

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QSpinBox, QWidget

from rookgui.gui.common.widgets import form
from rookgui.pool.coupon import MOST_OUTCOMES, Coupon, parse_price

_FIRST_BUDGET = 100


class AimPanel(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.aim, self.right, self.price = QComboBox(), QComboBox(), QLineEdit()
        self.aim.addItems(["A guarantee, with the fewest tickets", "The best chance within a budget"])
        self.size_limit = QSpinBox(minimum=1, maximum=MOST_OUTCOMES, suffix=" tickets")
        self.size_limit.setGroupSeparatorShown(True)
        self.price.setPlaceholderText("optional")
        self._form = form(
            ("Aim", self.aim, "A budget needs odds, and guarantees only what its tickets are checked to."),
            ("Matches right", self.right, "How many matches the best ticket is to have right, at least."),
            ("Budget", self.size_limit, "The most tickets that you will play."),
            ("Price a ticket", self.price, "In any currency, such as 0.50."),
        )
        self.setLayout(self._form)
        self.aim.setMinimumWidth(self.aim.minimumSizeHint().width())
        self.aim.currentIndexChanged.connect(self._offer_budget)
        for edited in (self.aim.activated, self.right.activated, self.size_limit.valueChanged):
            edited.connect(self.changed)
        self.price.textEdited.connect(self.changed)

    def show_coupon(self, coupon: Coupon) -> None:
        blocked = self.blockSignals(True)
        self.aim.setCurrentIndex(int(coupon.budget is not None))
        self.size_limit.setValue(min(coupon.budget or _FIRST_BUDGET, MOST_OUTCOMES))
        self.price.setText("" if coupon.price is None else str(coupon.price))
        self.show_level(len(coupon.picks), coupon.misses)
        self._offer_budget()
        self.blockSignals(blocked)

    def show_level(self, matches: int, misses: int) -> None:
        if self.right.count() != matches:
            self.right.clear()
            self.right.addItems([f"{matches - missed} of {matches}" for missed in range(matches)])
        self.right.setCurrentIndex(misses)

    def misses(self, matches: int) -> int:
        return min(self.right.currentIndex(), matches - 1)

    def budget(self) -> int | None:
        return self.size_limit.value() if self.aim.currentIndex() else None

    def ticket_price(self) -> Decimal | None:
        return parse_price(self.price.text()) if self.price.text().strip() else None

    def _offer_budget(self) -> None:
        self._form.setRowVisible(self.size_limit, self.budget() is not None)
