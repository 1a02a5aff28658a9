"""The key to the cells."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from rookgui.gui.board.models.position import BLOCKED, MORE, ONCE, ROOK, SPARE_ROOK, UNCOVERED, Position
from rookgui.gui.board.views.cells import Frame, draw_cells, toned
from rookgui.gui.board.views.grid import is_chess_board
from rookgui.gui.common.theme import Colours, Theme

_NAMES = {ROOK: "rook", SPARE_ROOK: "redundant", UNCOVERED: "uncovered", ONCE: "covered once", MORE: "more"}
_GAP = 10


class Legend(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self._position: Position | None = None
        self._name(_NAMES)
        theme.changed.connect(self.update)

    def explain(self, position: Position) -> None:
        """Take the colours that this position is drawn in."""
        self._position = position
        names = _NAMES if position.blocked is None else _NAMES | {ONCE: "once", BLOCKED: "blocked"}
        if names != self._names:
            self._name(names)
        self.update()

    def _name(self, names: dict[int, str]) -> None:
        self._names = names
        self.setAccessibleName("Legend: " + ", ".join(names.values()))
        self.updateGeometry()

    def _colours(self) -> Colours:
        if self._position is None:
            return self._theme.colours
        colours = toned(self._theme.colours, self._position)
        chequered = is_chess_board(self._position.code.space)
        return replace(colours, uncovered=colours.dark_square) if chequered else colours

    @property
    def _swatch(self) -> int:
        return max(self.fontMetrics().height(), 20)

    def _widths(self) -> list[int]:
        return [
            self._swatch + 4 + self.fontMetrics().horizontalAdvance(name) + _GAP
            for name in self._names.values()
        ]

    def sizeHint(self) -> QSize:
        return QSize(sum(self._widths()) - _GAP + 2, self._swatch + 2)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        left, colours = (self.width() - self.sizeHint().width()) // 2, self._colours()
        with QPainter(self) as painter:
            for (state, name), width in zip(self._names.items(), self._widths(), strict=True):
                draw_cells(painter, Frame(left, self._swatch + 1, self._swatch), np.array([[state]]), colours)
                painter.setPen(QColor(colours.muted))
                painter.drawText(
                    QRectF(left + self._swatch + 4, 1, width, self._swatch),
                    Qt.AlignmentFlag.AlignVCenter,
                    name,
                )
                left += width
