"""The orbits of a group on a syndrome space, and the weighted cover problem that they make."""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.geometry import Geometry
from rookgui.search.kernels.jit import helper, hot_helper, int64, kernel, lean_helper
from rookgui.search.kernels.randomness import scrambled
from rookgui.search.kernels.syndromes import Sums, Syndromes, fold, image_tables, spread


class Orbits(NamedTuple):
    label: np.ndarray  # by syndrome
    leader: np.ndarray  # each orbit's least syndrome


class Quotient(NamedTuple):
    """A node for each orbit. It covers its neighbours, itself among them, and they cover it."""

    start: np.ndarray
    neighbours: np.ndarray
    cost: np.ndarray  # words in the orbit


@helper
def _counting(count: int) -> np.ndarray:
    numbers = np.empty(count, np.uint32)
    for number in range(count):
        numbers[number] = number
    return numbers


@hot_helper
def _root(parent: np.ndarray, orbit: np.uint32) -> np.uint32:
    while parent[orbit] != orbit:
        parent[orbit] = parent[parent[orbit]]
        orbit = parent[orbit]
    return orbit


@hot_helper
def _join(parent: np.ndarray, first: np.uint32, second: np.uint32) -> int:
    first, second = _root(parent, first), _root(parent, second)
    parent[max(first, second)] = min(first, second)
    return int(first != second)


@helper
def joined_orbits(
    geometry: Geometry, syndromes: Syndromes, orbits: Orbits, symmetry: np.ndarray, normalises: bool
) -> tuple[np.ndarray, int]:
    """A forest that joins the orbits which one more symmetry connects, and how many trees it has.

    A symmetry that normalises the group takes orbits to orbits, so following the leaders is enough.
    """
    high, low = image_tables(geometry, syndromes, symmetry)
    parent, label, sums = _counting(len(orbits.leader)), orbits.label, syndromes.sums
    count, width = len(parent), np.uint32(len(low))
    if normalises:
        for leader in orbits.leader:
            image = fold(sums, high[leader // width] + low[leader % width])
            count -= _join(parent, label[leader], label[image])
    else:
        for row in range(len(high)):
            for column in range(len(low)):
                image = fold(sums, high[row] + low[column])
                count -= _join(parent, label[row * len(low) + column], label[image])
    return parent, count


@helper
def merged(orbits: Orbits, parent: np.ndarray) -> Orbits:
    """The orbits that the forest leaves. Both arguments are used up."""
    label, leader, count = orbits.label, orbits.leader, 0
    for orbit in range(len(parent)):
        if parent[orbit] == orbit:
            parent[orbit], leader[count] = count, leader[orbit]
            count += 1
        else:
            parent[orbit] = parent[parent[orbit]]
    for syndrome in range(len(label)):
        label[syndrome] = parent[label[syndrome]]
    return Orbits(label, leader[:count])


@kernel
def orbits_of(geometry: Geometry, syndromes: Syndromes, group: np.ndarray) -> Orbits:
    orbits = Orbits(_counting(syndromes.size), _counting(syndromes.size))
    for generator in range(len(group)):
        parent, _ = joined_orbits(geometry, syndromes, orbits, group[generator], generator == 0)
        orbits = merged(orbits, parent)
    return orbits


@lean_helper
def _connect(
    sums: Sums, orbits: Orbits, reach: np.ndarray, quotient: Quotient, listed_for: np.ndarray
) -> None:
    label, neighbours, end = orbits.label, quotient.neighbours, np.uint64(0)
    for node in range(len(orbits.leader)):
        centre = spread(sums, int64(orbits.leader[node]))
        for step in reach:
            near = label[fold(sums, centre + step)]
            neighbours[end] = near
            end += np.uint64(listed_for[near] != node + 1)
            listed_for[near] = node + 1
        quotient.start[node + 1] = end


@kernel
def quotient_of(geometry: Geometry, syndromes: Syndromes, orbits: Orbits, reach: np.ndarray) -> Quotient:
    nodes = len(orbits.leader)
    quotient = Quotient(
        np.zeros(nodes + 1, np.uint32),
        np.empty(nodes * min(nodes, len(reach)) + 1, np.uint32),
        np.zeros(nodes, np.int64),
    )
    fibre, cost = geometry.words // syndromes.size, quotient.cost
    for node in orbits.label:
        cost[node] += fibre
    _connect(syndromes.sums, orbits, reach, quotient, np.zeros(nodes, np.int32))
    return quotient


@kernel
def size_floor(quotient: Quotient) -> tuple[float, int]:
    """A size that no cover can go below, and a number that isomorphic quotients share.

    Each word must be paid for at no less than the best price a word among the nodes that cover it.
    """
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
    return floor, int(fingerprint >> np.uint64(1))
