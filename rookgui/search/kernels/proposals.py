"""Where quotients come from: a new or slightly changed symmetry, from each of three sources."""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.geometry import Geometry
from rookgui.search.kernels.groups import (
    AFFINE,
    ANY,
    LINEAR,
    mean_movement,
    negation,
    normaliser,
    order_of,
    random_member,
    random_power,
    shifted,
    with_row,
)
from rookgui.search.kernels.jit import helper, int64, kernel
from rookgui.search.kernels.matrices import closure, grown, reduced, syndrome_count, thinned, with_new_column
from rookgui.search.kernels.orbits import Orbits, joined_orbits, merged, orbits_of
from rookgui.search.kernels.randomness import below, uniform
from rookgui.search.kernels.syndromes import Syndromes, reach_of, syndromes_of

ANY_GROUPS, AFFINE_GROUPS, COLUMNS, PROJECTIVE = range(4)
# The work of drawing one symmetry or one row, in the units of the local search: roughly nanoseconds.
_DRAW_WORK = 5000


class Symmetry(NamedTuple):
    """A code with this symmetry is a union of the group's orbits on the syndromes of the rows."""

    group: np.ndarray
    rows: np.ndarray


class Proposal(NamedTuple):
    symmetry: Symmetry
    syndromes: Syndromes
    orbits: Orbits
    work: int


@helper
def _realised(geometry: Geometry, symmetry: Symmetry) -> Proposal:
    syndromes = syndromes_of(geometry, reduced(geometry, symmetry.rows))
    work = _DRAW_WORK * (2 + len(symmetry.group)) + syndromes.size * (2 + 5 * len(symmetry.group))
    return Proposal(symmetry, syndromes, orbits_of(geometry, syndromes, symmetry.group), work)


@kernel
def subgroup(rng: np.ndarray, group: np.ndarray) -> np.ndarray:
    """Generators for a part of the group, which by chance may be all of it."""
    kept, style = group[:0].copy(), uniform(rng)
    if style < 0.3:
        for _ in range(1 + below(rng, len(group) - 1) if len(group) > 1 else 0):
            kept = with_row(kept, random_power(rng, random_member(rng, group), int64(1000)))
        return kept
    dropped, second = below(rng, len(group)), below(rng, 4 * len(group))
    for number in range(len(group)):
        if number != dropped and number != second:
            kept = with_row(kept, group[number])
        elif style < 0.55:
            weaker = random_power(rng, group[number], order_of(group[number]) - 1)
            if order_of(weaker) > 1:
                kept = with_row(kept, weaker)
    return kept


@helper
def _new_generator(
    geometry: Geometry, rng: np.ndarray, group: np.ndarray, kind: int, largest_order: int
) -> np.ndarray:
    """A normalising symmetry that moves words far, since orbits of close words cover badly. May be empty."""
    generator = normaliser(geometry, rng, group, kind)
    if len(generator):
        generator = random_power(rng, generator, largest_order)
        if mean_movement(geometry, rng, generator) > 0.45 + 0.45 * uniform(rng):
            return generator
    return generator[:0]


@helper
def _group_proposal(geometry: Geometry, rng: np.ndarray, parent: Symmetry, kind: int, nodes: int) -> Proposal:
    """Part of the parent's group, grown until the whole space has between nodes / 3 and `nodes` orbits."""
    group, rows = subgroup(rng, parent.group), parent.rows
    _, syndromes, orbits, work = _realised(geometry, Symmetry(group, rows))
    for _ in range(40):
        count = len(orbits.leader)
        if count <= nodes:
            break
        generator = _new_generator(geometry, rng, group, kind, min(3 * count // nodes, 200))
        work += _DRAW_WORK
        if len(generator):
            forest, fewer = joined_orbits(geometry, syndromes, orbits, generator, len(generator) > 0)
            work += _DRAW_WORK + 6 * count
            if nodes <= 3 * fewer and fewer <= 0.7 * count:
                group, orbits = with_row(group, generator), merged(orbits, forest)
                work += syndromes.size // 2 + 2 * count
    return Proposal(Symmetry(group, rows), syndromes, orbits, work)


@helper
def _order_estimate(group: np.ndarray) -> int:
    order = 1
    for generator in range(len(group)):
        order = min(order * order_of(group[generator]), 10**6)
    return order


@helper
def _widest_rows(geometry: Geometry, rng: np.ndarray, base: Symmetry, most: int, draws: int) -> np.ndarray:
    """Of a few ways to grow the rows, the one where a syndrome reaches the most others."""
    widest, most_reached = base.rows, 0.0
    for _ in range(draws):
        rows = grown(geometry, rng, base.group, base.rows, most)
        reached = len(reach_of(geometry, syndromes_of(geometry, rows))) + 0.5 * len(rows) / rows.shape[1]
        if reached > most_reached:
            widest, most_reached = rows, reached
    return widest


@helper
def _small_affine_group(geometry: Geometry, rng: np.ndarray, group: np.ndarray, most: int) -> np.ndarray:
    kind = AFFINE if uniform(rng) < 0.6 else LINEAR
    if len(group) == 0 and order_of(geometry.scaling) > 2 and uniform(rng) < 0.4:
        # Matrices over GF(q), which random symmetries of its additive group seldom lead to.
        group = with_row(group, random_power(rng, geometry.scaling, most))
    wanted = len(group) + 1
    while uniform(rng) < 0.55:
        wanted += 1
    for _ in range(4 * wanted + 4):
        if len(group) < wanted and 2 * _order_estimate(group) <= most:
            generator = _new_generator(geometry, rng, group, kind, min(most // _order_estimate(group), 200))
            if len(generator):
                group = with_row(group, generator)
    return group


@helper
def _projective_proposal(
    geometry: Geometry, rng: np.ndarray, parent: Symmetry, nodes: int, most_syndromes: int
) -> Proposal:
    group, rows, change = parent.group, parent.rows, uniform(rng)
    draws = 1 + below(rng, int64(4))
    if len(rows) == 0 or change < 0.25:
        group = _small_affine_group(
            geometry, rng, subgroup(rng, group), max(min(most_syndromes // nodes, 1000), 2)
        )
        if uniform(rng) < 0.25 and order_of(negation(geometry)) > 1:
            group = with_row(group, negation(geometry))
        rows = rows[:0].copy()
    elif change < 0.55:
        rows = thinned(geometry, rng, group, rows)
    else:
        group, draws = _regrouped(geometry, rng, parent), int(change > 0.85)
    most = min(nodes * _order_estimate(group), most_syndromes)
    rows = _widest_rows(geometry, rng, Symmetry(group, rows), most, draws)
    symmetry, syndromes, orbits, work = _realised(geometry, Symmetry(group, rows))
    return Proposal(symmetry, syndromes, orbits, work + _DRAW_WORK * (4 + 2 * draws * (2 + len(rows))))


@helper
def _regrouped(geometry: Geometry, rng: np.ndarray, parent: Symmetry) -> np.ndarray:
    """Another group that preserves the parent's rows."""
    group, rows, change = parent.group, parent.rows, uniform(rng)
    if len(group) and change < 0.25:
        group, moved = group.copy(), below(rng, len(group))
        for point, image in enumerate(shifted(geometry, rng, group[moved])):
            group[moved, point] = image
        return group
    if change < 0.75:
        group = subgroup(rng, group)
    for _ in range(24 if change > 0.45 else 0):
        generator = _new_generator(geometry, rng, group, int64(AFFINE), int64(24))
        if len(generator):
            alone = with_row(group[:0].copy(), generator)
            if len(closure(geometry, alone, rows, int64(0), syndrome_count(geometry, rows))) == len(rows):
                return with_row(group, generator)
    return group


@helper
def _column_proposal(
    geometry: Geometry, rng: np.ndarray, parent: Symmetry, nodes: int, most: int
) -> Proposal:
    """A random matrix, with or without x → −x, or the parent's with one column changed."""
    group, rows = parent.group, parent.rows
    if len(rows):
        rows = with_new_column(geometry, rng, rows)
    else:
        if uniform(rng) < 0.5 and order_of(negation(geometry)) > 1:
            group = with_row(group, negation(geometry))
        unrestricted = Symmetry(group[:0].copy(), rows)
        rows = _widest_rows(geometry, rng, unrestricted, min(nodes << len(group), most), int64(3))
    symmetry, syndromes, orbits, work = _realised(geometry, Symmetry(group, rows))
    return Proposal(symmetry, syndromes, orbits, work + _DRAW_WORK * (2 if len(parent.rows) else 12))


@helper
def propose(
    geometry: Geometry, rng: np.ndarray, source: int, parent: Symmetry, nodes: int, most: int
) -> Proposal:
    """A symmetry near the parent, aiming at `nodes` orbits on at most `most` syndromes."""
    if source == COLUMNS:
        return _column_proposal(geometry, rng, parent, nodes, most)
    if source == PROJECTIVE:
        return _projective_proposal(geometry, rng, parent, nodes, most)
    return _group_proposal(geometry, rng, parent, ANY if source == ANY_GROUPS else AFFINE, nodes)
