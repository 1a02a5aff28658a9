"""Has every kernel compiled in the background, and shows how far that has come."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from rookgui.gui.common.widgets import label, row, tooltip
from rookgui.search.jit.preparing import Preparation, prepare
from rookgui.search.registry import every_kernel


class CompilerStatus(QWidget):
    """Hidden unless something is being compiled."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__()
        self._warn, self.bar = warn, QProgressBar(textVisible=False)
        self.bar.setFixedSize(120, 8)
        self.bar.setAccessibleName("Search kernels compiled")
        caption = label("Compiling the searches", "muted", wrap=False)
        caption.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setLayout(row(None, caption, self.bar))
        self.setToolTip(tooltip("This happens once. A search that you start goes to the front of the queue."))
        self.hide()
        self._preparation: Future[Preparation] | None = None
        self._timer = QTimer(self, interval=300)
        self._timer.timeout.connect(self._refresh)
        self._timer.start()

    @property
    def watching(self) -> bool:
        return self._timer.isActive()

    def stop(self) -> None:
        self._timer.stop()

    def _refresh(self) -> None:
        if self._preparation is None:
            # Even reading the cache would hold up the window for a moment.
            thread = ThreadPoolExecutor(1, "kernels")
            self._preparation = thread.submit(lambda: prepare(every_kernel()))
            thread.shutdown(wait=False)
        if not self._preparation.done():
            return
        try:
            preparation = self._preparation.result()
            if preparation.wait(0):
                self.stop()
            ready, total = preparation.progress
            self.bar.setRange(0, total)
            self.bar.setValue(ready)
        except Exception as error:
            self._warn(f"The searches could not be compiled: {error}")
            self.stop()
        self.setVisible(self.watching)
