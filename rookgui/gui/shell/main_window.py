"""Wires the pages, the menus and the settings together."""

import contextlib
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QMessageBox, QTabWidget

from rookgui import __version__
from rookgui.core.bounds import TABLE_DATE
from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.space import Space
from rookgui.formats.writer import write_code
from rookgui.gui.board.exports import BoardExports
from rookgui.gui.board.files import BoardFiles
from rookgui.gui.board.page import BoardPage
from rookgui.gui.common import dialogs
from rookgui.gui.common.checks import CheckStatus
from rookgui.gui.common.focus_ring import FocusRing
from rookgui.gui.common.icons import application_icon
from rookgui.gui.common.notices import Notices
from rookgui.gui.common.settings import Settings
from rookgui.gui.common.theme import Theme
from rookgui.gui.common.widgets import column, holder, label
from rookgui.gui.pool.files import COUPON_SUFFIX, PoolFiles
from rookgui.gui.pool.page import PoolPage
from rookgui.gui.shell.compiler_status import CompilerStatus
from rookgui.gui.shell.introduction import Introduction
from rookgui.gui.shell.menus import Commands, Menus, Parts
from rookgui.gui.tables.page import TablesPage
from rookgui.pool.coupon import save_coupon
from rookgui.store.home import best_codes_folder

_TITLE_BAR = QSize(0, 36)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.notices, self.theme = Notices(), Theme(self)
        self.settings = Settings(self.notices.warn)
        self.theme.choose(self.settings.get("theme", "system"))
        self.presenting = False
        # A search thread needs the GIL only for an instant, but stands idle until it gets it.
        sys.setswitchinterval(0.0005)
        self.board = BoardPage(self.theme, self.settings, self.notices)
        self.tables, self.pool = TablesPage(self.theme, self.notices), PoolPage(self.notices)
        self.exports = BoardExports(self.board, self.theme, self.settings, self.notices)
        self.pool_files = PoolFiles(self.pool, self.settings, self.notices)
        self.pages = QTabWidget()
        for page, title in ((self.board, "Board"), (self.tables, "Tables"), (self.pool, "Pool")):
            self.pages.addTab(page, title)
        self._lay_out()
        self.menus = self._make_menus()
        self._connect()
        self._recall()
        self._show_title()
        self.board.buttons["start"].setFocus()

    def _lay_out(self) -> None:
        self.progress, self.compiling = label(wrap=False), CompilerStatus(self.notices.warn)
        self.statusBar().setContentsMargins(8, 0, 0, 0)
        self.statusBar().addWidget(self.progress, 1)
        self.checking = CheckStatus()
        self.statusBar().addPermanentWidget(self.compiling)
        self.statusBar().addPermanentWidget(self.checking)
        strip = column(self.notices)
        strip.setContentsMargins(8, 0, 8, 0)
        layout = column(self.pages, strip)
        layout.setStretch(0, 1)
        self.setCentralWidget(holder(layout))
        self.setWindowIcon(application_icon())
        self.setAcceptDrops(True)
        FocusRing(self)
        # Otherwise Tab sticks at the pages while their tab bar is hidden.
        self.pages.setFocusProxy(None)  # type: ignore[arg-type]
        self.pages.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def _make_menus(self) -> Menus:
        parts = Parts(
            self.pages, self.board, self.exports, self.pool, self.pool_files, self.theme, self.settings
        )
        commands = Commands(
            files=self.files,
            choose_and_open=self.choose_and_open,
            open_path=self.open_path,
            paste=self.paste,
            toggle_presentation=lambda: self.present(not self.presenting),
            leave_presentation=lambda: self.present(False),
            reset_settings=self.reset_settings,
            introduce=self.introduce,
            about=self.about,
        )
        return Menus(self, parts, commands)

    def _connect(self) -> None:
        self.board.search.status_changed.connect(self.progress.setText)
        self.board.search.began.connect(self._show_board)
        self.board.files.opened.connect(self._show_board)
        for moved_on in (self.pages.currentChanged, self.board.search.began, self.board.document.edited):
            moved_on.connect(self.notices.clear_note)
        self.tables.open_asked.connect(self.open_made)
        self.tables.search_asked.connect(self._set_up_search)
        for changed in (
            self.board.document.changed,
            self.pool.changed,
            self.pool_files.saved,
            self.pages.currentChanged,
        ):
            changed.connect(self._show_title)

    def files(self) -> BoardFiles | PoolFiles:
        """Open, Save and Paste act on the page in front."""
        return self.pool_files if self.pages.currentWidget() is self.pool else self.board.files

    def choose_and_open(self) -> None:
        if path := dialogs.choose_file_to_open(self, self.settings.folder):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if path.suffix.lower() == COUPON_SUFFIX:
            self.pages.setCurrentWidget(self.pool)
        self.files().open_path(path)

    def open_made(self, make: Callable[[], Code]) -> None:
        self.board.files.open_made(make)

    def paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        if data is not None:
            self._take(data)

    def _take(self, data: QMimeData) -> None:
        files = [url.toLocalFile() for url in data.urls() if url.isLocalFile()]
        if files:
            self.open_path(Path(files[0]))
        else:
            self.files().paste(data.text())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self._take(event.mimeData())

    def _show_board(self) -> None:
        self.pages.setCurrentWidget(self.board)

    def _set_up_search(self, space: Space, radius: int) -> None:
        if self.board.set_problem(space, radius):
            self._show_board()
            self.board.buttons["start"].setFocus()

    def _show_title(self) -> None:
        document, pool = self.board.document, self.pages.currentWidget() is self.pool
        path = self.pool_files.path if pool else document.path
        name = path.name if path else "Coupon" if pool else str(document.code.space)
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – rookgui")
        self.progress.setVisible(self.pages.currentWidget() is self.board)
        self.setWindowModified(self.pool_files.unsaved if pool else document.unsaved)

    def present(self, presenting: bool) -> None:
        if presenting == self.presenting:
            return
        self.presenting = presenting
        self._show_board()
        for part in (self.menuBar(), self.statusBar(), self.pages.tabBar()):
            part.setVisible(not presenting)
        self.board.present(presenting)
        full = Qt.WindowState.WindowFullScreen
        self.setWindowState(self.windowState() | full if presenting else self.windowState() & ~full)

    def introduce(self) -> None:
        introduction = Introduction(self, self.theme)
        introduction.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        introduction.show()

    def about(self) -> None:
        QMessageBox.about(
            self,
            "About rookgui",
            f"rookgui {__version__}, under the MIT licence.\n\nIt implements E. Piza-Volio's paper of 2004. "
            f"The bounds are G. Kéri's tables, with the improvements up to {TABLE_DATE}.",
        )

    def reset_settings(self) -> None:
        self.present(False)
        self.settings.reset()
        self._recall()
        self.settings.save()

    def _recall(self) -> None:
        self.theme.choose(self.settings.get("theme", "system"))
        geometry = QByteArray.fromBase64(self.settings.get("geometry", "").encode("ascii", "ignore"))
        if not self.restoreGeometry(geometry):
            room = self.screen().availableSize()
            self.resize((room * 0.8).expandedTo(QSize(1280, 720)).boundedTo(room - _TITLE_BAR))
        self.board.recall(self.settings)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.board.files.may_discard() and self.pool_files.may_discard():
            self.shut_down()
        else:
            event.ignore()

    def rescue_unsaved(self) -> None:
        """For when the program is told to end and cannot ask. The files join the recent ones."""
        stem = best_codes_folder().with_name(time.strftime("unsaved-%Y%m%d-%H%M%S"))
        for unsaved, save, suffix in (
            (self.board.document.unsaved, partial(write_code, self.board.document.code), ".txt"),
            (self.pool_files.unsaved, partial(save_coupon, self.pool.coupon), COUPON_SUFFIX),
        ):
            if unsaved:
                try:
                    stem.parent.mkdir(parents=True, exist_ok=True)
                    save(stem.with_suffix(suffix))
                    self.settings.remember(stem.with_suffix(suffix))
                except (OSError, RookguiError) as error:
                    with contextlib.suppress(OSError):  # the terminal may be gone
                        print(f"rookgui: unsaved work was lost: {error}", file=sys.stderr)

    def shut_down(self) -> None:
        self.present(False)
        self.compiling.stop()
        self.settings.set("theme", self.theme.choice)
        self.settings.set("geometry", bytes(self.saveGeometry().toBase64().data()).decode())
        self.board.remember(self.settings)
        self.settings.save()
        for part in (self.board, self.tables, self.pool):
            part.shut_down()
        self.exports.close()
        self.pool_files.close()
