"""The weighted cover problem that a group's orbits make."""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from rookgui.search.kernels.bits import WORD, add_to_set, list_set
from rookgui.search.kernels.geometry import Geometry
from rookgui.search.kernels.jit import helper, hot_helper, int64, kernel, lean_helper
from rookgui.search.kernels.orbits import Orbits
from rookgui.search.kernels.randomness import scrambled
from rookgui.search.kernels.syndromes import Sums, Syndromes, fold, spread

MOST_EDGES = 12_000_000
_MOST_DENSE_NODES = 16_384


class Quotient(NamedTuple):
    """A node for each orbit. It covers its neighbours, itself among them, and they cover it.

    A sparse quotient lists them in neighbours[start[node] : start[node + 1]], and `rows` is empty.
    A dense one has them as the bits of rows[node], and `neighbours` is scratch.
    """

    start: np.ndarray
    neighbours: np.ndarray
    rows: np.ndarray
    cost: np.ndarray  # words in the orbit
    work: int  # of building it


@register_jitable
def is_dense(nodes: int, reached: int) -> bool:
    """Whether bits are quicker than lists, when a syndrome reaches so many."""
    return reached >= 48 and nodes <= min(24 * reached, _MOST_DENSE_NODES)


@register_jitable
def is_affordable(nodes: int, reached: int) -> bool:
    return is_dense(nodes, reached) or nodes * reached <= MOST_EDGES


@hot_helper
def neighbour_span(quotient: Quotient, node: np.uint32) -> tuple[np.uint32, np.uint32]:
    """Where the node's neighbours stand in `neighbours`, until the next call."""
    if len(quotient.rows):
        return np.uint32(0), np.uint32(list_set(quotient.rows[node], quotient.neighbours))
    return quotient.start[node], quotient.start[node + 1]


@lean_helper
def _connect(
    sums: Sums, orbits: Orbits, reach: np.ndarray, lists: tuple[np.ndarray, ...], listed_for: np.ndarray
) -> None:
    (start, neighbours), label, end = lists, orbits.label, np.uint64(0)
    for node in range(len(orbits.leader)):
        centre = spread(sums, int64(orbits.leader[node]))
        for step in reach:
            near = label[fold(sums, centre + step)]
            neighbours[end] = near
            end += np.uint64(listed_for[near] != node + 1)
            listed_for[near] = node + 1
        start[node + 1] = end


@lean_helper
def _widen(start: np.ndarray, neighbours: np.ndarray, rows: np.ndarray, wider: np.ndarray) -> None:
    for node in range(len(rows)):
        union = wider[node]
        for entry in range(start[node], start[node + 1]):
            row = rows[neighbours[entry]]
            for word in range(len(union)):
                union[word] |= row[word]


@helper
def _rows_within(radius: int, start: np.ndarray, neighbours: np.ndarray) -> np.ndarray:
    """Symmetries keep distances, so orbits are within the radius when that many single changes link them."""
    nodes = len(start) - 1
    rows = np.zeros((nodes, (nodes + WORD - 1) // WORD), np.uint64)
    for node in range(nodes):
        for near in neighbours[start[node] : start[node + 1]]:
            rows[node, near // WORD] |= np.uint64(1) << np.uint64(near % WORD)
    for _ in range(radius - 1):
        wider = np.zeros(rows.shape, np.uint64)
        _widen(start, neighbours, rows, wider)
        rows = wider
    return rows


@kernel
def quotient_of(geometry: Geometry, syndromes: Syndromes, orbits: Orbits, reach: np.ndarray) -> Quotient:
    nodes, dense = len(orbits.leader), is_dense(len(orbits.leader), len(reach))
    steps = syndromes.of_point if dense else reach
    start, neighbours = (
        np.zeros(nodes + 1, np.uint32),
        np.empty(nodes * min(nodes, len(steps)) + 1, np.uint32),
    )
    _connect(syndromes.sums, orbits, steps, (start, neighbours), np.zeros(nodes, np.int32))
    rows = _rows_within(geometry.radius, start, neighbours) if dense else np.zeros((0, 0), np.uint64)
    fibre, cost = geometry.words // syndromes.size, np.zeros(nodes, np.int64)
    for node in orbits.label:
        cost[node] += fibre
    edges = int64(start[nodes])
    work = 2 * (syndromes.size + nodes * len(steps) + edges) + 30 * nodes
    if dense:
        work += 4 * rows.size + (geometry.radius - 1) * edges * (3 + rows.shape[1] // 6)
    return Quotient(start, neighbours, rows, cost, work)


@helper
def _sparse_floor(quotient: Quotient) -> tuple[float, np.uint64]:
    start, neighbours, cost = quotient.start, quotient.neighbours, quotient.cost
    price = np.zeros(len(cost))
    for node in range(len(cost)):
        covered = 0
        for entry in range(start[node], start[node + 1]):
            covered += cost[neighbours[entry]]
        price[node] = cost[node] / covered
    floor, fingerprint = 0.0, np.uint64(0)
    for node in range(len(cost)):
        cheapest, total = 1.0, 0
        for entry in range(start[node], start[node + 1]):
            cheapest = min(cheapest, price[neighbours[entry]])
            total += int(price[neighbours[entry]] * 2.0**30)
        floor += cheapest * cost[node]
        fingerprint += scrambled(np.uint64(total + cost[node]))
    return floor, fingerprint


@helper
def _dense_floor(quotient: Quotient) -> tuple[float, np.uint64]:
    rows, cost = quotient.rows, quotient.cost
    covered, totals = np.zeros((2, WORD * rows.shape[1]), np.uint32)
    for node in range(len(cost)):
        add_to_set(covered, rows[node], cost[node])
    price, fingerprint = np.zeros(len(cost)), np.uint64(0)
    for node in range(len(cost)):
        price[node] = cost[node] / covered[node]
        add_to_set(totals, rows[node], int(price[node] * 2.0**30))
    for node in range(len(cost)):
        fingerprint += scrambled(np.uint64(totals[node] + cost[node]))
    # The few cheapest nodes cover nearly everything, and no later one is cheaper than the last of those.
    floor, unpaid, lowest = 0.0, int64(0), 0.0
    paid, fresh = np.zeros((2, rows.shape[1]), np.uint64)
    for _ in range(min(len(cost), 24)):
        cheapest = 0
        for node in range(len(cost)):
            cheapest = node if price[node] < price[cheapest] else cheapest
        lowest, price[cheapest] = price[cheapest], np.inf
        for word in range(len(paid)):
            fresh[word] = rows[cheapest, word] & ~paid[word]
            paid[word] |= fresh[word]
        for node in totals[: list_set(fresh, totals)]:
            floor += lowest * cost[node]
            unpaid -= cost[node]
    for words in cost:
        unpaid += words
    return floor + lowest * unpaid, fingerprint


@kernel
def size_floor(quotient: Quotient) -> tuple[float, int]:
    """A size that no cover can go below, and a number that isomorphic quotients share.

    Each word must be paid for at no less than the best price a word among the nodes that cover it.
    """
    floor, fingerprint = _dense_floor(quotient) if len(quotient.rows) else _sparse_floor(quotient)
    return floor, int(fingerprint >> np.uint64(1))
