"""Three plots of a search: its costs, its temperature or its shares of time, and its final sizes."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from rookgui.core.bounds import Bounds
from rookgui.gui.models.history import History
from rookgui.gui.plots.chart import Chart
from rookgui.gui.theme import Theme, translucent

_SYMBOLS = ("o", "t", "s", "d", "+", "t1", "x", "p", "star", "h", "t2")
_MOST_BARS = 40


class SearchPlots(pg.GraphicsLayoutWidget):
    def __init__(self, history: History, theme: Theme) -> None:
        super().__init__()
        self._history, self._theme = history, theme
        self._known: Bounds | None = None
        self._annealing = True
        self.setAccessibleName("Plots of the search")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(300)
        self.ci.setContentsMargins(0, 0, 4, 0)
        self._build()
        theme.changed.connect(self._build)

    def set_problem(self, known: Bounds, annealing: bool) -> None:
        if (known, annealing) != (self._known, self._annealing):
            self._known, self._annealing = known, annealing
            self._build()

    def _build(self) -> None:
        colours = self._theme.colours
        self.ci.clear()
        self.setBackground(colours.card)
        self.costs, self.middle, self.sizes = (Chart(self.ci, colours) for _ in range(3))
        for row, stretch in enumerate((9, 5, 5)):
            self.ci.layout.setRowStretchFactor(row, stretch)
        self._scatters: dict[str, Any] = {}
        if self._annealing:
            self._build_for_annealing()
        else:
            self.costs.name("Size of every trial, and the best so far", "seconds")
            self.best = self.costs.curve(colours.text, "best found")
            self.middle.name("Share of the time, in per cent", "")
            self.middle.plot.getAxis("left").setWidth(None)
            self._share_bars = self.middle.bars()
        self._draw_bounds()
        self.sizes.name("Final sizes over restarts" if self._annealing else "Final sizes over trials", "")
        self.sizes.count_in_whole_numbers("left", "bottom")
        self.costs.count_in_whole_numbers("left")
        self.size_bars = self.sizes.bars()
        self.redraw()

    def _build_for_annealing(self) -> None:
        colours = self._theme.colours
        self.costs.name("Cost: rooks + uncovered", "moves")
        self.faint = self.costs.curve(translucent(colours.muted, 0.4), "earlier runs")
        self.current = self.costs.curve(colours.series[0], "current")
        self.best = self.costs.curve(colours.text, "best", Qt.PenStyle.DashLine)
        self.middle.name("Temperature and acceptance", "")
        self.temperature = self.middle.curve(colours.series[1], "temperature (left)")
        self.acceptance = self.middle.curve(colours.series[0], "accepted (right)", Qt.PenStyle.DashLine)
        self.middle.plot.showAxis("right")
        self.costs.plot.layout.setColumnFixedWidth(2, 40)

    def _draw_bounds(self) -> None:
        known, colours = self._known, self._theme.colours
        if known is None or known.lower_bound is None:
            return
        lower = f"optimum {known.lower_bound:,}" if known.exact else f"lower bound {known.lower_bound:,}"
        self.costs.level(known.lower_bound, lower, colours.good)
        if known.best_known and not known.exact:
            self.costs.level(
                known.best_known, f"best known {known.best_known:,}", colours.warning, right=True
            )

    def redraw(self) -> None:
        highest = self._redraw_runs() if self._annealing else self._redraw_trials()
        floor = (self._known.lower_bound or 0) if self._known else 0
        highest = (
            max(highest, floor + 2, 1.1 * ((self._known and self._known.best_known) or 0))
            if highest
            else 3 * floor + 1
        )
        self.costs.plot.setYRange(floor - 0.11 * (highest - floor), highest, padding=0.01)
        self._redraw_histogram(highest if not self._annealing else None)

    def _redraw_runs(self) -> float:
        history = self._history
        earlier = [
            *history.earlier,
            np.array([(s.moves, s.cost) for s in history.previous_run], float).reshape(-1, 2),
        ]
        faint = np.vstack(
            [np.vstack([run, [(np.nan, np.nan)]]) for run in earlier if len(run)] or [np.empty((0, 2))]
        )
        _, moves, cost, best, temperature, acceptance = np.array(history.run.points(), float).reshape(-1, 6).T
        hottest = temperature.max() * 1.05 if len(moves) else 1
        self.faint.setData(faint[:, 0], faint[:, 1], connect="finite")
        self.current.setData(moves, cost)
        self.best.setData(moves, best)
        self.temperature.setData(moves, temperature)
        self.acceptance.setData(moves, acceptance * hottest)
        self.middle.plot.setYRange(0, hottest, padding=0.03)
        self.middle.plot.getAxis("right").setTicks(
            [[(share * hottest, f"{share:.0%}") for share in (0, 0.5, 1)]]
        )
        longest = max(np.nanmax(faint[:, 0], initial=0), moves.max(initial=0), 10)
        for chart in (self.costs, self.middle):
            chart.plot.setXRange(0, longest, padding=0.02)
        return float(max(np.nanmax(faint[:, 1], initial=0), cost.max(initial=0)))

    def _redraw_trials(self) -> float:
        history, colours = self._history, self._theme.colours
        trials = history.trials.points()
        by_source: dict[str, list[tuple[float, int]]] = {source: [] for source in self._scatters}
        for seconds, source, size in trials:
            by_source.setdefault(source, []).append((seconds, size))
        for source, points in by_source.items():
            if source not in self._scatters:
                number = len(self._scatters)
                self._scatters[source] = self.costs.scatter(
                    colours.series[number % len(colours.series)], _SYMBOLS[number % len(_SYMBOLS)]
                )
            self._scatters[source].setData(*np.array(points, float).reshape(-1, 2).T)
        improvements = history.improvements.points()
        times, sizes = np.array(improvements, float).reshape(-1, 2).T
        self.best.setData(np.append(times, history.seconds).repeat(2)[1:-1], sizes.repeat(2))
        stride = history.trials.stride
        self.costs.retitle("Size of every trial" if stride == 1 else f"Size of one trial in {stride}")
        self.costs.plot.setXRange(0, max(history.seconds, 1), padding=0.02)
        self._redraw_shares()
        # A few hopeless trials must not flatten the rest.
        return (
            float(min(np.quantile([size for _, _, size in trials], 0.95), 1.8 * improvements[-1][1]))
            if trials and improvements
            else 0
        )

    def _redraw_shares(self) -> None:
        """The bars double as the key to the trials' colours and marks."""
        shares = sorted(self._history.time_shares.items(), key=lambda pair: pair[1])[-6:]
        neutral = pg.mkBrush(self._theme.colours.muted)
        brushes = [
            self._scatters[name].opts["brush"] if name in self._scatters else neutral for name, _ in shares
        ]
        widths = [100 * share for _, share in shares]
        self._share_bars.setOpts(
            x0=0, x1=widths or [0], y=list(range(len(shares))) or [0], height=0.6, brushes=brushes or None
        )
        marks = [self._scatters[name].opts["symbol"] if name in self._scatters else "o" for name, _ in shares]
        self.middle.marks([width + 0.04 * max(widths) for width in widths], marks, brushes)
        self.middle.plot.getAxis("left").setTicks([[(row, name) for row, (name, _) in enumerate(shares)]])
        self.middle.plot.setRange(
            xRange=(0, 1.1 * max(widths, default=90)), yRange=(-0.6, max(len(shares), 3) - 0.4), padding=0
        )

    def _redraw_histogram(self, highest: float | None) -> None:
        pairs = np.array(
            [pair for pair in self._history.final_sizes.items() if highest is None or pair[0] <= highest]
        ).reshape(-1, 2)
        lowest = int(pairs[:, 0].min()) if len(pairs) else (self._known and self._known.lower_bound) or 0
        width = int(pairs[:, 0].max() - lowest) // _MOST_BARS + 1 if len(pairs) else 1
        counts = np.bincount((pairs[:, 0].astype(int) - lowest) // width, pairs[:, 1], minlength=1)
        self.size_bars.setOpts(
            x0=None,
            x1=None,
            x=lowest + (width - 1) / 2 + width * np.arange(len(counts)),
            height=counts,
            width=0.85 * width,
        )
        self.sizes.plot.setRange(
            xRange=(lowest - 1.5 * width, lowest + width * max(len(counts) + 0.5, 4)),
            yRange=(0, max(counts.max(), 2) * 1.08),
            padding=0,
        )

    def drawn_area(self) -> QRectF:
        return QRectF(self.viewport().rect())

    def draw(self, painter: QPainter, marks: bool = True) -> None:
        curves = [item for item in self.scene().items() if hasattr(item, "setExportMode")]
        for item in curves:
            item.setExportMode(True, {"antialias": True, "painter": painter})
        self.scene().prepareForPaint()
        self.scene().render(painter, self.drawn_area(), self.drawn_area())
        for item in curves:
            item.setExportMode(False)
