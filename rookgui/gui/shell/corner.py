"""The buttons at the far end of the tabs."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from rookgui.gui.common.widgets import ActionButton, button, holder, row
from rookgui.gui.shell.presentation import Presentation


class CornerTools(QWidget):
    def __init__(
        self, presentation: Presentation, first_lesson: Callable[[], None], animate: Callable[[], None]
    ) -> None:
        super().__init__()
        self._presentation = presentation
        self.invitation = button("New here? Take the first lesson", first_lesson, "small")
        self.animate = button("Save animation…", animate, "small", "The last run, as an animated GIF.")
        self.present = button(
            "Present", presentation.toggle.trigger, "small", "Full screen, with large text (F11)."
        )
        self._presenting = holder(row(*(ActionButton(each, "small") for each in presentation.controls)))
        self._usual = holder(row(self.invitation, self.animate, self.present))
        layout = row(None, self._usual, self._presenting)
        layout.setContentsMargins(0, 4, 8, 0)
        self.setLayout(layout)
        presentation.changed.connect(self._follow_presentation)
        self._follow_presentation()

    def _follow_presentation(self) -> None:
        self._presenting.setVisible(self._presentation.active)
        self._usual.setVisible(not self._presentation.active)
