"""A batch of trials with no Python between them: propose a symmetry, solve its quotient, keep the better."""

from typing import NamedTuple

import numpy as np

from rookgui.search.kernels.geometry import Geometry
from rookgui.search.kernels.jit import helper, kernel
from rookgui.search.kernels.proposals import COLUMNS, Symmetry, propose
from rookgui.search.kernels.quotient import Quotient, is_affordable, quotient_of, size_floor
from rookgui.search.kernels.randomness import uniform
from rookgui.search.kernels.syndromes import reach_of
from rookgui.search.kernels.weighting import (
    BEST_COST,
    BEST_MEMBERS,
    NO_COVER,
    STEPS,
    WORK,
    Cover,
    improve,
    new_cover,
)

MOST_TRIALS = 256


class Errand(NamedTuple):
    source: int
    nodes: int  # the most orbits to aim at
    most_syndromes: int
    climbs: bool  # whether each trial changes the best symmetry of the batch, or always the parent
    parent_size: int
    best_size: int  # of the whole search: a quotient that cannot come near it is not solved
    bar: int  # a trial that comes near this size gets more steps
    patience: float  # steps a node without improvement, at first
    work: int


class Findings(NamedTuple):
    symmetry: Symmetry
    members: np.ndarray  # the nodes of the best cover
    size: int
    nodes: int
    fingerprint: int
    sizes: np.ndarray  # of every trial
    fingerprints: np.ndarray
    steps: int
    work: int


@helper
def _race(quotient: Quotient, rng: np.ndarray, bar: int, errand: Errand) -> Cover:
    """Solve briefly, and go on for longer the nearer the result comes to the bar."""
    cover = new_cover(quotient, np.zeros(0, np.uint32))
    patience, margin = 8 + int(errand.patience * len(quotient.cost)), 0.32
    for _ in range(4):
        improve(quotient, cover, rng, patience, 3 * errand.work)
        if cover.tally[BEST_COST] > bar * (1 + margin):
            break
        patience, margin = patience * 4, margin / 2.5
    return cover


@kernel
def explore(
    geometry: Geometry, rng: np.ndarray, errand: Errand, parent: Symmetry, seen: np.ndarray
) -> Findings:
    """`seen` counts how often each fingerprint, modulo its length, was solved before."""
    sizes, fingerprints = np.zeros(MOST_TRIALS, np.int64), np.zeros(MOST_TRIALS, np.int64)
    best, members, size, nodes, best_fingerprint = parent, np.zeros(0, np.uint32), NO_COVER, 0, 0
    parent_size, trials, steps, work = errand.parent_size, 0, 0, 0
    while work < errand.work and trials < MOST_TRIALS:
        symmetry, syndromes, orbits, effort = propose(
            geometry, rng, errand.source, parent, errand.nodes, errand.most_syndromes
        )
        count = len(orbits.leader)
        work += effort
        steps += 1
        if count > 3 * errand.nodes:
            continue
        reach = reach_of(geometry, syndromes)
        work += 20 * len(reach)
        if not is_affordable(count, len(reach)):
            continue
        quotient = quotient_of(geometry, syndromes, orbits, reach)
        floor, fingerprint = size_floor(quotient)
        work += quotient.work
        # Plain matrices give quotients too regular for the fingerprint to tell apart.
        repeats = 0 if errand.source == COLUMNS else seen[fingerprint % len(seen)]
        if floor > errand.best_size or uniform(rng) * (1 + repeats) > 2:
            continue
        cover = _race(quotient, rng, errand.bar, errand)
        work += cover.tally[WORK]
        steps += cover.tally[STEPS]
        found = cover.tally[BEST_COST]
        if found == NO_COVER:
            continue
        sizes[trials], fingerprints[trials] = found, fingerprint
        trials += 1
        if found <= size:
            best, size, nodes, best_fingerprint = symmetry, found, count, fingerprint
            members = cover.best_members[: cover.tally[BEST_MEMBERS]].copy()
        if errand.climbs and found <= parent_size:
            parent, parent_size = symmetry, found
    return Findings(
        best, members, size, nodes, best_fingerprint, sizes[:trials], fingerprints[:trials], steps, work
    )
