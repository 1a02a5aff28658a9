"""Going into a lesson, and coming back from it."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from rookgui.core.errors import RookguiError
from rookgui.gui.common import dialogs
from rookgui.gui.common.settings import Settings
from rookgui.gui.lessons.guide import Guide
from rookgui.gui.lessons.script.lesson import Lesson, read_lesson
from rookgui.gui.lessons.workspace import Workspace
from rookgui.gui.shell.pages import Pages


class Classroom:
    """`switch` puts the lessons' pages in the window or, given False, the user's own. It returns them."""

    def __init__(
        self, pages: Pages, guide: Guide, settings: Settings, switch: Callable[[bool], Workspace]
    ) -> None:
        self._pages, self._guide, self._settings, self._switch = pages, guide, settings, switch
        self._page_before = 0
        pages.contents.chosen.connect(self.begin)
        pages.contents.own_asked.connect(self.choose)
        guide.leave.triggered.connect(lambda: self.leave())
        guide.finished.connect(self._finish)

    def begin(self, lesson: Lesson) -> None:
        if self._guide.lesson is None:
            self._page_before = self._pages.currentIndex()
        self._guide.begin(lesson, self._switch(True))

    def choose(self) -> None:
        kinds, folder = "Lessons (*.yaml *.yml);;All files (*)", str(self._settings.folder)
        if name := QFileDialog.getOpenFileName(self._pages, "Open a lesson", folder, kinds)[0]:
            self.open(Path(name))

    def open(self, path: Path) -> None:
        try:
            lesson = read_lesson(path)
        except RookguiError as error:
            dialogs.show_error(self._pages, f"{path.name} cannot be opened as a lesson.", error)
        else:
            self.begin(lesson)
            self._settings.remember(path)

    def leave(self, same_page: bool = False) -> None:
        """Back to the page that the lesson was begun from, or else to the user's own page of this kind."""
        if self._guide.lesson is not None:
            self._guide.end()
            self._switch(False)
            if not same_page:
                self._pages.setCurrentIndex(self._page_before)

    def _finish(self, lesson: Lesson) -> None:
        self.leave()
        self._pages.setCurrentWidget(self._pages.contents)
        self._pages.contents.suggest_after(lesson)
