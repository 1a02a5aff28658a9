"""The two costs of the race on show, and the sizes that all its races ended on."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QShowEvent

from rookgui.gui.board.plots.chart import Chart
from rookgui.gui.common.theme import Theme
from rookgui.gui.lessons.race.lane import Lane

_STYLES = (Qt.PenStyle.DashLine, Qt.PenStyle.SolidLine)
_BAR_WIDTH = 0.4


class RacePlots(pg.GraphicsLayoutWidget):
    def __init__(self, lanes: Sequence[Lane], theme: Theme) -> None:
        super().__init__()
        self._lanes, self._theme, self._lower_bound = lanes, theme, 0
        self.setAccessibleName("Plots of the race")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(280)
        self.ci.setContentsMargins(0, 0, 4, 0)
        self._built = False
        theme.changed.connect(self._renew)

    def set_lower_bound(self, lower_bound: int) -> None:
        self._lower_bound = lower_bound
        self._renew()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        # pyqtgraph may send one while it is still being built.
        if event.type() == QEvent.Type.FontChange and hasattr(self, "_built"):
            self._renew()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.redraw()

    def _renew(self) -> None:
        self._built = False
        self.redraw()

    def _build(self) -> None:
        self._built = True
        colours = self._theme.colours
        self.ci.clear()
        self.setBackground(colours.card)
        self._costs, self._results = (Chart(self.ci, colours) for _ in range(2))
        for at, stretch in enumerate((3, 2)):
            self.ci.layout.setRowStretchFactor(at, stretch)
        self._costs.name("Cost", "moves", "Rooks + uncovered words.")
        self._costs.count_in_whole_numbers("left")
        self._costs.level(self._lower_bound, f"lower bound {self._lower_bound}", colours.good)
        self._results.name("Results", "rooks", "How many races each side ended with so many rooks.")
        self._results.count_in_whole_numbers("left", "bottom")
        self.curves, self.bars = [], []
        for lane, colour, style in zip(self._lanes, colours.series, _STYLES, strict=False):
            self.curves.append(self._costs.curve(colour, lane.title, style))
            self.bars.append(self._results.bars())
            self.bars[-1].setOpts(brush=colour)

    def redraw(self) -> None:
        """Only while it shows, since making the charts would slow the window's opening."""
        if not self.isVisible():
            return
        if not self._built:
            self._build()
        floor = self._lower_bound
        for lane, curve, bars, side in zip(self._lanes, self.curves, self.bars, (-1, 1), strict=True):
            curve.setData(*np.array(lane.course, float).reshape(-1, 2).T)
            sizes, races = np.array(list(lane.sizes.items()) or [(floor, 0)]).T
            bars.setOpts(x0=None, x1=None, x=sizes + side * _BAR_WIDTH / 2, height=races, width=_BAR_WIDTH)
        points = [point for lane in self._lanes for point in lane.course]
        moves, cost = np.max([*points, (1000, 3 * floor)], axis=0)
        self._costs.show_range("x", 0, moves)
        self._costs.show_range("y", 0, cost)
        results = [result for lane in self._lanes for result in lane.sizes.items()]
        size, races = np.max([*results, (floor + 3, 2)], axis=0)
        self._results.show_range("x", floor - 0.6, size + 0.5)
        self._results.show_range("y", 0, races)
