"""The annealer of section 4: replace a syndrome of S or a column of A, to leave no syndrome uncovered."""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.geometry import Geometry
from rookgui.search.kernels.jit import hot_helper, int64, kernel, lean_helper
from rookgui.search.kernels.randomness import below, uniform
from rookgui.search.kernels.syndromes import Sums, Syndromes, fill_reach, fold, point_syndrome, spread


class Layout(NamedTuple):
    matrix: np.ndarray  # A, in reduced echelon form, which the moves preserve
    syndromes: Syndromes
    chosen: np.ndarray  # S
    covers: np.ndarray  # by syndrome
    reach: np.ndarray  # scratch, with room for every syndrome
    seen: np.ndarray  # likewise
    old_column: np.ndarray


@hot_helper
def _count(sums: Sums, covers: np.ndarray, reach: np.ndarray, syndrome: int, amount: int) -> int:
    """Add or withdraw one syndrome's cover. Returns the change in the number uncovered."""
    centre, change = spread(sums, syndrome), 0
    for step in reach:
        near = fold(sums, centre + step)
        change -= covers[near] == 0
        covers[near] += amount
        change += covers[near] == 0
    return change


@lean_helper
def _recount(geometry: Geometry, layout: Layout) -> tuple[int, int]:
    """After the matrix changed: how many syndromes one reaches, and how many are uncovered."""
    syndromes = layout.syndromes
    for point in range(len(syndromes.of_point)):
        syndrome = point_syndrome(geometry, layout.matrix, syndromes.pivots, point)
        syndromes.of_point[point] = spread(syndromes.sums, syndrome)
    reached, uncovered = fill_reach(geometry, syndromes, layout.seen, layout.reach), syndromes.size
    for syndrome in range(syndromes.size):
        layout.covers[syndrome] = 0
    for syndrome in layout.chosen:
        uncovered += _count(syndromes.sums, layout.covers, layout.reach[:reached], syndrome, int64(1))
    return reached, uncovered


@lean_helper
def _redraw_column(geometry: Geometry, layout: Layout, rng: np.ndarray, digit: int) -> None:
    pivots, modulus, free = layout.syndromes.pivots, geometry.modulus[digit], True
    for pivot in pivots:
        free = free and pivot != digit
    for row, pivot in enumerate(pivots):
        layout.old_column[row] = layout.matrix[row, digit]
        if free and pivot < digit and geometry.modulus[pivot] == modulus:
            layout.matrix[row, digit] = below(rng, modulus)


@lean_helper
def _chain(
    geometry: Geometry, layout: Layout, rng: np.ndarray, temperature: float, moves: int
) -> tuple[int, int]:
    sums, chosen, covers = layout.syndromes.sums, layout.chosen, layout.covers
    reached, uncovered = _recount(geometry, layout)
    made = 0
    while uncovered and made < moves:
        made += 1
        # The Metropolis rule, with the draw turned into the largest rise that it accepts.
        allowed = -temperature * np.log(1 - uniform(rng))
        # A new column means a recount of all S, so columns move less often the larger S is.
        if uniform(rng) * len(chosen) < 0.5:
            digit = below(rng, len(geometry.modulus))
            _redraw_column(geometry, layout, rng, digit)
            reached, after = _recount(geometry, layout)
            if after - uncovered > allowed:
                for row in range(len(layout.matrix)):
                    layout.matrix[row, digit] = layout.old_column[row]
                reached, after = _recount(geometry, layout)
            uncovered = after
            continue
        reach, slot = layout.reach[:reached], below(rng, len(chosen))
        old, new = chosen[slot], below(rng, len(covers))
        if uniform(rng) < 0.5:
            new = int(fold(sums, spread(sums, old) + reach[below(rng, reached)]))
        rise = _count(sums, covers, reach, old, int64(-1)) + _count(sums, covers, reach, new, int64(1))
        if rise <= allowed:
            chosen[slot], uncovered = new, uncovered + rise
        else:
            _count(sums, covers, reach, new, int64(-1))
            _count(sums, covers, reach, old, int64(1))
    return uncovered, made


@kernel
def matrix_chain(
    geometry: Geometry, layout: Layout, rng: np.ndarray, temperature: float, moves: int
) -> tuple[int, int]:
    """Anneal at one temperature until S covers or the moves run out. Returns the uncovered and the moves."""
    return _chain(geometry, layout, rng, temperature, moves)
