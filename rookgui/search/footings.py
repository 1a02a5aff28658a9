"""Where a long trial starts: a quotient, and some of its nodes as the first members."""

from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.search.arena import Arena, Finding, Folded
from rookgui.search.kernels.matrices import grown
from rookgui.search.kernels.proposals import Symmetry, subgroup
from rookgui.search.kernels.quotient import is_affordable
from rookgui.search.kernels.syndromes import leader_words, reach_of, syndromes_of_words

MOST_SYNDROMES = 600_000


class Footing(NamedTuple):
    arena: Arena
    symmetry: Symmetry
    folded: Folded
    members: np.ndarray


def from_nothing(arena: Arena, symmetry: Symmetry) -> Footing:
    return Footing(arena, symmetry, arena.folded(symmetry), np.empty(0, np.uint32))


def from_code(arena: Arena, code: Code) -> Footing:
    return Footing(arena, arena.whole_space, arena.folded(arena.whole_space), code.indices)


def from_finding(parent: Finding, symmetry: Symmetry) -> Footing | None:
    """The parent's code under its own symmetry or a part of it, unless that quotient is too large."""
    arena = parent.arena
    folded = arena.folded(symmetry)
    if not is_affordable(len(folded.orbits.leader), len(reach_of(arena.geometry, folded.syndromes))):
        return None
    if symmetry is parent.symmetry:
        return Footing(arena, symmetry, folded, parent.members)
    coarse = arena.folded(parent.symmetry)
    words = leader_words(arena.geometry, folded.syndromes, folded.orbits.leader)
    inherited = coarse.chosen(parent.members)[syndromes_of_words(arena.geometry, coarse.syndromes, words)]
    return Footing(arena, symmetry, folded, np.flatnonzero(inherited))


def with_less_symmetry(parent: Finding, rng: np.ndarray, choice: float) -> Footing | None:
    """More rows in the matrix, or a subgroup. `choice` is a random number below 1."""
    (group, rows), geometry = parent.symmetry, parent.arena.geometry
    if len(rows) < len(geometry.modulus) and (choice < 0.5 or not len(group)):
        most = parent.arena.syndrome_count(rows) * int(geometry.modulus.max()) ** (1 + (choice < 0.15))
        rows = grown(geometry, rng, group, rows, min(most, MOST_SYNDROMES))
    else:
        group = subgroup(rng, group)
    return from_finding(parent, Symmetry(group, rows))
