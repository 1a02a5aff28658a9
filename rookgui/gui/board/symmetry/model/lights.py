"""What lights up in each picture when a syndrome, a square or a column is pointed at."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rookgui.gui.board.symmetry.model import wording
from rookgui.gui.board.symmetry.model.analysis import Analysis

NO_CELLS = np.empty(0, np.int64)
# From one cell to another, with a label.
Arrow = tuple[int, int, str]


class Light(NamedTuple):
    """All but the `lit` cells are veiled, if there are any."""

    pointer: int | None = None
    lit: np.ndarray = NO_CELLS
    outlined: np.ndarray = NO_CELLS
    arrows: tuple[Arrow, ...] = ()


def column_light(analysis: Analysis, column: int) -> Light:
    """On the syndromes."""
    reached = np.flatnonzero(analysis.reached_by(column))
    return Light(lit=reached, outlined=reached[~analysis.chosen[reached]])


def small_light(analysis: Analysis, syndrome: int) -> Light:
    if not analysis.has_cosets:
        return Light(int(analysis.small_cells(np.array([syndrome]))[0]))
    if analysis.has_orbits:
        orbit = np.flatnonzero(analysis.orbit(syndrome))
        return Light(syndrome, orbit, orbit, _to_images(analysis, syndrome, int))
    if step := analysis.covering_step(syndrome):
        name = "+" + wording.multiple_text(analysis.projection, step)
        return Light(syndrome, arrows=((step.member, syndrome, name),))
    return Light(syndrome, outlined=analysis.projection.sums.add(analysis.reach, syndrome))


def board_light(analysis: Analysis, syndrome: int, word: int | None) -> Light:
    if analysis.board is None:
        return Light()
    lit = np.flatnonzero(analysis.orbit(syndrome)[analysis.board.syndromes])
    syndromes = analysis.board.syndromes[lit]
    if analysis.has_cosets:
        return Light(word, lit, lit[syndromes == syndrome])
    arrows = _to_images(analysis, syndrome, lambda image: int(lit[syndromes == image][0]))
    return Light(word, lit, lit, () if word is None else arrows)


def _to_images(analysis: Analysis, syndrome: int, cell_of: Callable[[int], int]) -> tuple[Arrow, ...]:
    images = [int(images[syndrome]) for images in analysis.projection.images]
    return tuple(
        (cell_of(syndrome), cell_of(image), wording.subscripted("g", images.index(image) + 1))
        for image in set(images) - {syndrome}
    )
