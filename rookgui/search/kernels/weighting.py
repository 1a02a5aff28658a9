"""Row-weighting local search for the cheapest cover of a quotient.

A step picks an uncovered node, adds the neighbour that gains most weight for its cost, removes the
members that lose least until the cost is below the best so far, and raises the weights of what is
still uncovered. Only members' losses are kept up to date. Gains are summed when they are needed,
from the few uncovered nodes, which is cheaper than maintaining them for every node.
"""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.bits import WORD, add_to_set
from rookgui.search.kernels.jit import hot_helper, int64, kernel, lean_helper
from rookgui.search.kernels.quotient import Quotient, neighbour_span
from rookgui.search.kernels.randomness import below

# Positions in Cover.tally.
MEMBERS, UNCOVERED, COST, BEST_COST, BEST_MEMBERS, STEPS, IMPROVED_AT, WORK, FULL_COST, EXHAUSTED = range(10)
NO_COVER = 2**60
# With more members than this, a removal looks at a window of them.
_REMOVAL_WINDOW = 256
# Weights rise by one, so a larger first weight lets the first steps stay close to plain descent.
_FIRST_WEIGHT = 40


class Cover(NamedTuple):
    covers: np.ndarray  # how many members cover each node
    owners: np.ndarray  # the XOR of those members
    weight: np.ndarray
    open_weight: np.ndarray  # the weight if uncovered, else 0
    loss: np.ndarray  # for a member, the weight that it alone covers
    gain: np.ndarray  # scratch; a rare overflow only spoils one choice
    per_cost: np.ndarray
    moved_at: np.ndarray
    members: np.ndarray
    uncovered: np.ndarray
    slot: np.ndarray  # where a node stands in `uncovered`
    best_members: np.ndarray
    tally: np.ndarray


@hot_helper
def _add(quotient: Quotient, cover: Cover, node: np.uint32) -> None:
    covers, owners, weight, loss, tally = cover.covers, cover.owners, cover.weight, cover.loss, cover.tally
    own, left = 0, tally[UNCOVERED]
    first, end = neighbour_span(quotient, node)
    for entry in range(first, end):
        near = quotient.neighbours[entry]
        if covers[near] == 0:
            own += weight[near]
            left -= 1
            last = cover.uncovered[np.uint64(left)]
            cover.uncovered[cover.slot[near]] = last
            cover.slot[last] = cover.slot[near]
            cover.open_weight[near] = 0
        else:
            loss[np.uint32(owners[near] if covers[near] == 1 else node)] -= weight[near]
        covers[near] += 1
        owners[near] ^= node
    loss[node] = own
    cover.members[tally[MEMBERS]] = node
    cover.moved_at[node] = tally[STEPS]
    tally[MEMBERS] += 1
    tally[UNCOVERED] = left
    tally[COST] += quotient.cost[node]


@hot_helper
def _remove(quotient: Quotient, cover: Cover, position: int) -> None:
    covers, owners, weight, loss, tally = cover.covers, cover.owners, cover.weight, cover.loss, cover.tally
    node, left = cover.members[position], tally[UNCOVERED]
    first, end = neighbour_span(quotient, node)
    for entry in range(first, end):
        near = quotient.neighbours[entry]
        covers[near] -= 1
        owners[near] ^= node
        if covers[near] == 0:
            cover.uncovered[np.uint64(left)] = near
            cover.slot[near] = left
            cover.open_weight[near] = weight[near]
            left += 1
        else:
            loss[np.uint32(owners[near] if covers[near] == 1 else node)] += weight[near]
    tally[MEMBERS] -= 1
    cover.members[position] = cover.members[tally[MEMBERS]]
    cover.moved_at[node] = tally[STEPS]
    tally[UNCOVERED] = left
    tally[COST] -= quotient.cost[node]


@hot_helper
def _sum_sparse_gains(quotient: Quotient, cover: Cover, first: np.uint32, end: np.uint32) -> None:
    """Set the gain of the nodes neighbours[first:end], from whichever side is shorter."""
    start, neighbours, gain = quotient.start, quotient.neighbours, cover.gain
    work = 0
    if cover.tally[UNCOVERED] <= int64(end - first) // 2:
        for entry in range(first, end):
            gain[neighbours[entry]] = 0
        for position in range(cover.tally[UNCOVERED]):
            node = cover.uncovered[position]
            weight = cover.weight[node]
            for entry in range(start[node], start[node + 1]):
                gain[neighbours[entry]] += weight
            work += int64(start[node + 1] - start[node]) + 8
    else:
        for candidate in range(first, end):
            node, total = neighbours[candidate], 0
            for entry in range(start[node], start[node + 1]):
                total += cover.open_weight[neighbours[entry]]
            gain[node] = total
            work += int64(start[node + 1] - start[node]) // 2 + 8
    cover.tally[WORK] += work * 2 // 3 + 16 * int64(end - first)


@hot_helper
def _sum_dense_gains(quotient: Quotient, cover: Cover, candidates: int) -> None:
    """Set the gain of every node."""
    gain, uncovered = cover.gain, cover.tally[UNCOVERED]
    for node in range(len(gain)):
        gain[node] = 0
    for node in cover.uncovered[:uncovered]:
        add_to_set(gain, quotient.rows[node], cover.weight[node])
    cover.tally[WORK] += (uncovered + 16) * (2 + quotient.rows.shape[1] * 3 // 2) + 12 * candidates


@hot_helper
def _best_addition(quotient: Quotient, cover: Cover, rng: np.ndarray) -> int:
    """The node to add, or -1 if some node has no affordable neighbour."""
    tally = cover.tally
    target = cover.uncovered[below(rng, tally[UNCOVERED])]
    first, end = neighbour_span(quotient, target)
    if len(quotient.rows):
        _sum_dense_gains(quotient, cover, int64(end - first))
    else:
        _sum_sparse_gains(quotient, cover, first, end)
    barred_since = tally[STEPS] - 1 - below(rng, int64(3))
    best, best_score, best_moved = -1, -1.0, 0
    for entry in range(first, end):
        node = quotient.neighbours[entry]
        moved = cover.moved_at[node]
        score = cover.gain[node] * cover.per_cost[node] if moved < barred_since else 0.0
        better = score > best_score or (score == best_score and moved < best_moved)
        if better and quotient.cost[node] < tally[BEST_COST]:
            best, best_score, best_moved = int(node), score, moved
    return best


@hot_helper
def _best_removal(cover: Cover, rng: np.ndarray, spared: int) -> int:
    count = cover.tally[MEMBERS]
    window = min(count, _REMOVAL_WINDOW)
    position = below(rng, count) if window < count else 0
    best, best_score, best_moved = 0, np.inf, 0
    for _ in range(window):
        node = cover.members[np.uint64(position)]
        score = cover.loss[node] * cover.per_cost[node]
        if (
            score <= best_score
            and node != spared
            and (score < best_score or cover.moved_at[node] < best_moved)
        ):
            best, best_score, best_moved = position, score, cover.moved_at[node]
        position = position + 1 if position + 1 < count else 0
    cover.tally[WORK] += 2 * window
    return best


@hot_helper
def _record_if_complete(cover: Cover) -> None:
    tally = cover.tally
    if tally[UNCOVERED] == 0 and tally[COST] < tally[BEST_COST]:
        tally[BEST_COST], tally[BEST_MEMBERS], tally[IMPROVED_AT] = tally[COST], tally[MEMBERS], tally[STEPS]
        for position in range(tally[MEMBERS]):
            cover.best_members[position] = cover.members[position]
        tally[WORK] += tally[MEMBERS] // 8


@hot_helper
def _raise_weights(cover: Cover) -> None:
    for position in range(cover.tally[UNCOVERED]):
        node = cover.uncovered[position]
        cover.weight[node] += 1
        cover.open_weight[node] += 1


@lean_helper
def _improve(quotient: Quotient, cover: Cover, rng: np.ndarray, patience: int, max_work: int) -> None:
    tally = cover.tally
    while tally[WORK] < max_work and not tally[EXHAUSTED]:
        if tally[BEST_COST] < NO_COVER and tally[STEPS] - tally[IMPROVED_AT] >= patience:
            return
        tally[STEPS] += 1
        tally[WORK] += 60
        added = -1
        if tally[UNCOVERED]:
            added = _best_addition(quotient, cover, rng)
            if added < 0:
                tally[EXHAUSTED] = 1
                return
            _add(quotient, cover, np.uint32(added))
        _record_if_complete(cover)
        if tally[BEST_COST] == NO_COVER:
            continue
        while tally[COST] >= tally[BEST_COST]:
            _remove(quotient, cover, _best_removal(cover, rng, added))
            _record_if_complete(cover)
        _raise_weights(cover)
        # Making room for the next full orbit now lets its gain count what this removal lays bare.
        full = tally[FULL_COST]
        if (
            added >= 0
            and quotient.cost[added] == full < tally[COST]
            and tally[COST] + full >= tally[BEST_COST]
        ):
            _remove(quotient, cover, _best_removal(cover, rng, added))


@kernel
def improve(quotient: Quotient, cover: Cover, rng: np.ndarray, patience: int, max_work: int) -> None:
    """Search until `patience` steps bring nothing better, or the cover's total work reaches `max_work`."""
    _improve(quotient, cover, rng, patience, max_work)


@kernel
def new_cover(quotient: Quotient, initial: np.ndarray) -> Cover:
    """A search that starts with the given distinct nodes as members."""
    nodes = len(quotient.cost)
    counts, wide = np.zeros((6, nodes), np.uint32), np.zeros((4, nodes), np.int64)
    gain = np.zeros(max(nodes, WORD * quotient.rows.shape[1]), np.uint32)
    cover = Cover(
        counts[0], counts[1], wide[0], wide[1], wide[2], gain, np.zeros(nodes), wide[3],
        counts[2], counts[3], counts[4], counts[5], np.zeros(EXHAUSTED + 1, np.int64),
    )  # fmt: skip
    for node in range(nodes):
        cover.weight[node] = cover.open_weight[node] = _FIRST_WEIGHT
        cover.tally[FULL_COST] = max(cover.tally[FULL_COST], quotient.cost[node])
        cover.per_cost[node] = 1 / quotient.cost[node]
        cover.moved_at[node] = -9
        cover.uncovered[node] = cover.slot[node] = node
    cover.tally[UNCOVERED], cover.tally[BEST_COST] = nodes, NO_COVER
    for node in initial:
        _add(quotient, cover, np.uint32(node))
    _record_if_complete(cover)
    return cover
