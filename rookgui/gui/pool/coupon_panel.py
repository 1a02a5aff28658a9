"""The coupon: a row for each match, with its name, its three signs, their chances and its result."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QPushButton, QSpinBox

from rookgui.core.errors import RookguiError
from rookgui.formats.codecs.signs import SIGNS
from rookgui.gui.common.widgets import Card, button, column, form, label, row, scrolling, sentence, tooltip
from rookgui.pool.coupon import MOST_MATCHES, Coupon
from rookgui.pool.odds import Odds
from rookgui.pool.odds_reader import OddsReading
from rookgui.pool.outcomes import plain_signs, results_so_far

_UNKNOWN = "–"


class MatchRow:
    def __init__(self, number: int) -> None:
        self.number, self.name, self.result = label(str(number), "muted"), QLineEdit(), QComboBox()
        self.name.setPlaceholderText(f"Match {number}")
        self.name.setAccessibleName(f"Name of match {number}")
        self.signs = {sign: QPushButton(sign) for sign in SIGNS}
        for sign, toggle in self.signs.items():
            toggle.setCheckable(True)
            toggle.setProperty("role", "sign")
            toggle.setFixedWidth(32)
            toggle.setAccessibleName(f"Match {number}, sign {sign}")
        self.chances = label(role="muted", wrap=False)
        self.chances.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.result.addItems([_UNKNOWN, *SIGNS])
        self.result.setAccessibleName(f"Result of match {number}")
        self.result.setToolTip(tooltip("The real result, once it is known."))
        self.widgets = [self.number, self.name, *self.signs.values(), self.chances, self.result]

    def show_name(self, name: str) -> None:
        self.name.setText(name)
        self.name.setCursorPosition(0)

    @property
    def pick(self) -> str:
        return "".join(sign for sign, toggle in self.signs.items() if toggle.isChecked())


class CouponPanel(Card):
    changed = Signal()
    odds_asked = Signal()
    results_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.count = QSpinBox()
        self.count.setRange(1, MOST_MATCHES)
        self.count.setKeyboardTracking(False)
        self.rows = [MatchRow(number) for number in range(1, MOST_MATCHES + 1)]
        # They may be for more or fewer matches than the coupon now has.
        self.given_odds: Odds | None = None
        self.example_note, self.results_fault = label(role="error"), label(role="error")
        self.odds_button = button("Odds…", self.odds_asked.emit, tip="Type or paste every match's odds.")
        self.all_results, self.file_row = QLineEdit(), row()
        self.all_results.setPlaceholderText("such as 1X21…, or scores")
        count = form(("Matches", self.count, f"How many matches the coupon has, up to {MOST_MATCHES}."))
        self.all_results.setAccessibleName("Results")
        self.all_results.setToolTip(tooltip("Type or paste them all: signs, or scores such as 2-1."))
        self.all_signs = button("Pick all", self._pick_all, "small", "Every sign of every match.")
        self.fill(
            column(
                row(label("Coupon", "heading"), None, count, self.all_signs),
                self.example_note,
                scrolling(column(self._grid(), None)),
                row(self.odds_button, label("  Results", wrap=False), self.all_results),
                self.results_fault,
                self.file_row,
            )
        )
        self.setMinimumWidth(400)
        self.count.valueChanged.connect(self._resize)
        self.all_results.textEdited.connect(self._read_results)

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        grid.setColumnStretch(1, 1)
        self._chances_heading = label("Chance, %", "muted", wrap=False)
        self._chances_heading.setContentsMargins(6, 0, 3, 0)
        advice = label("Pick one, two or three signs", "muted", wrap=False)
        grid.addWidget(advice, 0, 1, 1, 4, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self._chances_heading, 0, 5)
        grid.addWidget(label(" Result", "muted", wrap=False), 0, 6)
        for line, match in enumerate(self.rows, 1):
            for at, widget in enumerate(match.widgets):
                grid.addWidget(widget, line, at)
            for toggle in match.signs.values():
                toggle.clicked.connect(partial(self._toggle, match, toggle))
            match.name.textEdited.connect(self.changed)
            match.result.activated.connect(self._echo_results)
        return grid

    def _in_use(self) -> list[MatchRow]:
        return self.rows[: self.count.value()]

    def picks(self) -> tuple[str, ...]:
        return tuple(match.pick for match in self._in_use())

    def names(self) -> tuple[str, ...]:
        return tuple(match.name.text() for match in self._in_use())

    def results(self) -> str:
        """The signs entered so far."""
        return "".join(match.result.currentText() for match in self._in_use() if match.result.currentIndex())

    def odds(self) -> Odds | None:
        """None unless every match has them."""
        matches = self.count.value()
        return self.given_odds.first(matches) if self.given_odds and len(self.given_odds) >= matches else None

    def show_coupon(self, coupon: Coupon) -> None:
        blocked = self.blockSignals(True)
        self.given_odds = coupon.odds
        self.count.setValue(len(coupon.picks))
        for at, match in enumerate(self.rows):
            pick, name = (coupon.picks[at], coupon.names[at]) if at < len(coupon.picks) else ("1", "")
            match.show_name(name)
            match.result.setCurrentIndex(0)
            for sign, toggle in match.signs.items():
                toggle.setChecked(sign in pick)
        self._resize()
        self.blockSignals(blocked)

    def take_odds(self, reading: OddsReading | None, replaceable: Sequence[str]) -> None:
        """The coupon takes their number of matches, and their names where the player has given none."""
        self.given_odds = reading.odds if reading else None
        if reading:
            for match, name in zip(self.rows, reading.names, strict=False):
                if name and match.name.text() in ("", *replaceable):
                    match.show_name(name)
            self.count.setValue(len(reading.odds))
        self._resize()

    def show_invented(self, parts: Sequence[str]) -> None:
        self.example_note.setText(f"An example, with invented {' and '.join(parts)}.")
        self.example_note.setVisible(bool(parts))

    def _toggle(self, match: MatchRow, toggle: QPushButton, *_: object) -> None:
        if match.pick:
            self.changed.emit()
        else:
            toggle.setChecked(True)  # a match needs at least one sign

    def _pick_all(self) -> None:
        for match in self._in_use():
            for toggle in match.signs.values():
                toggle.setChecked(True)
        self.changed.emit()

    def _resize(self) -> None:
        chances = self.given_odds.probabilities if self.given_odds else ()
        for at, match in enumerate(self.rows):
            for widget in match.widgets:
                widget.setVisible(at < self.count.value())
            match.chances.setVisible(bool(chances) and at < self.count.value())
            # Figure spaces keep the columns straight.
            figures = (
                (f"{100 * chance:\u2007>2.0f}" for chance in chances[at]) if at < len(chances) else ["none"]
            )
            match.chances.setText("  ".join(figures))
        self._chances_heading.setVisible(bool(chances))
        self._show_results_in_one()
        self.changed.emit()

    def _show_results_in_one(self) -> None:
        self.all_results.setText(
            "".join(match.result.currentText() for match in self._in_use()).rstrip(_UNKNOWN)
        )
        self.results_fault.hide()

    def _echo_results(self) -> None:
        self._show_results_in_one()
        self.results_changed.emit()

    def _read_results(self, text: str) -> None:
        matches, signs, fault = self.count.value(), plain_signs(text), ""
        try:
            if not set(signs) <= {*SIGNS, _UNKNOWN}:
                signs = results_so_far(text, matches)
            if len(signs) > matches:
                raise RookguiError(f"there are {len(signs)} results for {matches} matches")
        except RookguiError as error:
            signs, fault = "", sentence(str(error))
        for match, sign in zip(self.rows, signs.ljust(MOST_MATCHES, _UNKNOWN), strict=True):
            match.result.setCurrentText(sign)
        self.results_fault.setText(fault)
        self.results_fault.setVisible(bool(fault))
        self.results_changed.emit()
