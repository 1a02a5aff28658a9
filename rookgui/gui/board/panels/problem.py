"""Choose a space and a radius, and see their bounds."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox

from rookgui.core.bounds import Cell, bounds, describe_bounds
from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.space import Space, require_within_limit
from rookgui.core.targets import Targets, counting_bound
from rookgui.gui.board.blocking import Blocking
from rookgui.gui.board.proving import ProvedBounds
from rookgui.gui.common.squares import cell_noun
from rookgui.gui.common.widgets import ActionButton, Card, column, form, label, row, sentence, tooltip

PRESETS = {
    "Chess board, 8 × 8": "8^2",
    "Rubik cube, 3 × 3 × 3": "3^3",
    "Cube, 4 × 4 × 4": "4^3",
    "Cube, 10 × 10 × 10": "10^3",
    "Football pool, 4 matches": "3^4",
    "Football pool, 6 matches": "3^6",
    "Football pool, 8 matches": "3^8",
    "Football pool, 12 matches": "3^12",
    "Pool, 4 triples, 4 doubles": "3^4x2^4",
    "Hypercube, 7 dimensions": "2^7",
    "Hypercube, 10 dimensions": "2^10",
}
_OTHER = "Another space"


class ProblemPanel(Card):
    """`chosen` is sent when the user has finished changing the problem."""

    chosen = Signal()

    def __init__(self, blocking: Blocking) -> None:
        super().__init__()
        self._code: Code | None = None
        self._proved: ProvedBounds | None = None
        self.preset, self.space, self.radius = QComboBox(), QLineEdit(), QSpinBox()
        self.preset.addItems([*PRESETS, _OTHER])
        self.preset.setMaxVisibleItems(len(PRESETS) + 1)
        self.preset.setAccessibleName("Preset")
        self.space.setMaxLength(200)
        self.radius.setRange(0, 10**9)
        self.radius.setKeyboardTracking(False)
        self.summary, self.error = label(), label(role="error")
        space_tip = (
            "The coordinates' sizes: 8x8 is a chess board, and 3^4x2^3 is four triples and three doubles."
        )
        radius_tip = (
            "A codeword covers the words that differ from it in at most this many coordinates. A rook has 1."
        )
        fields = row(form(("Space", self.space, space_tip)), form(("Radius", self.radius, radius_tip)))
        fields.setStretch(0, 1)
        self.space.setMinimumWidth(76)
        self.radius.setFixedWidth(46)
        self.inside, self.unblock = (
            QCheckBox("No rooks on blocked squares"),
            ActionButton(blocking.unblock, "small"),
        )
        self.inside.setToolTip(tooltip(blocking.inside.statusTip()))
        self.inside.clicked.connect(blocking.inside.trigger)
        blocking.inside.toggled.connect(self.inside.setChecked)
        heading = row(label("Problem", "heading"), None, self.unblock)
        self.fill(column(heading, self.preset, fields, self.summary, self.inside, self.error))
        self.preset.textActivated.connect(self._use_preset)
        self.space.textChanged.connect(self._describe)
        self.space.editingFinished.connect(self.chosen)
        self.radius.valueChanged.connect(self._describe)
        self.radius.valueChanged.connect(self.chosen)

    def cell(self) -> Cell:
        space = Space(self.space.text())
        require_within_limit(space)
        return space, self.radius.value()

    def show_cell(self, space: Space, radius: int) -> None:
        blocked = self.blockSignals(True)
        self.space.setText(str(space))
        self.radius.setValue(radius)
        self.blockSignals(blocked)

    def show_mask(self, code: Code) -> None:
        self._code = code
        for control in (self.inside, self.unblock):
            control.setVisible(code.targets is not None)
        self._describe()

    def follow(self, proved: ProvedBounds) -> None:
        self._proved = proved
        proved.raised.connect(self._describe)

    def _rows(self, space: Space, radius: int) -> list[tuple[str, str, str]]:
        targets = None if self._code is None else self._code.targets
        if targets is not None and targets.space != space:
            targets = None
        rows = self._known_rows(space, radius, targets)
        if proved := self._proved and self._proved.above_the_known(space, radius, targets):
            rows[1] = "Lower bound", f"{proved.size:,}, by HiGHS", sentence(proved.source)
        return rows

    def _known_rows(self, space: Space, radius: int, targets: Targets | None) -> list[tuple[str, str, str]]:
        if targets is None:
            return describe_bounds(bounds(space, radius))
        return [
            (f"Open {cell_noun(space)}s", f"{len(targets):,} of {space.size:,}", ""),
            (
                "Lower bound",
                f"{counting_bound(targets, radius):,}",
                "By counting. The table is for whole spaces.",
            ),
        ]

    def _use_preset(self, title: str) -> None:
        if title == _OTHER:
            self.space.setFocus()
            self.space.selectAll()
        else:
            self.show_cell(Space(PRESETS[title]), 1)
            self.chosen.emit()

    def _describe(self) -> None:
        rows, problem, name = [], "", ""
        try:
            space = Space(self.space.text())
            rows, name = self._rows(space, self.radius.value()), str(space)
            require_within_limit(space)
        except RookguiError as error:
            problem = sentence(str(error))
        self.summary.setText("\n".join(f"{title}: {value}" for title, value, _ in rows[:3]))
        self.summary.setToolTip(
            tooltip("\n\n".join(f"{title}: {value}\n{source}" for title, value, source in rows if source))
        )
        self.error.setText(problem)
        self.error.setVisible(bool(problem))
        self.preset.setCurrentText(next((title for title, text in PRESETS.items() if text == name), _OTHER))
