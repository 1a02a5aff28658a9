"""Keeps an analysis of the document's position while the view shows, and makes the view's edits."""

import time
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.progress import Stopped
from rookgui.gui.board.models.document import Document
from rookgui.gui.board.models.position import Position
from rookgui.gui.board.symmetry.model import edits
from rookgui.gui.board.symmetry.model.analysis import Analysis, analysed
from rookgui.gui.board.symmetry.model.edits import Edit
from rookgui.gui.common.background import Background
from rookgui.gui.common.dialogs import describe
from rookgui.gui.common.widgets import sentence
from rookgui.search.symmetry.projection import TooManySyndromes, recorded_symmetry

Value = TypeVar("Value")

# Up to this many words, the work takes a few milliseconds, and is done at once on the GUI thread.
_INSTANT_WORDS = 10_000
# While a search runs, each analysis is followed by a rest this many times as long, and no shorter than this.
_REST_FACTOR, _LEAST_REST = 30, 0.25
_CONSTRUCTED = "This code comes from a construction, which records no matrix or group."
_WORKING = "Working out the symmetry…"


class Pointer(NamedTuple):
    """A syndrome, with the square that it was reached by; or a column of the matrix."""

    syndrome: int | None = None
    word: int | None = None
    column: int | None = None


class Follower(QObject):
    """With no `analysis`, `obstacle` says why not. It may be blank if the code records no symmetry."""

    changed = Signal()
    pointed = Signal()
    syndrome_toggled = Signal()
    column_changed = Signal()

    def __init__(self, parent: QObject, document: Document) -> None:
        super().__init__(parent)
        self.document, self.pointer = document, Pointer()
        self.analysis: Analysis | None = None
        self.obstacle = self.note = ""
        self._active = False
        self._seen: Code | None = None
        self._made: Edit | None = None
        self._edits: deque[tuple[Callable[[Analysis], Edit], Callable[[], None] | None]] = deque()
        self._background, self._rng = Background(self), np.random.default_rng()
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self._follow)
        document.changed.connect(self._follow)

    @property
    def settled(self) -> bool:
        """Whether all that shows is of the user's present code."""
        return self._seen is self.document.code and not self._background.busy and not self._edits

    @property
    def working(self) -> bool:
        """Whether there is nothing to show only because the analysis is under way."""
        return self.obstacle == _WORKING

    def set_active(self, active: bool) -> None:
        """While it is not active, it does no work and holds no tables."""
        self._active = active
        if active:
            self._follow()
        else:
            self._background.cancel()
            self._edits.clear()
            self._seen = self._made = None
            self._show(None)

    def close(self) -> None:
        self._active = False
        self._background.close()

    def point_at(self, pointer: Pointer) -> None:
        if pointer != self.pointer:
            self.pointer, self.note = pointer, ""
            self.pointed.emit()

    def toggle(self, syndrome: int) -> None:
        self._edit(partial(edits.toggled, syndrome=syndrome), self.syndrome_toggled.emit)

    def change_column(self, column: int, row: int | None = None) -> None:
        """Count one of its entries up or, with no row, replace it at random."""
        if row is None:
            self._edit(
                partial(edits.with_random_column, column=column, rng=self._rng), self.column_changed.emit
            )
        else:
            self._edit(partial(edits.with_next_entry, column=column, row=row), self.column_changed.emit)

    def clear(self) -> None:
        self._edit(edits.emptied)

    def adopt(self, edit: Edit) -> None:
        self._made = edit
        self.document.replace(edit.code)
        self.document.edited.emit()
        self._say(edit.note)

    def _edit(self, change: Callable[[Analysis], Edit], done: Callable[[], None] | None = None) -> None:
        if self.document.locked:
            self._say("Stop the search to change the code.")
        elif self.analysis and self._knows(self.document.code):
            self._edits.append((change, done))
            self._follow()

    def _knows(self, code: Code) -> bool:
        """Whether a click on the picture is meant for this code."""
        return any(known and known.code is code for known in (self.analysis, self._made))

    def _say(self, note: str) -> None:
        self.note = note
        self.pointed.emit()

    def _follow(self) -> None:
        if not self._active:
            return
        document, position, analysis = self.document, self.document.position, self.analysis
        if document.locked or not self._knows(document.code):
            self._edits.clear()
        if position.code is self._seen:
            if analysis and self._edits and analysis.code is document.code and not self._background.busy:
                change, done = self._edits.popleft()
                self._run(partial(change, analysis), partial(self._edited, analysis, done), self.report)
        elif not recorded_symmetry(position.code):
            self._background.cancel()
            self._seen = position.code
            self._show(None, _CONSTRUCTED * ("construction" in position.code.details))
        elif not (document.locked and (self._background.busy or self._rest.isActive())):
            self._analyse(position)

    def _is_instant(self) -> bool:
        return not self.document.locked and self.document.position.code.space.size <= _INSTANT_WORDS

    def _may_linger(self, code: Code) -> bool:
        """Whether the present picture may stay until this code's is ready, as it would mislead no one."""
        shown = self.analysis
        if shown is None or shown.code.space != code.space:
            return False
        return self.document.locked or self._knows(code) or shown.projection.lines == recorded_symmetry(code)

    def _analyse(self, position: Position) -> None:
        self._seen, latest = position.code, self._made or self.analysis
        known = latest.projection if latest else None
        if not self._is_instant() and not self._may_linger(position.code):
            self._show(None, _WORKING)

        def work() -> tuple[Analysis, float]:
            began = time.thread_time()
            return analysed(position, known), time.thread_time() - began

        self._run(work, self._analysed, self._obstructed)

    def _run(
        self,
        work: Callable[[], Value],
        done: Callable[[Value], None],
        failed: Callable[[BaseException], None],
    ) -> None:
        if not self._is_instant():
            self._background.run(work, done, failed)
            return
        self._background.cancel()
        try:
            value = work()
        except RookguiError as error:
            failed(error)
        else:
            done(value)

    def _analysed(self, outcome: tuple[Analysis, float]) -> None:
        analysis, seconds = outcome
        if self.document.locked:
            self._rest.start(round(1000 * max(_REST_FACTOR * seconds, _LEAST_REST)))
        self._made = None if self._made and self._made.code is not self.document.code else self._made
        self._show(analysis)
        self._follow()

    def _obstructed(self, error: BaseException) -> None:
        if isinstance(error, Stopped):
            self._show(None, "Stopped before the symmetry was worked out.")
        elif isinstance(error, TooManySyndromes):
            self._show(None, f"Even the quotient is too large to draw: {error}.")
        else:
            self._show(
                None, f"The symmetry recorded with this code cannot be shown. {sentence(describe(error))}"
            )
        self._follow()

    def _edited(self, before: Analysis, done: Callable[[], None] | None, edit: Edit) -> None:
        if before.code is self.document.code and not self.document.locked:
            self.adopt(edit)
            if done:
                done()
        self._follow()

    def report(self, error: BaseException) -> None:
        self._say(sentence(describe(error)))
        self._follow()

    def _show(self, analysis: Analysis | None, obstacle: str = "") -> None:
        before = self.analysis
        if before is analysis and obstacle == self.obstacle:
            return
        if not (before and analysis and _same_shape(before, analysis)):
            self.pointer = Pointer()
        elif self.pointer.word is not None and analysis.board:
            self.pointer = Pointer(int(analysis.board.syndromes[self.pointer.word]), self.pointer.word)
        self.analysis, self.obstacle = analysis, obstacle
        if not (analysis and self._made and self._made.code is analysis.code):
            self.note = ""
        self.changed.emit()


def _same_shape(first: Analysis, second: Analysis) -> bool:
    """Whether a pointer into one means something in the other."""
    shapes = [
        (each.code.space, each.projection.syndromes, each.projection.matrix.shape, each.board is None)
        for each in (first, second)
    ]
    return shapes[0] == shapes[1]
