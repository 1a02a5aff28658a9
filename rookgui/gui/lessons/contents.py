"""The Lessons page: the list to choose from."""

from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPixmap, QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QWidget

from rookgui.gui.board.figures import rendered
from rookgui.gui.board.models.document import Document
from rookgui.gui.board.views.cube import CubeView, is_cube
from rookgui.gui.board.views.grid import GridView
from rookgui.gui.common.theme import Theme
from rookgui.gui.common.widgets import Card, button, column, label, row, scrolling, set_role
from rookgui.gui.lessons.script.lesson import Lesson, shipped_lessons
from rookgui.gui.lessons.script.set_ups import BoardSetUp
from rookgui.gui.lessons.text_size import set_text_size

_ABREAST, _USUAL_POINTS = 3, 12
_PICTURE, _DRAWN_LARGER, _PICTURED_ROOKS = QSize(170, 170), 2, 5
_WELCOME = (
    "Each lesson takes about three minutes, and waits for you to act. Leave whenever you like: "
    "your own board, coupon and settings come back as they were."
)


class ContentsPage(QWidget):
    chosen = Signal(object)
    own_asked = Signal()

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme, self._grid = theme, QGridLayout()
        self.buttons: list[QPushButton] = []
        self._pictures: list[tuple[QLabel, Lesson]] = []
        self.open_button = button(
            "Open your own lesson…", self.own_asked.emit, tip="A YAML file that a teacher wrote."
        )
        theme.changed.connect(self._draw_pictures)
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
                entry = self._entry(at + 1, lesson)
                self._grid.addWidget(entry, *divmod(at, _ABREAST))
                entry.show()
                self._grid.setColumnStretch(at % _ABREAST, 1)
            for before, after in zip(self.buttons, [*self.buttons[1:], self.open_button], strict=True):
                self.setTabOrder(before, after)
            set_role(self.buttons[0], "primary")
            self._draw_pictures()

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
        self.buttons.append(button("Start", partial(self.chosen.emit, lesson)))
        self.buttons[-1].setAccessibleName(f"Start lesson {number}: {lesson.title}")
        summary, picture = label(lesson.summary), label(wrap=False)
        summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        picture.setFixedSize(_PICTURE)
        picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pictures.append((picture, lesson))
        words = column(summary, row(self.buttons[-1], None))
        words.setStretchFactor(summary, 1)
        return Card().fill(column(label(f"{number}. {lesson.title}", "heading"), row(words, picture)))

    def _draw_pictures(self) -> None:
        """The first position of each lesson that has enough rooks to look like something."""
        for picture, lesson in self._pictures:
            boards = [step.set_up.code for step in lesson.steps if isinstance(step.set_up, BoardSetUp)]
            document = Document(None, next(code for code in boards if len(code) >= _PICTURED_ROOKS))
            view = (CubeView if is_cube(document.code.space) else GridView)(document, self._theme)
            view.resize(_PICTURE * _DRAWN_LARGER)
            image = rendered(view, self._theme.colours.card, 1)
            image.setDevicePixelRatio(self.devicePixelRatioF())
            size, smoothly = _PICTURE * self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
            picture.setPixmap(QPixmap(image.scaled(size, Qt.AspectRatioMode.KeepAspectRatio, smoothly)))
            document.close()
            view.deleteLater()
