"""From one move a second to full speed."""

import math

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from rookgui.gui.common.widgets import label, row, tooltip

_NOTCHES_A_DECADE, _FULL = 10, 61


class SpeedControl(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.slider, self._reading = QSlider(Qt.Orientation.Horizontal), label(wrap=False)
        self.slider.setRange(0, _FULL)
        self.slider.setMinimumWidth(110)
        self.slider.setMaximumWidth(220)
        self.slider.setAccessibleName("Speed")
        self.setToolTip(tooltip("Moves a second, for annealing. At 4 or fewer, each move is explained."))
        self._reading.setMinimumWidth(self.fontMetrics().horizontalAdvance("1,000,000 moves/s"))
        self.setLayout(row(label("Speed", "muted", wrap=False), self.slider, self._reading))
        self.slider.valueChanged.connect(self._show)
        self._show()

    @property
    def speed(self) -> float | None:
        """Moves a second, or None for full speed."""
        if self.slider.value() == _FULL or not self.isEnabled():
            return None
        return float(f"{round(10 ** (self.slider.value() / _NOTCHES_A_DECADE)):.2g}")

    def set_speed(self, speed: float | None) -> None:
        """A speed beyond the slider's becomes its last before full speed, which can still be watched."""
        self.slider.setValue(
            _FULL if speed is None else min(round(math.log10(max(speed, 1)) * _NOTCHES_A_DECADE), _FULL - 1)
        )

    def set_available(self, available: bool) -> None:
        self.setEnabled(available)
        self._show()

    def _show(self) -> None:
        speed = self.speed
        self._reading.setText("full speed" if speed is None else f"{speed:,.0f} move{'s' * (speed != 1)}/s")
        self.changed.emit()
