"""Asks for a matrix, generators or both, and stays open until they fit the space."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QWidget

from rookgui.core.code import Code
from rookgui.gui.board.symmetry.model.edits import Edit, under_symmetry
from rookgui.gui.common.background import Background
from rookgui.gui.common.dialogs import describe
from rookgui.gui.common.widgets import column, label, sentence

_MATRIX_HELP = (
    "One row a line, and one column for each coordinate. With two alphabets, leave a blank line between "
    "their matrices."
)
_GENERATORS_HELP = (
    "One a line, with an item for each coordinate. The i-th item 2:120 sends coordinate i to the second, "
    "and its symbols 0, 1, 2 to 1, 2, 0."
)


def as_typed(text: str) -> str:
    """A saved matrix or group, with a line for each row or generator."""
    return text.replace("; ", "\n").replace(" | ", "\n\n").replace(": ", ":\n")


def _field(name: str, text: str, explanation: str) -> QPlainTextEdit:
    field = QPlainTextEdit(as_typed(text))
    field.setTabChangesFocus(True)
    field.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    field.setAccessibleName(name)
    field.setAccessibleDescription(explanation)
    return field


class TypingDialog(QDialog):
    # The edit that puts the code under the symmetry.
    typed = Signal(object)

    def __init__(self, parent: QWidget, code: Code, matrix: str, generators: str) -> None:
        super().__init__(parent)
        self._code, self._background = code, Background(self)
        self.matrix = _field("Matrix", matrix, _MATRIX_HELP)
        self.generators = _field("Generators", generators, _GENERATORS_HELP)
        self.error = label(role="error")
        self.error.setAccessibleName("Error")
        kinds = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        self.buttons.accepted.connect(self._try)
        self.buttons.rejected.connect(self.reject)
        self.finished.connect(self._background.close)
        layout = column(
            *(label("Matrix", "heading"), label(_MATRIX_HELP, "muted"), self.matrix),
            *(label("Generators", "heading"), label(_GENERATORS_HELP, "muted"), self.generators),
            *(self.error, self.buttons),
        )
        layout.setContentsMargins(14, 12, 14, 12)
        self.setLayout(layout)
        self.setWindowTitle(f"A symmetry of {code.space}")
        self.resize(520, 480)

    def _try(self) -> None:
        matrix, generators = self.matrix.toPlainText(), self.generators.toPlainText()
        self._background.run(
            lambda: under_symmetry(self._code, matrix, generators),
            self._take,
            lambda error: self.error.setText(sentence(describe(error))),
        )

    def _take(self, edit: Edit) -> None:
        self.accept()
        self.typed.emit(edit)
