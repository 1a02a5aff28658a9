"""Presentation mode: the whole screen, with text that reads from the back of a room."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMainWindow

from rookgui.gui.board.views.cube import CubeView
from rookgui.gui.common.actions import action
from rookgui.gui.lessons.contents import ContentsPage
from rookgui.gui.lessons.guide import Guide
from rookgui.gui.lessons.workspace import PANELS, Workspace

# Letters of this share of the screen's height, as on a slide of about 24 points.
_TEXT_SHARE = 1 / 36
_ZOOM_STEP, _ZOOM_STEPS = 1.1, range(-4, 4)


class Presentation(QObject):
    changed = Signal()

    def __init__(
        self, window: QMainWindow, guide: Guide, contents: ContentsPage, workspace: Callable[[], Workspace]
    ) -> None:
        super().__init__(window)
        self._window, self._guide, self._contents, self._workspace = window, guide, contents, workspace
        self.active, self._zoom = False, 0
        self._open_panels = {False: set(PANELS), True: {"plots"}}  # by whether it is active
        self.toggle = action(
            self,
            "P&resentation Mode",
            lambda: self.present(not self.active),
            "F11",
            "For a class",
        )
        self.leave = action(self, "Exit", partial(self.present, False), "Esc", "Leave presentation mode")
        self.smaller = action(self, "Smaller", partial(self._zoom_by, -1), "Ctrl+-", "Smaller text")
        self.larger = action(self, "Larger", partial(self._zoom_by, 1), "Ctrl++; Ctrl+=", "Larger text")
        self.panels = {
            name: action(
                self,
                f"Show or Hide {name.title()}",
                partial(self._switch, name),
                key,
                f"Show or hide the {name}",
            )
            for name, key in zip(PANELS, ("F9", "F10"), strict=True)
        }
        for name, each in self.panels.items():
            each.setIconText(name.title())
        # The two buttons of a presenter's clicker.
        self._clicker = (
            action(self, "Forward", guide.go_on, "PgDown"),
            action(self, "Backward", guide.back.trigger, "PgUp"),
        )
        window.addActions([self.smaller, self.larger, self.leave, *self._clicker])
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._enable_clicker)
        guide.stepped.connect(self.enable)

    @property
    def controls(self) -> list[QAction]:
        return [*self.panels.values(), self.smaller, self.larger, self.leave]

    def present(self, active: bool) -> None:
        if active == self.active:
            return
        self.active, window, full = active, self._window, Qt.WindowState.WindowFullScreen
        for bar in (window.menuBar(), window.statusBar()):
            bar.setVisible(not active)
        # Each way round, the text is large only while the window is, so that it never stretches the window.
        if not active:
            self.refresh()
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        window.setWindowState(window.windowState() | full if active else window.windowState() & ~full)
        if active:
            self.refresh()
        self.changed.emit()

    def refresh(self) -> None:
        """Dress the workspace that is in the window now."""
        workspace, points = self._workspace(), self._points()
        if self._guide.lesson is None:
            workspace.show_panels(self._open_panels[self.active])
        workspace.enlarge_text(points)
        self._guide.card.enlarge_text(points)
        self._contents.enlarge_text(points)
        self.enable()

    def reset(self) -> None:
        self.present(False)
        self._open_panels[False] = set(PANELS)
        self.refresh()

    def _points(self) -> int | None:
        if not self.active:
            return None
        pixels = self._window.screen().size().height() * _TEXT_SHARE * _ZOOM_STEP**self._zoom
        return max(round(pixels * 72 / self._window.logicalDpiY()), self._window.font().pointSize())

    def _zoom_by(self, steps: int) -> None:
        self._zoom += steps
        self.refresh()

    def _switch(self, name: str) -> None:
        workspace = self._workspace()
        shown = {each for each, parts in workspace.panels.items() if not parts[0].isHidden()} ^ {name}
        workspace.show_panels(shown)
        if self._guide.lesson is None:
            self._open_panels[self.active] = shown

    def enable(self) -> None:
        self.leave.setEnabled(self.active)
        workspace = self._workspace()
        on_board, on_pool = (page.isVisibleTo(self._window) for page in (workspace.board, workspace.pool))
        self.panels["plots"].setEnabled(on_board)
        self.panels["settings"].setEnabled(on_board or on_pool)
        self.smaller.setEnabled(self.active and self._zoom - 1 in _ZOOM_STEPS)
        self.larger.setEnabled(self.active and self._zoom + 1 in _ZOOM_STEPS)
        self._enable_clicker()

    def _enable_clicker(self) -> None:
        # On the cube, those two keys move between layers.
        on_cube = isinstance(QApplication.focusWidget(), CubeView)
        for each in self._clicker:
            each.setEnabled(self.active and self._guide.lesson is not None and not on_cube)
