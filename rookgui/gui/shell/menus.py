"""The menu bar."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QTabWidget

from rookgui.core.code import Code
from rookgui.core.examples import paper_codes
from rookgui.gui.board.exports import BoardExports
from rookgui.gui.board.files import BoardFiles
from rookgui.gui.board.page import BoardPage
from rookgui.gui.common.actions import action
from rookgui.gui.common.settings import Settings
from rookgui.gui.common.theme import CHOICES, Theme
from rookgui.gui.pool.files import PoolFiles
from rookgui.gui.pool.page import PoolPage

_KEYS = QKeySequence.StandardKey


class Parts(NamedTuple):
    """What the menus take their actions and their state from."""

    pages: QTabWidget
    board: BoardPage
    exports: BoardExports
    pool: PoolPage
    pool_files: PoolFiles
    theme: Theme
    settings: Settings


class Commands(NamedTuple):
    """What the menus ask of the window as a whole."""

    files: Callable[[], BoardFiles | PoolFiles]
    choose_and_open: Callable[[], None]
    open_path: Callable[[Path], None]
    paste: Callable[[], None]
    toggle_presentation: Callable[[], None]
    leave_presentation: Callable[[], None]
    reset_settings: Callable[[], None]
    introduce: Callable[[], None]
    about: Callable[[], None]


class Menus:
    def __init__(self, window: QMainWindow, parts: Parts, commands: Commands) -> None:
        self._window, self._parts, self._commands = window, parts, commands
        self._add_file_menu()
        self._add_edit_menu()
        self._add_search_menu()
        self._add_view_menu()
        self._add(
            "&Help",
            action(window, "&Introduction", commands.introduce, "F1"),
            action(window, "&About rookgui", commands.about),
        )
        parts.pages.currentChanged.connect(lambda _: self._follow_page())
        self._follow_page()

    def _add_file_menu(self) -> None:
        window, parts, commands, exports = self._window, self._parts, self._commands, self._parts.exports
        self.recent, self.examples, export = (
            QMenu(title, window) for title in ("Open &Recent", "E&xamples", "&Export")
        )
        self.recent.aboutToShow.connect(self._list_recent)
        for title, code in paper_codes().items():
            open_example = partial(parts.board.files.open_made, partial(_itself, code))
            self.examples.addAction(action(window, title, open_example))
        tickets = action(window, "Pool &Tickets…", parts.pool_files.export)
        export.addActions(
            [exports.code, exports.picture, exports.plots, exports.history, exports.animation, tickets]
        )
        self._add(
            "&File",
            action(window, "&Open…", commands.choose_and_open, _KEYS.Open),
            self.recent,
            self.examples,
            None,
            action(window, "&Save", lambda: commands.files().save(), _KEYS.Save),
            action(window, "Save &As…", lambda: commands.files().save_as(), "Ctrl+Shift+S"),
            export,
            None,
            action(window, "&Quit", window.close, "Ctrl+Q"),
        )

    def _add_edit_menu(self) -> None:
        window, board, commands = self._window, self._parts.board, self._commands
        self._add(
            "&Edit",
            board.undo,
            board.redo,
            None,
            action(window, "C&opy Code", lambda: commands.files().copy(), _KEYS.Copy),
            action(window, "&Paste Code", commands.paste, _KEYS.Paste),
            None,
            board.hint,
            board.clear,
        )

    def _add_search_menu(self) -> None:
        board, search, pool = self._parts.board, self._parts.board.search, self._parts.pool
        running = search.start, search.pause, search.step, search.stop, search.replay
        self._board_only = (*running, board.undo, board.redo, board.hint, board.clear, board.symmetry.toggle)
        self._pool_only = pool.start, pool.stop
        self._add("&Search", *running, *self._pool_only)

    def _add_view_menu(self) -> None:
        window, commands = self._window, self._commands
        pages = [
            action(window, f"&{title}", partial(self._parts.pages.setCurrentIndex, at), f"Ctrl+{at + 1}")
            for at, title in enumerate(("Board", "Tables", "Pool"))
        ]
        self.presentation = action(
            window,
            "P&resentation Mode",
            commands.toggle_presentation,
            "F11",
            "Only the board and its controls",
        )
        self._add(
            "&View",
            *pages,
            None,
            self._parts.board.symmetry.toggle,
            self._theme_menu(),
            self.presentation,
            None,
            action(window, "Reset &Layout and Settings", commands.reset_settings),
        )
        window.addAction(action(window, "Leave Presentation", commands.leave_presentation, "Esc"))

    def _theme_menu(self) -> QMenu:
        menu, theme = QMenu("T&heme", self._window), self._parts.theme
        self.themes = QActionGroup(self._window)
        for choice in CHOICES:
            title = "Follow the &System" if choice == "system" else f"&{choice.title()}"
            option = action(self._window, title, partial(theme.choose, choice))
            option.setCheckable(True)
            menu.addAction(self.themes.addAction(option))
        theme.changed.connect(lambda: self.themes.actions()[CHOICES.index(theme.choice)].setChecked(True))
        return menu

    def _follow_page(self) -> None:
        """A key must not act on a board that is out of sight."""
        pool = self._parts.pages.currentWidget() is self._parts.pool
        for each in self._board_only + self._pool_only:
            each.setVisible((each in self._pool_only) == pool)

    def _add(self, title: str, *items: QAction | QMenu | None) -> None:
        menu = self._window.menuBar().addMenu(title)
        for item in items:
            if item is None:
                menu.addSeparator()
            elif isinstance(item, QMenu):
                menu.addMenu(item)
            else:
                menu.addAction(item)
                # On the window too, so that its shortcut works while the menu bar is hidden.
                self._window.addAction(item)

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._parts.settings.recent:
            self.recent.addAction(
                action(self.recent, str(path).replace("&", "&&"), partial(self._commands.open_path, path))
            )
        if self.recent.isEmpty():
            self.recent.addAction("No files yet").setEnabled(False)


def _itself(code: Code) -> Code:
    return code
