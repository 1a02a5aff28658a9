"""Draws cells in the colours of their orbits. Where there is room, each also has its orbit's number."""

from functools import cache

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from rookgui.gui.board.models.position import BLOCKED, MORE, ONCE, ROOK, SPARE_ROOK, UNCOVERED
from rookgui.gui.board.views.cells import Frame, draw_rook, draw_rules, fill_cells
from rookgui.gui.common.theme import Colours, blend, translucent

# Hues a golden angle apart, at three levels of lightness in turn, so that no two near numbers look alike.
_PALETTE, _GOLDEN_TURN = 39, 0.381966
_LIGHTNESS_ON_LIGHT, _LIGHTNESS_ON_DARK = (0.76, 0.84, 0.69), (0.42, 0.35, 0.49)
_COVERED_FADE = 0.45
# Marks are left out of smaller cells, and beyond this number, which keeps a redraw quick.
_SMALLEST_MARKED, _MOST_MARKED = 10, 1600
# From this size a cell has room for both a number and a mark.
_ROOMY = 30


def _hue(number: int) -> float:
    return (0.58 + number * _GOLDEN_TURN) % 1


def _is_light(card: str) -> bool:
    return QColor(card).lightness() > 128


@cache
def _fills(card: str) -> list[str]:
    """Each colour in full, and then faded."""
    levels, saturation = (_LIGHTNESS_ON_LIGHT, 0.62) if _is_light(card) else (_LIGHTNESS_ON_DARK, 0.42)
    full = [QColor.fromHslF(_hue(at), saturation, levels[at % 3]).name() for at in range(_PALETTE)]
    return full + [blend(colour, card, _COVERED_FADE) for colour in full]


def draw_orbit_dots(
    painter: QPainter, centres: np.ndarray, orbits: np.ndarray, side: float, card: str
) -> None:
    """Rooks on cells too small for anything else, in a strong shade of their orbits' colours."""
    painter.setPen(Qt.PenStyle.NoPen)
    for shade in np.unique(orbits % _PALETTE).tolist():
        painter.setBrush(QColor.fromHslF(_hue(shade), 0.75, 0.38 if _is_light(card) else 0.68))
        corners = (centres[orbits % _PALETTE == shade] - side / 2).tolist()
        painter.drawRects([QRectF(x, y, side, side) for x, y in corners])
    painter.setBrush(Qt.BrushStyle.NoBrush)


def draw_orbit_cells(
    painter: QPainter, frame: Frame, orbits: np.ndarray, states: np.ndarray, colours: Colours
) -> None:
    """Both arrays are indexed by column, then row. An orbit of -1 is no cell."""
    marked = frame.cell >= _SMALLEST_MARKED and orbits.size <= _MOST_MARKED
    rooks, fills = (states == ROOK) | (states == SPARE_ROOK), _fills(colours.card)
    shades = orbits % _PALETTE + _PALETTE * ((states == ONCE) | (states == MORE))
    special = [orbits < 0, states == BLOCKED, rooks & (not marked)]
    shades = np.select(special, list(range(len(fills), len(fills) + len(special))), shades)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    fill_cells(painter, frame, shades, [*fills, colours.card, colours.blocked, colours.rook])
    if frame.cell >= 6:
        width = 2 if frame.cell >= _ROOMY else 0
        draw_rules(painter, frame, states.shape, (1, 1), QPen(QColor(colours.card), width))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if marked:
        painter.save()
        _draw_marks(painter, frame, states, colours)
        _draw_numbers(painter, frame, np.where(rooks & (frame.cell < _ROOMY), -1, orbits), colours)
        painter.restore()


def _draw_marks(painter: QPainter, frame: Frame, states: np.ndarray, colours: Colours) -> None:
    for state, colour in ((ROOK, colours.rook), (SPARE_ROOK, colours.spare_rook)):
        for column, row in np.argwhere(states == state).tolist():
            centre = frame.rect(column, row).center()
            draw_rook(painter, centre, frame.cell * 0.78, colour, hollow=state == SPARE_ROOK)
    if frame.cell >= _ROOMY:
        # As on the board, crosses fade while nearly every cell would have one.
        opacity, arm = 0.7 * QColor(colours.uncovered_mark).alphaF(), frame.cell * 0.1
        painter.setPen(
            QPen(translucent(colours.text, opacity), frame.cell * 0.035, c=Qt.PenCapStyle.RoundCap)
        )
        for column, row in np.argwhere(states == UNCOVERED).tolist():
            x, y = frame.rect(column, row).center().toTuple()
            painter.drawLines([QLineF(x - arm, y - dy, x + arm, y + dy) for dy in (arm, -arm)])


def _draw_numbers(painter: QPainter, frame: Frame, orbits: np.ndarray, colours: Colours) -> None:
    roomy, digits = frame.cell >= _ROOMY, len(str(orbits.max() + 1))
    pixels = min(max(frame.cell * 0.22, 10) if roomy else frame.cell * 0.55, 1.5 * frame.cell / digits)
    if pixels < 8:
        return
    font, align = QFont(painter.font()), Qt.AlignmentFlag
    font.setPixelSize(round(pixels))
    painter.setFont(font)
    painter.setPen(translucent(colours.text, 0.85))
    for column, row in np.argwhere(orbits >= 0).tolist():
        rect, text = frame.rect(column, row), str(orbits[column, row] + 1)
        if roomy:
            painter.drawText(rect.adjusted(3, 1, 0, 0), align.AlignLeft | align.AlignTop, text)
        else:
            painter.drawText(rect, align.AlignCenter, text)
