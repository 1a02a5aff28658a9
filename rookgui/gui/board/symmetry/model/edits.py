"""Changes that keep a code symmetric. Each gives the new code, with a recipe that rebuilds it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.targets import is_target
from rookgui.gui.board.symmetry.model.analysis import Analysis
from rookgui.search.symmetry.projection import Projection

# Random columns to try before giving up. Where any other column will do, about half of them do.
_DRAWS = 100


class Edit(NamedTuple):
    code: Code
    projection: Projection
    note: str = ""


def _lifted(projection: Projection, chosen: np.ndarray, like: Code, note: str = "") -> Edit:
    code = projection.lifted(chosen, like)
    targets = code.targets
    if targets and targets.inside and not is_target(targets)[np.setdiff1d(code.indices, like.indices)].all():
        raise RookguiError("that would put a rook on a blocked square")
    return Edit(code, projection, note)


def toggled(analysis: Analysis, syndrome: int) -> Edit:
    """Put the syndrome into S or take it out, with its whole orbit."""
    return _lifted(analysis.projection, analysis.chosen ^ analysis.orbit(syndrome), analysis.code)


def emptied(analysis: Analysis) -> Edit:
    return _lifted(analysis.projection, np.zeros_like(analysis.chosen), analysis.code)


def with_next_entry(analysis: Analysis, column: int, row: int) -> Edit:
    """Count one entry up, past any value that would lower the matrix's rank."""
    matrix, modulus = analysis.projection.matrix, int(analysis.projection.row_moduli[row])
    unit = np.arange(len(matrix)) == row
    return _with_column(
        analysis, column, ((matrix[:, column] + more * unit) % modulus for more in range(1, modulus))
    )


def with_random_column(analysis: Analysis, column: int, rng: np.random.Generator) -> Edit:
    """The move of the paper's annealer: a column gives way to one that the matrix lacks, if there is one."""
    projection = analysis.projection
    moduli = np.where(projection.row_moduli == projection.geometry.modulus[column], projection.row_moduli, 1)
    draws = rng.integers(moduli, size=(_DRAWS, len(moduli)))

    def candidates() -> Iterator[np.ndarray]:
        for unlike in (projection.matrix.T, projection.matrix.T[[column]]):
            yield from (draw for draw in draws if draw.any() and (draw != unlike).any(axis=1).all())

    return _with_column(analysis, column, candidates())


def _with_column(analysis: Analysis, column: int, candidates: Iterable[np.ndarray]) -> Edit:
    for entries in candidates:
        if projection := analysis.projection.with_column(column, entries):
            note = "The group belonged to the old matrix, and is dropped." if analysis.has_orbits else ""
            return _lifted(projection, analysis.chosen, analysis.code, note)
    raise RookguiError("that change would lower the matrix's rank, and leave some syndromes with no words")


def under_symmetry(
    code: Code, matrix: str = "", generators: str = "", syndromes: Iterable[str] | None = None
) -> Edit:
    """A code for the same problem, whose S is these syndromes, such as "2121", with their orbits.

    With none given, it has the same rooks if they have this symmetry, and else no rooks.
    """
    projection = Projection.typed(code.space, matrix, generators)
    if syndromes is None and (chosen := projection.chosen_by(code)) is not None:
        return _lifted(projection, chosen, code)
    members = projection.syndromes.indices([[int(digit, 36) for digit in text] for text in syndromes or ()])
    lost = syndromes is None
    note = "The rooks did not have this symmetry, so they are lifted. Undo brings them back." if lost else ""
    return _lifted(projection, np.isin(projection.orbit_of, projection.orbit_of[members]), code, note)
