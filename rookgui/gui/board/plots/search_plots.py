"""Three plots of a search: two that suit its method, and a histogram of final sizes."""

import html

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QResizeEvent, QShowEvent, QTextOption

from rookgui.core.bounds import Bounds
from rookgui.gui.board.models.history import History
from rookgui.gui.board.plots.chart import Chart
from rookgui.gui.board.plots.reason import reason_for_no_plot
from rookgui.gui.board.plots.runs import RunPlots
from rookgui.gui.board.plots.trials import TrialPlots
from rookgui.gui.common.theme import Theme

_MOST_BARS = 40
_REDRAW_MILLISECONDS = 50


class SearchPlots(pg.GraphicsLayoutWidget):
    def __init__(self, history: History, theme: Theme, known: Bounds | None) -> None:
        super().__init__()
        self._history, self._theme, self._known, self._annealing = history, theme, known, True
        self._counted_bound = 0
        self.setAccessibleName("Plots of the search")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.ci.setContentsMargins(0, 0, 4, 0)
        self._timer = QTimer(self, singleShot=True, interval=_REDRAW_MILLISECONDS)
        self._timer.timeout.connect(self.redraw)
        # In the scene, so that an exported figure has it too.
        self.reason = self.scene().addText("")
        self.reason.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignHCenter))
        self._build()
        theme.changed.connect(self._build)

    def set_problem(self, known: Bounds | None, annealing: bool, counted_bound: int = 0) -> None:
        """Where the table does not apply, as with blocked squares, there is only a counted bound."""
        self._counted_bound = counted_bound
        if (known, annealing) != (self._known, self._annealing):
            self._known, self._annealing = known, annealing
            self._build()
        self.redraw_soon()

    def _build(self) -> None:
        colours, known = self._theme.colours, self._known
        self.ci.clear()
        self.setBackground(colours.card)
        self.reason.setDefaultTextColor(QColor(colours.text))
        self._costs, middle, self._histogram = (Chart(self.ci, colours) for _ in range(3))
        self.setMinimumWidth(round(300 * self._costs.scale**0.5))
        self.course = (RunPlots if self._annealing else TrialPlots)(self._costs, middle, colours)
        for row, stretch in enumerate(self.course.heights):
            self.ci.layout.setRowStretchFactor(row, stretch)
        self._costs.count_in_whole_numbers("left")
        floor = self._floor = self._lower_bound()
        if floor:
            name, meaning = f"lower bound {floor:,}", "no cover can be smaller"
            self._costs.level(floor, name, colours.good, meaning=meaning)
        if known and known.best_known and not known.exact:
            name, meaning = f"best known {known.best_known:,}", "the smallest cover in the published table"
            self._costs.level(known.best_known, name, colours.warning, Qt.PenStyle.DashDotLine, meaning)
        self._histogram.name(self.course.histogram_title, "")
        self._histogram.count_in_whole_numbers("left", "bottom")
        self.size_bars = self._histogram.bars()
        if self._costs.scale > 1:  # enlarged text leaves room for only two plots
            self.ci.removeItem(self._histogram.plot)
            self.ci.layout.setRowStretchFactor(2, 0)
        # Left to the event loop, the first picture could have the titles on top of the legends.
        self.ci.layout.activate()
        for chart in (self._costs, middle, self._histogram):
            chart.plot.layout.activate()
        self.redraw()

    def _lower_bound(self) -> int:
        return max(
            self._history.proved_bound, (self._known and self._known.lower_bound) or self._counted_bound
        )

    def redraw_soon(self) -> None:
        if self.isVisible() and not self._timer.isActive():
            self._timer.start()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.redraw_soon()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange and hasattr(self, "course"):
            self._build()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # pyqtgraph sends one while it is still being built.
        if hasattr(self, "reason"):
            self._show_reason()

    def _show_reason(self) -> None:
        reason = reason_for_no_plot(self._history)
        self.ci.setVisible(not reason)
        self.setAccessibleDescription(reason)
        self.reason.setHtml(reason and "<h3>Nothing to plot</h3>" + html.escape(reason).replace("\n", "<br>"))
        self.reason.setTextWidth(0.85 * self.width())
        self.reason.setPos(self.drawn_area().center() - self.reason.boundingRect().center())

    def redraw(self) -> None:
        if self._floor != self._lower_bound():
            self._build()
            return
        self._show_reason()
        floor, best_known = self._floor, (self._known and self._known.best_known) or 0
        highest = max(self.course.redraw(self._history) or 3 * floor, floor + 2, 1.1 * best_known)
        self._costs.show_range("y", floor - 0.06 * (highest - floor), highest)
        self._redraw_histogram(np.inf if self._annealing else highest, floor)
        # Settling the ranges now saves painting everything a second time.
        self.scene().prepareForPaint()

    def _redraw_histogram(self, highest: float, floor: int) -> None:
        shown = [pair for pair in self._history.final_sizes.items() if pair[0] <= highest] or [(floor, 0)]
        sizes, times = np.array(shown).T
        lowest = sizes.min()
        width = (sizes.max() - lowest) // _MOST_BARS + 1
        counts = np.bincount((sizes - lowest) // width, times)
        centres = lowest + (width - 1) / 2 + width * np.arange(len(counts))
        self.size_bars.setOpts(x0=None, x1=None, x=centres, height=counts, width=0.85 * width)
        self._histogram.show_range("x", lowest - width, lowest + width * max(len(counts), 3))
        self._histogram.show_range("y", 0, max(counts.max(), 2))

    def drawn_area(self) -> QRectF:
        return QRectF(self.viewport().rect())

    def draw(self, painter: QPainter, marks: bool = True) -> None:
        self.redraw()
        self._set_exporting(True, painter.device().devicePixelRatioF())
        self.scene().render(painter, self.drawn_area(), self.drawn_area())
        self._set_exporting(False, 1)

    def _set_exporting(self, exporting: bool, pen_width: float) -> None:
        """Pens count in device pixels, so an enlarged image needs wider ones."""
        for item in self.scene().items():
            if hasattr(item, "setExportMode"):
                item.setExportMode(exporting, {"antialias": True})
            if isinstance(item, pg.PlotCurveItem):
                item.opts["pen"].setWidthF(pen_width)
