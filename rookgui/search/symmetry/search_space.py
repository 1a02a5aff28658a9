"""The space that symmetries act on, and how one of them divides it into orbits."""

from typing import NamedTuple

import numpy as np

from rookgui.core.space import Space, ball_size
from rookgui.search.constructions.blocks import Blocks, merged_space
from rookgui.search.symmetry.geometry import Geometry, geometry_of
from rookgui.search.symmetry.given import parse_symmetry
from rookgui.search.symmetry.matrices import reduced
from rookgui.search.symmetry.orbits import Orbits, orbits_of
from rookgui.search.symmetry.proposal import Symmetry
from rookgui.search.symmetry.syndromes import Syndromes, syndromes_of
from rookgui.search.symmetry.tails import Tail, coloured_space


class Partition(NamedTuple):
    """The words fall into the matrix's syndromes, and those into the group's orbits."""

    matrix: np.ndarray
    syndromes: Syndromes
    orbits: Orbits

    def chosen(self, members: np.ndarray) -> np.ndarray:
        """For each syndrome, whether its orbit is among the members."""
        by_orbit = np.zeros(len(self.orbits.leader), np.uint8)
        by_orbit[members] = 1
        return by_orbit[self.orbits.label]


class SearchSpace:
    """The goal itself, or the goal with some Hamming blocks merged, or with colours in place of a tail.

    `given` is the user's own symmetry.
    """

    geometry: Geometry

    def __init__(
        self,
        goal: Space,
        radius: int,
        *,
        blocks: Blocks = (),
        tail: Tail | None = None,
        matrix: str | None = None,
        generators: str | None = None,
    ) -> None:
        self.goal, self.radius, self.blocks, self.tail = goal, radius, blocks, tail
        self.space = merged_space(goal, blocks) if blocks else coloured_space(goal, tail) if tail else goal
        self.ball_size = ball_size(goal, radius) // tail.order if tail else ball_size(self.space, radius)
        # How many times fewer members a cover has for its orbits than with the small balls of radius 1.
        self.crowding = max(self.ball_size / 32, 1)
        self.given: Symmetry | None = None
        if matrix is None and generators is None:
            words = goal.size // tail.order if tail else goal.size  # that can be codewords
            self.geometry = geometry_of(self.space, radius)._replace(words=words, coloured=bool(tail))
        else:
            self.geometry, self.given = parse_symmetry(goal, radius, matrix, generators)
        # The user's matrix may be over Z_q, where there is no echelon form. With a group it must have one.
        self.keeps_matrix = matrix is not None and generators is None
        digits, no_group = (
            len(self.geometry.modulus),
            np.zeros((0, len(self.geometry.coordinate_of)), np.int64),
        )
        self.no_symmetry = Symmetry(no_group, np.eye(digits, dtype=np.int64))
        self.no_rows = Symmetry(no_group, np.zeros((0, digits), np.int64))

    def syndrome_count(self, rows: np.ndarray) -> int:
        return int(np.prod(self.geometry.modulus[(rows != 0).argmax(axis=1)]))

    def partition(self, symmetry: Symmetry) -> Partition:
        matrix = symmetry.rows if self.keeps_matrix else reduced(self.geometry, symmetry.rows)
        syndromes = syndromes_of(self.geometry, matrix)
        return Partition(matrix, syndromes, orbits_of(self.geometry, syndromes, symmetry.group))
