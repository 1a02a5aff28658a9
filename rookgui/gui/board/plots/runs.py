"""The plots of an annealing run: its costs, and its temperature and acceptance rate."""

import numpy as np
from PySide6.QtCore import Qt

from rookgui.gui.board.models.history import History
from rookgui.gui.board.plots.chart import Chart
from rookgui.gui.common.theme import Colours, translucent

_GAP = np.full((1, 2), np.nan)


class RunPlots:
    histogram_title = "How many runs ended at each size"
    heights = (9, 6, 5)

    def __init__(self, costs: Chart, cooling: Chart, colours: Colours) -> None:
        self._costs, self._cooling, self._hottest = costs, cooling, 0.0
        costs.name(
            "Rooks + uncovered squares", "moves tried", "The cost that annealing lowers: c in the paper."
        )
        self.faint = costs.curve(translucent(colours.muted, 0.4), "earlier runs")
        self.current = costs.curve(colours.series[0], "this run", meaning="the cost c after each move")
        self.best = costs.curve(colours.text, "lowest so far", Qt.PenStyle.DashLine)
        cooling.name("Cooling", "", "A move that raises the cost by Δc is accepted with chance e^(−Δc/t).")
        self.temperature = cooling.curve(colours.series[1], "temperature (left)", meaning="t in the paper")
        self.acceptance = cooling.curve(
            colours.series[0],
            "moves accepted (right)",
            Qt.PenStyle.DashLine,
            "the paper's schedule starts this at about χ",
        )
        cooling.plot.showAxis("right")
        costs.plot.layout.setColumnFixedWidth(2, 44 * costs.scale)

    def _name_moves(self, history: History) -> None:
        """The fast schedule skips the rejected ones, and does not count them."""
        skips = history.request is not None and history.request.schedule.kind == "fast"
        axis, unit = self._costs.plot.getAxis("bottom"), "moves accepted" if skips else "moves tried"
        if axis.labelText != unit:
            axis.setLabel(unit, **axis.labelStyle)

    def redraw(self, history: History) -> float:
        """Returns the highest cost to show."""
        previous = np.array([(sample.moves, sample.cost) for sample in history.previous_run]).reshape(-1, 2)
        faint = np.vstack([part for run in (*history.earlier, previous) for part in (run, _GAP)])[:-1]
        _, moves, cost, best, temperature, acceptance = np.array(history.run.points(), float).reshape(-1, 6).T
        self._name_moves(history)
        self.faint.setData(*faint.T, connect="finite")
        self.current.setData(moves, cost)
        self.best.setData(moves, best)
        hottest = temperature.max() if len(moves) else 1
        if hottest != self._hottest:
            self._hottest = hottest
            self._cooling.plot.setYRange(0, hottest, padding=0.12)
            self._cooling.plot.getAxis("right").setTicks(
                [[(at * hottest, f"{at:.0%}") for at in (0, 0.5, 1)]]
            )
        self.temperature.setData(moves, temperature)
        self.acceptance.setData(moves, acceptance * hottest)
        longest = max(np.nanmax(faint[:, 0], initial=0), moves.max(initial=0), 10)
        for chart in (self._costs, self._cooling):
            chart.show_range("x", 0, longest)
        return float(max(np.nanmax(faint[:, 1], initial=0), cost.max(initial=0)))
