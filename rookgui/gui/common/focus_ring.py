"""A clear ring round whatever the keyboard moves to. Qt's own marks are faint or missing."""

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QTabBar, QWidget


class _Ring(QWidget):
    """A child of the widget that it rings, so it scrolls, hides and is deleted with it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setGeometry(parent.rect())
        parent.installEventFilter(self)
        self.show()

    def eventFilter(self, ringed: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(ringed, QWidget):
            self.setGeometry(ringed.rect())
        elif event.type() == QEvent.Type.FocusOut:
            self.hide()
            self.deleteLater()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        ringed, palette = self.parent(), self.palette()
        rect = QRectF(ringed.tabRect(ringed.currentIndex()) if isinstance(ringed, QTabBar) else self.rect())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(palette.windowText(), 2))
            painter.drawRoundedRect(rect.adjusted(1, 1, -1, -1), 4, 4)


class FocusRing(QObject):
    """Works in every window for as long as its parent lives."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow)

    def _follow(self, _: QWidget | None, focused: QWidget | None) -> None:
        if focused is None or QApplication.mouseButtons() or QApplication.activePopupWidget():
            return
        # Qt sets this once Tab has been pressed in the window.
        if focused.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange):
            _Ring(focused)
