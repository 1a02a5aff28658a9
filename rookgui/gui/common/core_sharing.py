"""Says so in the status bar while several pages are searching at once."""

from PySide6.QtCore import Qt, QThread, QTimer
from PySide6.QtWidgets import QLabel, QStackedWidget, QTabWidget, QWidget

from rookgui.gui.common.widgets import sentence, tooltip
from rookgui.gui.common.worker import SearchThread


def _is_busy(page: QWidget) -> bool:
    """A search that is paused, or slowed down to be watched, leaves the cores free."""
    return any(
        thread.isRunning() and not (isinstance(thread, SearchThread) and (thread.paused or thread.speed))
        for thread in page.findChildren(QThread)
    )


class CoreSharing(QLabel):
    """Every search and sweep runs on a QThread that its page owns, so no page has to report to this."""

    def __init__(self, pages: QTabWidget) -> None:
        super().__init__()
        self._pages = pages
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "error")
        self.setToolTip(tooltip("Each gets less done in its time. Stop one to give the other every core."))
        self.hide()
        timer = QTimer(self, interval=250)
        timer.timeout.connect(self._refresh)
        timer.start()

    def _refresh(self) -> None:
        pages = self._pages
        stack = pages.findChild(QStackedWidget, options=Qt.FindChildOption.FindDirectChildrenOnly)
        assert stack is not None
        # During a lesson the user's own pages have no tab, but their searches go on.
        tabs = sorted(
            pages.indexOf(page) for page in stack.children() if isinstance(page, QWidget) and _is_busy(page)
        )
        if len(tabs) > 1:
            *others, last = (pages.tabText(at) or "your own search" for at in tabs)
            self.setText(sentence(f"{', '.join(others)} and {last} are sharing the cores, so each is slower"))
        self.setVisible(len(tabs) > 1)
