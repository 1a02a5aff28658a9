"""A weighted cover problem: sites with costs, targets, and which site reaches which target."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rookgui.search.cover.bits import BLOCK, list_set
from rookgui.search.jit import hot_helper
from rookgui.search.jit.arrays import Int64s, Uint32s, Uint64Table


class Sets(NamedTuple):
    """One set of numbers for each site, or for each target.

    Sparse sets are listed, set i in items[start[i] : start[i + 1]], and `rows` is empty.
    Dense sets are the bits of rows[i], and nothing else is read.
    """

    start: Uint32s
    items: Uint32s
    rows: Uint64Table


class CoverProblem(NamedTuple):
    """Both directions are dense, or both sparse. A symmetric problem can give the same sets twice."""

    cost: Int64s  # by site, at least 1
    target_count: int
    targets_of: Sets  # by site
    sites_of: Sets  # by target


@hot_helper
def locate(sets: Sets, index: np.uint32, scratch: Uint32s) -> tuple[Uint32s, np.uint32, np.uint32]:
    """An array that lists one set, and the span of it that does. It may be `scratch`, until the next call."""
    if len(sets.rows):
        return scratch, np.uint32(0), np.uint32(list_set(sets.rows[index], scratch))
    return sets.items, sets.start[index], sets.start[index + 1]


def cover_problem(costs: ArrayLike, target_count: int, pairs: ArrayLike, dense: bool = False) -> CoverProblem:
    """`pairs` has a row (site, target) wherever the site reaches the target."""
    cost, links = np.array(costs, np.int64), np.asarray(pairs, np.int64).reshape(-1, 2)
    if np.any(cost < 1):
        raise ValueError("every site must cost at least 1")
    if np.any(links < 0) or np.any(links >= (len(cost), target_count)):
        raise ValueError(f"a pair names something beyond the {len(cost)} sites and {target_count} targets")
    sites, targets = np.divmod(np.unique(links @ (target_count, 1)), max(target_count, 1))
    return CoverProblem(
        cost,
        target_count,
        targets_of=_sets(sites, targets, (len(cost), target_count), dense),
        sites_of=_sets(targets, sites, (target_count, len(cost)), dense),
    )


def _sets(owners: np.ndarray, items: np.ndarray, shape: tuple[int, int], dense: bool) -> Sets:
    start = np.append(0, np.bincount(owners, minlength=shape[0]).cumsum())
    rows = np.zeros((shape[0] if dense else 0, -(-shape[1] // BLOCK)), np.uint64)
    if dense:
        np.bitwise_or.at(rows, (owners, items // BLOCK), np.uint64(1) << (items % BLOCK).astype(np.uint64))
    return Sets(start.astype(np.uint32), items[np.argsort(owners, kind="stable")].astype(np.uint32), rows)
