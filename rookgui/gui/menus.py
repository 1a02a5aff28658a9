"""The menu bar."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from rookgui.core.code import Code
from rookgui.core.examples import paper_codes
from rookgui.gui.actions import action
from rookgui.gui.theme import CHOICES

if TYPE_CHECKING:
    from rookgui.gui.main_window import MainWindow

_KEYS = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        board, search, exports = window.board, window.board.search, window.exports
        self.recent, self.examples, export, themes = (
            QMenu(title, window) for title in ("Open &Recent", "E&xamples", "&Export", "&Theme")
        )
        self.recent.aboutToShow.connect(self._list_recent)
        for title, code in paper_codes().items():
            self.examples.addAction(action(window, title, partial(window.open_made, partial(_itself, code))))
        tickets = action(window, "Pool &Tickets…", window.pool_files.export)
        export.addActions(
            [exports.code, exports.picture, exports.plots, exports.history, exports.animation, tickets]
        )
        self.themes = QActionGroup(window)
        for choice in CHOICES:
            option = action(
                window,
                "Follow the &System" if choice == "system" else f"&{choice.title()}",
                partial(window.theme.choose, choice),
            )
            option.setCheckable(True)
            themes.addAction(self.themes.addAction(option))
        window.theme.changed.connect(
            lambda: self.themes.actions()[CHOICES.index(window.theme.choice)].setChecked(True)
        )
        self.presentation = action(
            window,
            "P&resentation Mode",
            lambda: window.present(not window.presenting),
            "F11",
            "Only the board and its controls",
        )
        pages = [
            action(window, f"&{title}", partial(window.pages.setCurrentIndex, at), f"Ctrl+{at + 1}")
            for at, title in enumerate(("Board", "Tables", "Pool"))
        ]
        self._add(
            "&File",
            action(window, "&Open…", window.choose_and_open, _KEYS.Open),
            self.recent,
            self.examples,
            None,
            action(window, "&Save", lambda: window.files().save(), _KEYS.Save),
            action(window, "Save &As…", lambda: window.files().save_as(), "Ctrl+Shift+S"),
            export,
            None,
            action(window, "&Quit", window.close, "Ctrl+Q"),
        )
        copy = action(window, "C&opy Code", lambda: window.files().copy(), _KEYS.Copy)
        self._add(
            "&Edit",
            board.undo,
            board.redo,
            None,
            copy,
            action(window, "&Paste Code", window.paste, _KEYS.Paste),
            None,
            board.hint,
            board.clear,
        )
        running = search.start, search.pause, search.step, search.stop, search.replay
        self._board_only = (*running, board.undo, board.redo, board.hint, board.clear)
        self._pool_only = window.pool.start, window.pool.stop
        self._add("&Search", *running, *self._pool_only)
        window.pages.currentChanged.connect(lambda _: self._follow_page())
        self._follow_page()
        self._add(
            "&View",
            *pages,
            None,
            themes,
            self.presentation,
            None,
            action(window, "Reset &Layout and Settings", window.reset_settings),
        )
        self._add(
            "&Help",
            action(window, "&Introduction", window.introduce, "F1"),
            action(window, "&About rookgui", window.about),
        )
        window.addAction(action(window, "Leave Presentation", lambda: window.present(False), "Esc"))

    def _follow_page(self) -> None:
        """A key must not act on a board that is out of sight."""
        pool = self._window.pages.currentWidget() is self._window.pool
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
        for path in self._window.settings.recent:
            self.recent.addAction(
                action(self.recent, str(path).replace("&", "&&"), partial(self._window.open_path, path))
            )
        if self.recent.isEmpty():
            self.recent.addAction("No files yet").setEnabled(False)


def _itself(code: Code) -> Code:
    return code
