"""Impose a symmetry, solve the smaller cover, lift the answer: the Python side of the quotient kernels."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.space import Space, balanced_split, ball_size
from rookgui.search.constructions.blocks import Blocks, merged_space, unmerged
from rookgui.search.kernels.geometry import geometry_of
from rookgui.search.kernels.matrices import reduced
from rookgui.search.kernels.orbits import Orbits, orbits_of
from rookgui.search.kernels.proposals import Symmetry
from rookgui.search.kernels.syndromes import Syndromes, leader_words, lift, syndromes_of, syndromes_of_words
from rookgui.search.matrix_text import matrix_text, parse_matrix
from rookgui.search.recipe import blocks_text, group_text


class Folded(NamedTuple):
    matrix: np.ndarray
    syndromes: Syndromes
    orbits: Orbits

    def chosen(self, members: np.ndarray) -> np.ndarray:
        """For each syndrome, whether its orbit is among the members."""
        by_node = np.zeros(len(self.orbits.leader), np.uint8)
        by_node[members] = 1
        return by_node[self.orbits.label]


class Arena:
    """The space that is searched: the goal itself, or the goal with some Hamming blocks merged."""

    def __init__(self, goal: Space, radius: int, matrix: str | None = None, blocks: Blocks = ()) -> None:
        self.goal, self.radius, self.blocks = goal, radius, blocks
        self.space = merged_space(goal, blocks) if blocks else goal
        self.ball_size = ball_size(self.space, radius)
        # How many times fewer members a cover has for its nodes than with the small balls of radius 1.
        self.crowding = max(self.ball_size / 32, 1)
        geometry, rows = (
            (geometry_of(self.space, radius), None) if matrix is None else parse_matrix(matrix, goal, radius)
        )
        self.geometry = geometry._replace(words=goal.size)
        digits = len(geometry.modulus)
        no_group = np.zeros((0, len(geometry.coordinate_of)), np.int64)
        self.given = None if rows is None else Symmetry(no_group, rows)
        self.whole_space = Symmetry(no_group, np.eye(digits, dtype=np.int64))
        self.blank = Symmetry(no_group, np.zeros((0, digits), np.int64))

    def syndrome_count(self, rows: np.ndarray) -> int:
        return int(np.prod(self.geometry.modulus[(rows != 0).argmax(axis=1)]))

    def folded(self, symmetry: Symmetry) -> Folded:
        matrix = symmetry.rows if self.given else reduced(self.geometry, symmetry.rows)
        syndromes = syndromes_of(self.geometry, matrix)
        return Folded(matrix, syndromes, orbits_of(self.geometry, syndromes, symmetry.group))


@dataclass(eq=False)
class Finding:
    """A cover of one quotient, with counts of the batches and long trials that have started from it."""

    arena: Arena
    source: str
    symmetry: Symmetry
    members: np.ndarray
    size: int
    nodes: int
    fingerprint: int
    uses: int = 0
    long_uses: int = 0

    def lifted(self, details: dict[str, str]) -> Code:
        """The code, with the recipe that rebuilds it added to the details."""
        arena, geometry = self.arena, self.arena.geometry
        folded, split = arena.folded(self.symmetry), balanced_split(arena.space.alphabets)
        member = lift(geometry, folded.syndromes, folded.chosen(self.members), split)
        code = Code(arena.space, np.flatnonzero(member), arena.radius)
        recipe = {
            "blocks": blocks_text(arena.blocks),
            "matrix": matrix_text(geometry, folded.matrix)
            if arena.given or folded.syndromes.size < arena.space.size
            else "",
            "group": group_text(geometry, self.symmetry.group),
        }
        if any(recipe.values()):
            recipe["representatives"] = " ".join(map(str, np.sort(self._representatives(folded, code))))
        code = unmerged(code, arena.goal, arena.blocks) if arena.blocks else code
        return Code(
            arena.goal,
            code.indices,
            arena.radius,
            details | {key: text for key, text in recipe.items() if text},
        )

    def _representatives(self, folded: Folded, code: Code) -> np.ndarray:
        geometry = self.arena.geometry
        if self.arena.given:  # not in echelon form, so a syndrome does not spell a word
            syndromes = syndromes_of_words(geometry, folded.syndromes, code.words.astype(np.int64))
            return code.indices[np.unique(syndromes, return_index=True)[1]]
        return code.space.indices(
            leader_words(geometry, folded.syndromes, folded.orbits.leader[self.members])
        )
