"""A ring round the control that a step speaks of."""

from PySide6.QtCore import QRect, QRectF, Qt, QVariantAnimation
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from rookgui.gui.common.theme import Theme, translucent

_GAP, _RING, _RIPPLE = 2, 3, 12
RING_REACH = _GAP + _RING  # beyond the area that it surrounds


class Spotlight(QWidget):
    """It lies over its parent and takes no clicks. It ripples a few times, and then keeps still."""

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self._theme = theme
        self.target: QWidget | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setAccessibleName("Ring round what the lesson speaks of")
        self._ripple = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=900)
        self._ripple.setLoopCount(3)
        self._ripple.valueChanged.connect(self._repaint)
        self.hide()

    def surround(self, target: QWidget, area: QRect) -> None:
        """`area` is in the target's own coordinates."""
        area = area.intersected(target.visibleRegion().boundingRect())
        parent, margin = self.parentWidget(), RING_REACH + _RIPPLE
        assert parent is not None
        if area.isEmpty():
            self.put_out()
            return
        area.moveTopLeft(target.mapTo(parent, area.topLeft()))
        self.setGeometry(area.adjusted(-margin, -margin, margin, margin))
        if target is not self.target:
            self.target = target
            self.show()
            self.raise_()
            self._ripple.start()

    def put_out(self) -> None:
        self.target = None
        self._ripple.stop()
        self.hide()

    def _repaint(self) -> None:
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        spread = float(self._ripple.currentValue())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for grown, opacity in ((0.0, 1.0), (spread * _RIPPLE, 0.6 * (1 - spread))):
                inset = _RIPPLE + _RING / 2 - grown
                painter.setPen(QPen(translucent(self._theme.colours.warning, opacity), _RING))
                ring = QRectF(self.rect()).adjusted(inset, inset, -inset, -inset)
                painter.drawRoundedRect(ring, 8 + grown, 8 + grown)
