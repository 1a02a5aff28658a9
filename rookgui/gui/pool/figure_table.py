"""A small table of figures."""

from collections.abc import Sequence

from PySide6.QtWidgets import QHeaderView, QWidget

from rookgui.gui.common.rows import Rows
from rookgui.gui.common.widgets import column, list_table


class FigureTable(QWidget):
    def __init__(self, name: str, lines: int | None = None) -> None:
        """With `lines`, it is just high enough for so many."""
        super().__init__()
        self.view, self._rows = list_table(name), Rows()
        self._lines: Sequence[Sequence[str]] = ()
        self.view.setModel(self._rows)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.view.horizontalHeader().setMinimumSectionSize(90)
        self.setLayout(column(self.view))
        if lines:
            line = self.view.verticalHeader().defaultSectionSize()
            self.setFixedHeight(lines * line + self.fontMetrics().height() + 8)

    def model(self) -> Rows:
        return self._rows

    def show_lines(self, header: Sequence[str], lines: Sequence[Sequence[str]]) -> None:
        # A search shows its progress many times a second, and a reset would lose the reader's place.
        if lines != self._lines:
            self._lines = lines
            self._rows.show(header, len(lines), lines.__getitem__)
