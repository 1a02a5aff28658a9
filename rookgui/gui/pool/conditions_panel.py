"""The conditions, each with the number of outcomes that it removes."""

from collections.abc import Callable
from functools import partial
from itertools import count, pairwise
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QMenu, QPushButton, QSpinBox, QWidget

from rookgui.core.errors import RookguiError
from rookgui.gui.common.background import Background
from rookgui.gui.common.widgets import Card, column, label, row, scrolling, tooltip
from rookgui.gui.pool.condition_rows import ConditionRow
from rookgui.pool.conditions import Changes, Condition, Count, Hits, Run, Span, require_fits
from rookgui.pool.coupon import MOST_OUTCOMES, Coupon
from rookgui.pool.kept import kept_targets, removed_by

_FIRST_LIKELIEST = 1000


def _forecast(coupon: Coupon) -> Hits:
    """Each match's favourite among its picks, or without odds its first sign."""
    matches = len(coupon.picks)
    return Hits(coupon.favourites, Span(matches // 2, matches))


# A menu entry for each kind, and a condition to start from, which suits the number of matches.
_OFFERED: dict[str, Callable[[Coupon], Condition]] = {
    "&Number of wins or draws": lambda coupon: Count("X", Span(0, -(-len(coupon.picks) // 3))),
    "Longest &run of a sign": lambda _: Run("1", 3),
    "&Changes of sign": lambda coupon: Changes(Span(len(coupon.picks) // 3, len(coupon.picks) - 1)),
    "&Hits on a forecast": _forecast,
}


def _effects(coupon: Coupon) -> tuple[list[int], int]:
    """How many outcomes each condition removes, and how many are kept."""
    removed = [removed_by(condition, coupon.picks) for condition in coupon.conditions]
    try:
        targets = kept_targets(coupon)
    except RookguiError:  # nothing is kept, and the page says why
        return removed, 0
    return removed, coupon.full_size if targets is None else len(targets)


class ConditionsPanel(Card):
    changed = Signal()
    list_asked = Signal()

    def __init__(self, coupon: Callable[[], Coupon]) -> None:
        super().__init__()
        self._counter, self._numbers = Background(self), count(1)
        self.rows: list[ConditionRow] = []
        self.add_button, menu = QPushButton("Add"), QMenu(self)
        self.add_button.setAccessibleName("Add a condition")
        self.add_button.setMenu(menu)
        for title, first in _OFFERED.items():
            menu.addAction(title, partial(lambda make: self.add(make(coupon())), first))
        menu.addAction("A &list of outcomes from a file…", self.list_asked.emit)
        self.tolerance, self.likeliest = QSpinBox(), QSpinBox(minimum=1, maximum=MOST_OUTCOMES)
        self.likeliest.setGroupSeparatorShown(True)
        self.only_likeliest, self.inside = (
            QCheckBox("Keep only the likeliest"),
            QCheckBox("Play only kept outcomes"),
        )
        for field, name, tip in (
            (self.tolerance, "Conditions that may fail", "An outcome is kept if it fails no more than this."),
            (self.only_likeliest, "Keep only the likeliest", "Of the outcomes that pass, by your odds."),
            (self.likeliest, "Number of likeliest outcomes", "Of the outcomes that pass, by your odds."),
            (
                self.inside,
                "Play only kept outcomes",
                "Then each ticket meets your conditions. It may take more.",
            ),
        ):
            field.setAccessibleName(name)
            field.setToolTip(tooltip(tip))
        self.kept = label(wrap=False)
        self._lay_out()
        for edited in (
            self.tolerance.valueChanged,
            self.likeliest.valueChanged,
            self.only_likeliest.toggled,
            self.inside.toggled,
        ):
            edited.connect(self.changed)
        self.only_likeliest.toggled.connect(self.likeliest.setEnabled)

    def _lay_out(self) -> None:
        self._hint = label(
            "Add what you expect of the round, such as one to three draws. "
            "Only the outcomes that meet it need cover, so it takes fewer tickets.",
            "muted",
        )
        self._effect_heading = label("Outcomes removed", "muted", wrap=False)
        self._list = column()
        self._area = scrolling(column(self._hint, self._list, None))
        layout = column(
            row(label("Conditions", "heading", wrap=False), self.add_button, None, self._effect_heading),
            self._area,
            row(label("Conditions that may fail", wrap=False), None, self.tolerance),
            row(self.only_likeliest, None, self.likeliest),
            row(self.inside, None, self.kept),
        )
        layout.setSpacing(4)
        self.fill(layout)

    def show_coupon(self, coupon: Coupon) -> None:
        blocked = self.blockSignals(True)
        for each in list(self.rows):
            self._remove(each)
        self._numbers = count(1)
        for condition in coupon.conditions:
            self._add_row(condition)
        for box, value in ((self.tolerance, coupon.tolerance), (self.likeliest, coupon.likeliest)):
            box.setValue(min(box.maximum(), _FIRST_LIKELIEST if value is None else value))
        self.only_likeliest.setChecked(coupon.likeliest is not None)
        self.likeliest.setEnabled(coupon.likeliest is not None)
        self.inside.setChecked(coupon.inside)
        self._arrange()
        self.blockSignals(blocked)

    def add(self, condition: Condition) -> None:
        added = self._add_row(condition)
        self._arrange()
        added.fields[0].setFocus(Qt.FocusReason.TabFocusReason)
        self.changed.emit()

    def read(self, matches: int) -> dict[str, Any]:
        """The coupon's fields that this panel sets. A faulty condition is marked, and raises."""
        conditions, faults = [], {}
        for each in self.rows:
            try:
                conditions.append(each.read())
                require_fits(conditions[-1], matches)
            except RookguiError as error:
                faults[each] = error
        if faults:
            for each in self.rows:
                each.show_effect(None, str(faults.get(each, "")))
            raise next(iter(faults.values()))
        return {
            "conditions": tuple(conditions),
            "tolerance": self.tolerance.value(),
            "likeliest": self.likeliest.value() if self.only_likeliest.isChecked() else None,
            "inside": self.inside.isChecked(),
        }

    def count(self, coupon: Coupon | None) -> None:
        """For the coupon that `read` went into, or None if there is none."""
        if coupon is None:
            self._counter.cancel()
            self.kept.setText("")
        else:
            self._counter.run(
                partial(_effects, coupon), partial(self._show, coupon), lambda _: self.count(None)
            )

    def shut_down(self) -> None:
        self._counter.close()

    def _show(self, coupon: Coupon, effects: tuple[list[int], int]) -> None:
        removed, kept = effects
        for each, outcomes in zip(self.rows, removed, strict=True):
            each.show_effect(outcomes)
        self.kept.setText(f"{kept:,} of {coupon.full_size:,} kept")

    def _add_row(self, condition: Condition) -> ConditionRow:
        added = ConditionRow(condition, next(self._numbers))
        added.changed.connect(self.changed)
        added.removal_asked.connect(partial(self._remove_and_tell, added))
        self.rows.append(added)
        self._list.addWidget(added)
        added.show()
        return added

    def _remove(self, gone: ConditionRow) -> None:
        self.rows.remove(gone)
        gone.hide()
        gone.deleteLater()

    def _remove_and_tell(self, gone: ConditionRow) -> None:
        self.add_button.setFocus()
        self._remove(gone)
        self._arrange()
        self.changed.emit()

    def _arrange(self) -> None:
        self._hint.setVisible(not self.rows)
        self._effect_heading.setVisible(bool(self.rows))
        fields = [self.add_button, *(field for each in self.rows for field in each.fields)]
        for first, second in pairwise(fields):
            QWidget.setTabOrder(first, second)
