"""What a trial finds: a cover of one quotient, which lifts to a code."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from typing import Protocol

import numpy as np

from rookgui.core.code import Code, with_details
from rookgui.search.constructions.blocks import unmerged
from rookgui.search.request import Hint
from rookgui.search.symmetry.cosets import Cosets
from rookgui.search.symmetry.group_text import group_text
from rookgui.search.symmetry.matrices import reduced
from rookgui.search.symmetry.matrix_text import matrix_text
from rookgui.search.symmetry.orbits import orbits_of
from rookgui.search.symmetry.proposal import Symmetry
from rookgui.search.symmetry.recipe import blocks_text
from rookgui.search.symmetry.search_space import Partition, SearchSpace
from rookgui.search.symmetry.syndromes import leader_words, syndromes_of, word_for_each
from rookgui.search.symmetry.tails import with_tail

LIFTING_KERNELS = (reduced, syndromes_of, orbits_of, leader_words, word_for_each)


@dataclass(eq=False)
class Solution:
    """`members` are the chosen orbits, and `size` counts their words."""

    space: SearchSpace
    source: str
    _: KW_ONLY
    symmetry: Symmetry
    members: np.ndarray
    size: int
    orbits: int
    fingerprint: int = 0
    origin: str = ""  # what a code that it lifts to is credited to
    # How many batches, long trials on a quotient and polishing trials have started from it.
    uses: int = 0
    long_uses: int = 0
    polishings: int = 0

    def lifted(self, details: dict[str, str]) -> Code:
        """The code, with the recipe that rebuilds it added to the details."""
        space, geometry = self.space, self.space.geometry
        partition = space.partition(self.symmetry)
        chosen = np.flatnonzero(partition.chosen(self.members)).astype(np.uint32)
        words = self._words_with(chosen, partition)
        code = Code(space.space, Cosets(geometry, partition.matrix).words(words), space.radius)
        if space.tail:
            code = with_tail(code, space.goal, space.tail)
            return with_details(code, details | code.details)
        has_matrix = space.keeps_matrix or partition.syndromes.size < space.space.size
        recipe = {
            "blocks": blocks_text(space.blocks),
            "matrix": matrix_text(geometry, partition.matrix) if has_matrix else "",
            "group": group_text(geometry, self.symmetry.group),
        }
        if any(recipe.values()):
            leaders = words[np.isin(chosen, partition.orbits.leader[self.members])]
            recipe["representatives"] = " ".join(map(str, np.sort(leaders)))
        code = unmerged(code, space.goal, space.blocks) if space.blocks else code
        details = details | {key: text for key, text in recipe.items() if text}
        return Code(space.goal, code.indices, space.radius, details)

    def hint(self) -> Hint | None:
        """Its symmetry, for a later search to start from."""
        space, (group, rows) = self.space, self.symmetry
        if space.blocks or space.tail or space.given:
            return None
        matrix = matrix_text(space.geometry, rows) if len(rows) < len(space.geometry.modulus) else ""
        generators = group_text(space.geometry, group)
        return Hint(str(space.goal), matrix or None, generators or None) if matrix or generators else None

    def _words_with(self, syndromes: np.ndarray, partition: Partition) -> np.ndarray:
        """The index of one word for each of these syndromes."""
        space = self.space
        if space.keeps_matrix:  # not in echelon form, so a syndrome does not spell a word
            return word_for_each(space.geometry, partition.syndromes)[syndromes]
        return space.space.indices(leader_words(space.geometry, partition.syndromes, syndromes))


def without_symmetry(space: SearchSpace, source: str, words: np.ndarray) -> Solution:
    """`words` are distinct indices."""
    return Solution(
        space, source, symmetry=space.no_symmetry, members=words, size=len(words), orbits=space.goal.size
    )


@dataclass
class Outcome:
    """What came of one task: a few milliseconds of a batch or of a long trial."""

    work: int
    steps: int = 0
    solution: Solution | None = None
    # Of the trials that it finished.
    sizes: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    fingerprints: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))
    # Set when a long trial is to be called again.
    unfinished: "LongTrial | None" = None
    # For what must happen in the order of the tasks, and not on their threads.
    when_absorbed: Callable[[], None] | None = None


class LongTrial(Protocol):
    def __call__(self, work: int) -> Outcome: ...
