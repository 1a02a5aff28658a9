"""The code on the board, with its file and its undo history. Every view listens to this one object."""

from collections import deque
from pathlib import Path

import numpy as np
from PySide6.QtCore import QObject, Signal

from rookgui.core.code import Code
from rookgui.core.progress import Stopped
from rookgui.gui.board.models.position import Position, can_draw, position_of, unchecked_position
from rookgui.gui.common.background import Background
from rookgui.search.snapshot import Move
from rookgui.search.symmetry.projection import recorded_symmetry

# Up to this many words, a change is worked out at once on the GUI thread.
_INSTANT_WORDS = 30_000
_UNDO_STEPS, _UNDO_WORDS = 500, 20_000_000


class Document(QObject):
    """`code` is the user's. `position` is what is drawn: a search's current set while one is running."""

    changed = Signal()
    marks_changed = Signal()
    edited = Signal()
    failed = Signal(object)

    def __init__(self, parent: QObject | None, code: Code) -> None:
        super().__init__(parent)
        self.code = self._saved = self._to_draw = code
        self.position = position_of(code)
        self.path: Path | None = None
        self.locked = False
        self.pointer: int | None = None
        self.hint: int | None = None
        self.move: Move | None = None
        self._undo: deque[Code] = deque(maxlen=_UNDO_STEPS)
        self._redo: list[Code] = []
        self._background = Background(self)

    @property
    def unsaved(self) -> bool:
        return self.code != self._saved and len(self.code) > 0

    @property
    def settled(self) -> bool:
        """Whether the position drawn is the user's code."""
        return self.position.code is self.code

    @property
    def checking(self) -> bool:
        return self._background.busy

    @property
    def can_undo(self) -> bool:
        return bool(self._undo) and not self.locked

    @property
    def can_redo(self) -> bool:
        return bool(self._redo) and not self.locked

    def open(self, code: Code, path: Path | None = None) -> None:
        self._undo.clear()
        self._redo.clear()
        self._saved, self.path = code, path
        self._set(code)

    def mark_saved(self, code: Code, path: Path) -> None:
        self._saved, self.path = code, path
        self.changed.emit()

    def replace(self, code: Code) -> None:
        """As one step that can be undone."""
        if code != self.code or recorded_symmetry(code) != recorded_symmetry(self.code):
            self._undo.append(self.code)
            self._redo.clear()
            while len(self._undo) > 1 and sum(map(len, self._undo)) > _UNDO_WORDS:
                self._undo.popleft()
        self._set(code)

    def toggle(self, word: int) -> None:
        code = self.code
        if self.locked or code.space != self.position.code.space:
            return
        at = int(np.searchsorted(code.indices, word))
        present = at < len(code) and code.indices[at] == word
        self.replace(
            Code(
                code.space,
                np.delete(code.indices, at) if present else np.insert(code.indices, at, word),
                code.radius,
            )
        )
        self.edited.emit()

    def undo(self) -> None:
        if self.can_undo:
            self._redo.append(self.code)
            self._set(self._undo.pop())

    def redo(self) -> None:
        if self.can_redo:
            self._undo.append(self.code)
            self._set(self._redo.pop())

    def point_at(self, word: int | None) -> None:
        if word != self.pointer:
            self.pointer = word
            self.marks_changed.emit()

    def show_hint(self, word: int | None) -> None:
        self.hint = word
        self.marks_changed.emit()

    def draw(self, code: Code, move: Move | None = None) -> None:
        """Show a code without making it the user's."""
        self._to_draw, self.move, self.hint = code, move, None
        if not can_draw(code):
            self._list_and_check(code)
        elif code is self.position.code:
            self._background.cancel()
            self.changed.emit()
        elif code.space.size * (code.radius + 1) <= 2 * _INSTANT_WORDS:
            self._background.cancel()
            self._take(position_of(code))
        elif not (self._background.busy and self.position.drawable):
            self._background.run(lambda: position_of(code), self._take, self.failed.emit)

    def close(self) -> None:
        self._background.close()

    def _list_and_check(self, code: Code) -> None:
        """The words show at once, and the verdict when it comes."""
        if code is not self.position.code:
            self.position, self.pointer = unchecked_position(code), None
            self._background.run(lambda: position_of(code), self._take, self._leave_unchecked)
        self.changed.emit()

    def _leave_unchecked(self, error: BaseException) -> None:
        self.changed.emit()
        if not isinstance(error, Stopped):
            self.failed.emit(error)

    def _set(self, code: Code) -> None:
        self.code = code
        self.draw(code)
        if not self.settled:
            self.changed.emit()

    def _take(self, position: Position) -> None:
        if position.code.space == self._to_draw.space:
            if position.code.space != self.position.code.space:
                self.pointer = None
            self.position = position
            self.changed.emit()
        if position.code is not self._to_draw:
            self.draw(self._to_draw, self.move)
