"""The paper's Figure 3 or Figure 4 at any radius, with the sizes written out."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QSpinBox

from rookgui.core.bounds import Cell, published_table
from rookgui.core.space import Space, alphabet_counts
from rookgui.gui.common.theme import Theme
from rookgui.gui.tables.cell_view import CellModel, CellView
from rookgui.gui.tables.comparison import Comparison
from rookgui.gui.tables.sheet_cell import SheetCell


def _position(space: Space, mixed: bool) -> tuple[int, int] | None:
    """Down and across: length and alphabet in Figure 3, and triples and doubles in Figure 4."""
    counts = dict(alphabet_counts(space))
    if mixed:
        return (counts.get(3, 0), counts.get(2, 0)) if set(counts) <= {2, 3} and space.length <= 14 else None
    return (space.length, max(counts)) if len(counts) == 1 else None


class SheetModel(CellModel):
    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        self._headers: dict[Qt.Orientation, list[str]] = {}

    def lay_out(self, mixed: bool, radius: int) -> None:
        spaces = (space for space, at in published_table() if at == radius)
        cells = {position: (space, radius) for space in spaces if (position := _position(space, mixed))}
        rows, columns = (sorted({position[axis] for position in cells}) for axis in (0, 1))
        down, across = ("3^{}", "2^{}") if mixed else ("length {}", "{} symbols")
        self._headers = {
            Qt.Orientation.Vertical: list(map(down.format, rows)),
            Qt.Orientation.Horizontal: list(map(across.format, columns)),
        }
        self.place({(rows.index(row), columns.index(column)): cell for (row, column), cell in cells.items()})

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        names = self._headers.get(orientation, [])
        return names[section] if role == Qt.ItemDataRole.DisplayRole and section < len(names) else None


class SheetView(CellView):
    """`figure` and `radius` choose what it shows, and its owner lays them out."""

    def __init__(self, comparison: Comparison, theme: Theme) -> None:
        self._sheet = SheetModel(comparison)
        super().__init__("Sizes and bounds", self._sheet)
        self.setItemDelegate(SheetCell(self, self._sheet, theme))
        self.figure, self.radius = QComboBox(), QSpinBox()
        self.figure.addItems(["Figure 3: one alphabet", "Figure 4: triples and doubles"])
        self.figure.setAccessibleName("Table")
        self.radius.setRange(1, max(radius for _, radius in published_table()))
        self.figure.currentIndexChanged.connect(self._lay_out)
        self.radius.valueChanged.connect(self._lay_out)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.grid.cells:
            self._lay_out()
        super().showEvent(event)

    def _lay_out(self) -> None:
        self._sheet.lay_out(self.figure.currentIndex() == 1, self.radius.value())
        self.refresh()

    def refresh(self) -> None:
        widths: dict[int, int] = {}
        height, metrics, header = 0, self.fontMetrics(), self.horizontalHeader()
        for (_, column), cell in self.grid.cells.items():
            size = SheetCell.room_for(self.grid.comparison.facts(cell), metrics)
            widths[column], height = max(widths.get(column, 0), size.width()), max(height, size.height())
        for column, width in widths.items():
            self.setColumnWidth(column, max(width, header.sectionSizeHint(column)))
        self.verticalHeader().setDefaultSectionSize(height)
        super().refresh()

    def select(self, cells: Iterable[Cell]) -> None:
        """Turns to the first cell's sheet, unless the one on show has some of them."""
        cells = list(cells)
        if cells and not any(self.grid.index_of(cell).isValid() for cell in cells):
            space, radius = cells[0]
            self.figure.setCurrentIndex(_position(space, mixed=False) is None)
            self.radius.setValue(radius)
        super().select(cells)
