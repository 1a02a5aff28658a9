"""The Lessons page: the list to choose from."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from rookgui.gui.common.widgets import Card, button, column, label, row, scrolling, set_role
from rookgui.gui.lessons.script.lesson import Lesson, shipped_lessons
from rookgui.gui.lessons.text_size import set_text_size

_ABREAST, _USUAL_POINTS = 3, 12
_WELCOME = (
    "Each lesson takes about three minutes, and waits for you to act. Leave whenever you like: "
    "your own board, coupon and settings come back as they were."
)


class ContentsPage(QWidget):
    def __init__(self, begin: Callable[[Lesson], None], open_own: Callable[[], None]) -> None:
        super().__init__()
        self._begin, self._grid = begin, QGridLayout()
        self.buttons: list[QPushButton] = []
        self.open_button = button("Open your own lesson…", open_own, tip="A YAML file that a teacher wrote.")
        heading = label("From rooks to football pools", "headline")
        page = column(heading, label(_WELCOME, "muted"), self._grid, row(self.open_button, None))
        page.setStretchFactor(self._grid, 1)
        page.setSpacing(10)
        layout = column(scrolling(page))
        layout.setContentsMargins(16, 12, 16, 4)
        self.setLayout(layout)

    def showEvent(self, event: QShowEvent) -> None:
        """The files are read only now, so that the window opens no later."""
        if not self.buttons:
            for at, lesson in enumerate(shipped_lessons()):
                self._grid.addWidget(self._entry(at + 1, lesson), *divmod(at, _ABREAST))
                self._grid.setColumnStretch(at % _ABREAST, 1)
            for before, after in zip(self.buttons, [*self.buttons[1:], self.open_button], strict=True):
                self.setTabOrder(before, after)
            set_role(self.buttons[0], "primary")

    def enlarge_text(self, points: int | None) -> None:
        set_text_size(self, points or _USUAL_POINTS)

    def suggest_after(self, finished: Lesson) -> None:
        if finished in shipped_lessons():
            at = shipped_lessons().index(finished)
            self.buttons[at].setText("✓ Take it again")
            following = self.buttons[(at + 1) % len(self.buttons)]
            for each in self.buttons:
                set_role(each, "primary" if each is following else "")
            following.setFocus()

    def _entry(self, number: int, lesson: Lesson) -> Card:
        self.buttons.append(button("Start", partial(self._begin, lesson)))
        self.buttons[-1].setAccessibleName(f"Start lesson {number}: {lesson.title}")
        summary = label(lesson.summary)
        summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        layout = column(label(f"{number}. {lesson.title}", "heading"), summary, row(self.buttons[-1], None))
        layout.setStretchFactor(summary, 1)
        return Card().fill(layout)
