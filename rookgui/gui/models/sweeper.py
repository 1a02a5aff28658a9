"""Runs a sweep for the Tables page."""

from collections.abc import Callable
from contextlib import closing

from PySide6.QtCore import QObject, QThread, Signal

from rookgui.core.bounds import Cell
from rookgui.core.limits import core_count
from rookgui.search.request import fresh_seed
from rookgui.store.home import best_codes_folder
from rookgui.sweep.sweep import Sweep
from rookgui.sweep.workers import LocalThreads


class SweepThread(QThread):
    progressed = Signal(object)
    failed = Signal(object)

    def __init__(
        self, parent: QObject, cells: list[Cell], seconds_each: float, report: Callable[[str], None]
    ) -> None:
        super().__init__(parent)
        self._cells, self._seconds_each, self._report = cells, seconds_each, report

    def run(self) -> None:
        try:
            workers = LocalThreads(core_count())
            with closing(
                Sweep(
                    self._cells, best_codes_folder(), workers, self._report, fresh_seed(), self._seconds_each
                )
            ) as sweep:
                while not self.isInterruptionRequested():
                    progress = sweep.advance()
                    self.progressed.emit(progress)
                    if progress.ended:
                        return
        except Exception as error:
            self.failed.emit(error)
