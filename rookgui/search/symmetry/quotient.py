"""The quotient: the weighted cover problem that a symmetry's orbits make.

Each orbit is a target, and a site that costs its number of words. At a large radius a code is smaller than
most orbits, so only the short ones can be sites, and the quotient is far from square.
"""

from typing import NamedTuple

import numpy as np

from rookgui.search.cover.bits import BLOCK, transposed
from rookgui.search.cover.problem import CoverProblem, Sets
from rookgui.search.jit import helper, kernel, lean_helper
from rookgui.search.jit.arrays import Int32s, Int64s, Uint32s, Uint64Table, int64
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.orbits import Orbits, counting
from rookgui.search.symmetry.syndromes import Sums, Syndromes, fold, reach_of, spread

# Beyond these a quotient takes over 50 MB, and longer to build than a task should.
MOST_EDGES = 12_000_000
_MOST_DENSE_ORBITS = 16_384
MOST_TARGETS = 250_000
# A code of only a few long orbits is a matter of luck, and more bits than these buy little of that.
_FEW_MEMBERS, _FEW_SITES, _FEW_MEMBERS_BITS = 4, 1024, 2**24
# From here on every affordable quotient is dense, so nothing is learnt by listing a ball.
WIDE_BALL = 750


class Quotient(NamedTuple):
    problem: CoverProblem
    orbit_of_site: Uint32s  # rising
    sizes: Int64s  # by orbit, in syndromes
    work: int  # of building it


@lean_helper
def is_dense(orbits: int, reached: int) -> bool:
    """Whether bits are quicker than lists, when a syndrome reaches so many."""
    return reached >= 48 and orbits <= min(24 * reached, _MOST_DENSE_ORBITS)


@lean_helper
def is_affordable(orbits: int, reached: int) -> bool:
    return is_dense(orbits, reached) or orbits * reached <= MOST_EDGES


@lean_helper
def _connect(sums: Sums, orbits: Orbits, steps: Int64s, near: Sets, listed_for: Int32s) -> None:
    """List, once each, the orbits that a step from each orbit's leader lands in."""
    start, items, label, end = near.start, near.items, orbits.label, np.uint64(0)
    for orbit in range(len(orbits.leader)):
        centre = spread(sums, orbits.leader[orbit])
        for step in steps:
            other = label[fold(sums, centre + step)]
            items[end] = other
            end += np.uint64(listed_for[other] != orbit + 1)
            listed_for[other] = orbit + 1
        start[orbit + 1] = end


@lean_helper
def _widen(near: Sets, rows: Uint64Table, wider: Uint64Table) -> None:
    for orbit in range(len(rows)):
        union = wider[orbit]
        for entry in range(near.start[orbit], near.start[orbit + 1]):
            row = rows[near.items[entry]]
            for block in range(len(union)):
                union[block] |= row[block]


@helper
def _sites_within(radius: int, near: Sets, orbit_of_site: Uint32s) -> Uint64Table:
    """Symmetries keep distances, so orbits are within the radius when that many single changes link them."""
    rows = np.zeros((len(near.start) - 1, (len(orbit_of_site) + BLOCK - 1) // BLOCK), np.uint64)
    for site, orbit in enumerate(orbit_of_site):
        for entry in range(near.start[orbit], near.start[orbit + 1]):
            rows[near.items[entry], site // BLOCK] |= np.uint64(1) << np.uint64(site % BLOCK)
    for _ in range(radius - 1):
        wider = np.zeros(rows.shape, np.uint64)
        _widen(near, rows, wider)
        rows = wider
    return rows


@helper
def _short_orbits(sizes: Int64s, most: int) -> Uint32s:
    """Those of at most this size, less the longest for as long as their bits would take too much room."""
    short, longest = np.zeros(len(sizes), np.uint32), most
    while True:
        count = kept = 0
        for orbit, size in enumerate(sizes):
            if size <= longest:
                short[count], kept = orbit, max(kept, size)
                count += 1
        few_members = kept * _FEW_MEMBERS > most
        if count <= _FEW_SITES or count * len(sizes) <= (
            _FEW_MEMBERS_BITS if few_members else _MOST_DENSE_ORBITS**2
        ):
            return short[:count]
        longest = kept - 1


@helper
def _neighbours(syndromes: Syndromes, orbits: Orbits, steps: Int64s) -> Sets:
    count = len(orbits.leader)
    near = Sets(
        start=np.zeros(count + 1, np.uint32),
        items=np.empty(count * min(count, len(steps)) + 1, np.uint32),
        rows=np.zeros((0, 0), np.uint64),
    )
    _connect(syndromes.sums, orbits, steps, near, np.zeros(count, np.int32))
    return near


@helper
def _with_hubs(
    geometry: Geometry, syndromes: Syndromes, orbits: Orbits, sizes: Int64s
) -> tuple[Sets, Int64s]:
    """The neighbours and sizes of coloured orbits, followed by those of the hubs.

    A hub is one step from all the orbits that differ only in colour. It is a target, and never a site.
    """
    count, colours = len(sizes), geometry.sizes[0]
    others = _neighbours(syndromes, orbits, syndromes.of_point[colours:])
    leaves = _neighbours(syndromes, orbits, syndromes.of_point[:colours])
    hub_of, first_leaf, end = np.zeros(count, np.int64), np.zeros(2 * count, np.int64), count
    all_sizes = np.zeros(2 * count, np.int64)
    for orbit in range(count):
        if not hub_of[orbit]:
            for entry in range(leaves.start[orbit], leaves.start[orbit + 1]):
                hub_of[leaves.items[entry]] = end
            first_leaf[end] = orbit
            end += 1
        first_leaf[orbit], all_sizes[orbit] = orbit, sizes[orbit]
        all_sizes[hub_of[orbit]] += sizes[orbit]
    start, items = np.zeros(end + 1, np.uint32), np.empty(2 * (len(others.items) + count), np.uint32)
    filled = 0
    for node in range(end):
        orbit, is_hub = first_leaf[node], node >= count
        for entry in range(others.start[orbit], others.start[orbit + 1]):
            items[filled] = hub_of[others.items[entry]] if is_hub else int64(others.items[entry])
            filled += 1
        for entry in range(
            leaves.start[orbit], leaves.start[orbit + 1] if is_hub else leaves.start[orbit] + 1
        ):
            items[filled] = int64(leaves.items[entry]) if is_hub else hub_of[orbit]
            filled += 1
        start[node + 1] = filled
    return Sets(start, items, others.rows), all_sizes[:end]


@kernel
def narrow_reach(geometry: Geometry, syndromes: Syndromes) -> Int64s:
    """The reach, or nothing if the ball is wide. Colours have none, since they are no step apart."""
    if geometry.ball >= WIDE_BALL or geometry.coloured:
        return np.zeros(0, np.int64)
    return reach_of(geometry.radius, syndromes)


@lean_helper
def can_build(orbits: int, reached: int) -> bool:
    """`reached` is the length of `narrow_reach`."""
    return is_affordable(orbits, reached) if reached else orbits <= MOST_TARGETS


@kernel
def quotient_of(
    geometry: Geometry, syndromes: Syndromes, orbits: Orbits, reach: Int64s, most_words: int
) -> Quotient:
    """With an empty reach it is dense. A dense one has no site of more than `most_words`."""
    count, fibre = len(orbits.leader), geometry.words // syndromes.size
    dense = not len(reach) or is_dense(count, len(reach))
    sizes = np.zeros(count, np.int64)
    for orbit in orbits.label:
        sizes[orbit] += 1
    if dense:
        orbit_of_site, steps = _short_orbits(sizes, most_words // fibre), syndromes.of_point
    else:
        orbit_of_site, steps = counting(count), reach
    cost = np.zeros(len(orbit_of_site), np.int64)
    for site, orbit in enumerate(orbit_of_site):
        cost[site] = fibre * sizes[orbit]
    if geometry.coloured and len(cost):
        sites_of, sizes = _with_hubs(geometry, syndromes, orbits, sizes)
    else:  # with no site, no step matters
        sites_of = _neighbours(syndromes, orbits, steps if len(cost) else steps[:0])
    targets_of, count = sites_of, len(sizes)
    start, items, _ = sites_of
    edges = int64(start[count])
    work = 2 * (syndromes.size + count * len(steps) * (len(cost) > 0) + edges) + 30 * count
    if dense:
        rows = _sites_within(geometry.radius, sites_of, orbit_of_site)
        targets_of = sites_of = Sets(start, items, rows)
        work += 4 * rows.size + (geometry.radius - 1) * edges * (3 + rows.shape[1] // 6)
        if len(cost) < count:
            targets_of = Sets(start, items, transposed(rows, len(cost)))
            work += 6 * rows.size
    return Quotient(CoverProblem(cost, count, targets_of, sites_of), orbit_of_site, sizes, work)


@helper
def orbits_at(quotient: Quotient, sites: Uint32s) -> Uint32s:
    orbits = np.zeros(len(sites), np.uint32)
    for position, site in enumerate(sites):
        orbits[position] = quotient.orbit_of_site[site]
    return orbits
