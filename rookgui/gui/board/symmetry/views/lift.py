"""The animation: each member of S flies from the small picture to the board, and becomes its rooks."""

import numpy as np
from PySide6.QtCore import QAbstractAnimation, QPointF, QRectF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from rookgui.gui.board.symmetry.follower import Follower
from rookgui.gui.board.symmetry.model.analysis import LiftStep, lift_steps
from rookgui.gui.board.symmetry.model.lights import NO_CELLS, Light
from rookgui.gui.board.symmetry.model.wording import lift_text
from rookgui.gui.board.symmetry.views.picture import Picture
from rookgui.gui.board.views.cells import draw_rook
from rookgui.gui.common.background import Background
from rookgui.gui.common.theme import Theme

# Of a step's time: the rooks set off one after another, each flies for a while, and then all rest.
_SETTING_OFF, _FLIGHT = 0.25, 0.55
# A larger step is shown by a sample of its rooks, which keeps a frame quick.
_MOST_FLYING = 250
_SMALLEST_PIECE = 9


class Lift(QWidget):
    """Lies over the picture while it plays."""

    changed = Signal()
    played = Signal()

    def __init__(self, picture: Picture, follower: Follower, theme: Theme) -> None:
        super().__init__(picture)
        self._picture, self._follower, self._theme = picture, follower, theme
        self.step_milliseconds, self.caption = 1200, ""
        self._steps: list[LiftStep] = []
        self._number, self._time = 0, 0.0
        self._flying = self._origins = NO_CELLS
        self._background, self._clock = Background(self), QVariantAnimation(self)
        self._clock.valueChanged.connect(self._advance)
        self._clock.finished.connect(self.finish)
        follower.changed.connect(self.stop)
        self.hide()

    @property
    def possible(self) -> bool:
        analysis = self._follower.analysis
        return analysis is not None and analysis.board is not None and len(analysis.code) > 0

    @property
    def playing(self) -> bool:
        return self._background.busy or bool(self._steps)

    def play(self) -> None:
        analysis = self._follower.analysis
        if analysis and self.possible and not self.playing:
            self._background.run(lambda: lift_steps(analysis), self._begin, self._fail)
            self.changed.emit()

    def stop(self) -> None:
        if self.playing:
            self._background.cancel()
            self._clock.stop()
            self._steps, self.caption = [], ""
            self.hide()
            self._picture.refresh()
            self.changed.emit()

    def finish(self) -> None:
        """At its end, or skipped to it."""
        self.stop()
        self.played.emit()

    def close_down(self) -> None:
        self._clock.stop()
        self._background.close()

    def _begin(self, steps: list[LiftStep]) -> None:
        self._clock.setStartValue(1.0)
        self._clock.setEndValue(float(len(steps)))
        self._clock.setDuration(self.step_milliseconds * (len(steps) - 1))
        self._steps, self._number = steps, 0
        self._picture.board.fit()
        self._picture.small.fit()
        self._clock.start()
        self._advance(1.0)
        self.show()

    def _advance(self, clock: float) -> None:
        picture, analysis = self._picture, self._follower.analysis
        if analysis is None or self._clock.state() != QAbstractAnimation.State.Running:
            return
        number = min(int(clock), len(self._steps) - 1)
        self._time, step = clock - number, self._steps[number]
        table = step.board if self._time >= _SETTING_OFF + _FLIGHT else self._steps[number - 1].board
        if picture.board.table is not table:
            picture.show_board(table)
        if number != self._number:
            self._number, self.caption = number, lift_text(analysis, step)
            members = np.flatnonzero(np.isin(analysis.projection.orbit_of, step.orbits))
            picture.small.shine(Light(outlined=np.unique(analysis.small_cells(members))))
            self._flying = step.rooks[:: -(-len(step.rooks) // _MOST_FLYING)]
            self._origins = analysis.small_cells(step.board.syndromes[self._flying])
            self.changed.emit()
        self.setGeometry(picture.rect())
        self.update()

    def _fail(self, error: BaseException) -> None:
        self._follower.report(error)
        self.changed.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        small, board = self._picture.small, self._picture.board
        if not self._steps or self._time >= _SETTING_OFF + _FLIGHT:
            return
        start = small.centres(self._origins) + small.pos().toTuple()
        end = board.centres(self._flying) + board.pos().toTuple()
        # Those that go farthest set off first, so that the flock spreads out.
        share = np.clip((self._time - np.linspace(_SETTING_OFF, 0, len(end))) / _FLIGHT, 0, 1)
        eased = share * share * (3 - 2 * share)
        places = start + (end - start) * eased[:, None]
        # A slight arc parts the rooks that would fly along one line.
        places[:, 1] -= np.sin(np.pi * eased) * 0.12 * np.abs(end - start)[:, 0]
        first, last = max(small.cell_size, _SMALLEST_PIECE), max(board.cell_size, 2)
        colours = self._theme.colours
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for (x, y), flown in zip(places[share > 0].tolist(), eased[share > 0].tolist(), strict=True):
                size, colour = first + (last - first) * flown, colours.accent if flown < 1 else colours.rook
                if size >= _SMALLEST_PIECE:
                    draw_rook(painter, QPointF(x, y), size, colour)
                else:
                    painter.fillRect(QRectF(x - size / 2, y - size / 2, size, size), QColor(colour))
