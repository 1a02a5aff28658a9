"""What the map, the numbers and the records share: cells placed in a grid, and a view that selects them."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelection, QItemSelectionModel, QModelIndex, Qt
from PySide6.QtWidgets import QTableView

from rookgui.core.bounds import Cell
from rookgui.gui.common.rows import ROOT, Index
from rookgui.gui.common.widgets import tooltip
from rookgui.gui.tables.comparison import CellFacts, Comparison

Place = tuple[int, int]  # row and column


class CellModel(QAbstractTableModel):
    """A place that has no cell cannot be selected, and the arrow keys pass over it."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__()
        self.comparison = comparison
        self.cells: dict[Place, Cell] = {}
        self._places: dict[Cell, Place] = {}
        self._shape = 0, 0

    def place(self, cells: dict[Place, Cell]) -> None:
        self.beginResetModel()
        self.cells, self._places = cells, {cell: place for place, cell in reversed(cells.items())}
        rows, columns = (1 + max((place[axis] for place in cells), default=-1) for axis in (0, 1))
        self._shape = rows, columns
        self.endResetModel()

    def index_of(self, cell: Cell) -> QModelIndex:
        return self.index(*self._places[cell]) if cell in self._places else QModelIndex()

    def facts(self, index: Index) -> CellFacts | None:
        cell = self.cells.get((index.row(), index.column()))
        return cell and self.comparison.facts(cell)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._shape[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._shape[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return (
            super().flags(index) if (index.row(), index.column()) in self.cells else Qt.ItemFlag.NoItemFlags
        )

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        roles = Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole
        if role not in roles or not (facts := self.facts(index)):
            return None
        text = f"{facts.title}\n{facts.verdict()}"
        return tooltip(text) if role == Qt.ItemDataRole.ToolTipRole else text


class CellView(QTableView):
    def __init__(self, name: str, grid: CellModel) -> None:
        super().__init__()
        self.grid = grid
        grid.setParent(self)
        self.setModel(grid)
        self.setAccessibleName(name)
        self.setAccessibleDescription("Arrow keys move, with Shift they select, and Enter opens a code.")
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        grid.comparison.changed.connect(self.refresh)

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Qt starts in the corner, and jumps to the edges, whether or not a cell is there."""
        target = super().moveCursor(action, modifiers)
        if self.grid.facts(target) or not self.grid.cells:
            return target
        row, column = target.row(), target.column()
        return self.grid.index(*min(self.grid.cells, key=lambda at: (abs(at[0] - row), abs(at[1] - column))))

    def refresh(self) -> None:
        self.viewport().update()

    def selected_places(self) -> list[Place]:
        """Read from the selection's rectangles, because asking Qt calls `flags` for every place in them."""
        parts = self.selectionModel().selection()
        places = (
            (row, column)
            for part in map(parts.at, range(parts.count()))
            for row in range(part.top(), part.bottom() + 1)
            for column in range(part.left(), part.right() + 1)
        )
        return [place for place in places if place in self.grid.cells]

    def selected(self) -> list[Cell]:
        return list(dict.fromkeys(self.grid.cells[place] for place in self.selected_places()))

    def select(self, cells: Iterable[Cell]) -> None:
        """Those of the cells that it shows."""
        indexes = [index for index in map(self.grid.index_of, cells) if index.isValid()]
        selection, flags = QItemSelection(), QItemSelectionModel.SelectionFlag
        for index in indexes:
            selection.select(index, index)
        if indexes:
            self.selectionModel().setCurrentIndex(indexes[0], flags.NoUpdate)
            self.scrollTo(indexes[0])
        whole_rows = self.selectionBehavior() == QTableView.SelectionBehavior.SelectRows
        self.selectionModel().select(
            selection, flags.ClearAndSelect | (flags.Rows if whole_rows else flags.NoUpdate)
        )
