"""The actions and switches that block squares."""

from PySide6.QtCore import QObject

from rookgui.gui.board.models.blocking import with_inside, without_mask
from rookgui.gui.board.models.document import Document
from rookgui.gui.common.actions import action


class Blocking(QObject):
    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.mode = action(
            self, "&Block Squares", self._switch_mode, "Ctrl+B", "Paint out squares that need no cover"
        )
        self.mode.setIconText("Block")
        self.inside = action(
            self,
            "&No Rooks on Blocked Squares",
            lambda: document.change_mask(lambda code: with_inside(code, self.inside.isChecked())),
            tip="Rooks stand only on open squares. Their lines still pass over blocked ones.",
        )
        self.unblock = action(
            self, "Unblock &All", lambda: document.change_mask(without_mask), tip="Open every square again"
        )
        self.actions = self.mode, self.inside, self.unblock
        for switch in (self.mode, self.inside):
            switch.setCheckable(True)
        document.changed.connect(self._follow)
        document.marks_changed.connect(self._follow)
        self._follow()

    def _switch_mode(self) -> None:
        self._document.set_blocking(self.mode.isChecked())

    def _follow(self) -> None:
        document, targets = self._document, self._document.code.targets
        self.mode.setEnabled(not document.locked and document.position.drawable)
        self.mode.setChecked(document.blocking)
        self.inside.setChecked(targets is not None and targets.inside)
        for each in (self.inside, self.unblock):
            each.setEnabled(not document.locked and targets is not None)
