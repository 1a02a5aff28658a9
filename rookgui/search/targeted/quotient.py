"""The weighted cover that the orbits of a group make of the targets and the sites."""

from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.coverage import distances_to
from rookgui.core.targets import Targets
from rookgui.search.cover.problem import CoverProblem, Sets
from rookgui.search.jit import kernel
from rookgui.search.jit.arrays import Uint32s
from rookgui.search.targeted.balls import Balls, list_ball

NO_SITE = 2**32 - 1


class Sites(NamedTuple):
    """The words where a codeword may stand and be of use. The targets come first."""

    words: Uint32s
    number_of: Uint32s  # by word of the space: its place in `words`, or NO_SITE
    target_count: int


class Orbits(NamedTuple):
    """Numbered in the order of their first sites, so that the targets' orbits come first."""

    label: Uint32s  # by site
    leader: Uint32s  # each orbit's first site


def sites_of(targets: Targets, radius: int) -> Sites:
    words = targets.indices
    if not targets.inside:
        distances = distances_to(Code(targets.space, words))
        near = (distances > 0) & (distances <= min(radius, targets.space.length))
        words = np.append(words, np.flatnonzero(near))
    number_of = np.full(targets.space.size, NO_SITE, np.uint32)
    number_of[words] = np.arange(len(words), dtype=np.uint32)
    return Sites(words.astype(np.uint32), number_of, len(targets))


@kernel
def _neighbours(balls: Balls, sites: Sites, orbits: Orbits, count: int) -> tuple[Uint32s, Uint32s]:
    """For each of the first `count` orbits, the orbits that have a site within the radius of it."""
    start = np.zeros(count + 1, np.uint32)
    items = np.empty(count * min(balls.size, len(orbits.leader)) + 1, np.uint32)
    ball, seen_by = np.empty(balls.size, np.uint32), np.zeros(len(orbits.leader), np.uint32)
    end = np.uint64(0)
    for orbit in range(count):
        list_ball(balls, sites.words[orbits.leader[orbit]], ball)
        for word in ball:
            site = sites.number_of[word]
            if site != NO_SITE:
                other = items[end] = orbits.label[site]
                end += np.uint64(seen_by[other] != orbit + 1)
                seen_by[other] = orbit + 1
        start[orbit + 1] = end
    return start, items[:end]


@kernel
def _inverted(start: Uint32s, items: Uint32s, count: int) -> tuple[Uint32s, Uint32s]:
    """For each of `count` numbers, the sets that hold it."""
    ends, owners = np.zeros(count + 2, np.uint32), np.empty(len(items), np.uint32)
    for item in items:
        ends[item + 2] += 1
    for item in range(count):
        ends[item + 2] += ends[item + 1]
    for owner in range(len(start) - 1):
        for entry in range(start[owner], start[owner + 1]):
            owners[ends[items[entry] + 1]] = owner
            ends[items[entry] + 1] += 1
    return ends[: count + 1], owners


QUOTIENT_KERNELS = (_neighbours, _inverted)


def quotient_of(balls: Balls, sites: Sites, orbits: Orbits) -> CoverProblem:
    no_rows, count = np.zeros((0, 0), np.uint64), len(orbits.leader)
    target_count = int(np.searchsorted(orbits.leader, sites.target_count))
    reaching = Sets(*_neighbours(balls, sites, orbits, target_count), no_rows)
    # Where every site is a target, reaching is mutual.
    reached = reaching if target_count == count else Sets(*_inverted(*reaching[:2], count), no_rows)
    return CoverProblem(np.bincount(orbits.label).astype(np.int64), target_count, reached, reaching)
