"""A code's recorded symmetry, as a map from its words to syndromes, and from those to orbits.

With no matrix, a syndrome is a word of the space that the group acts on, as under the identity matrix.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from rookgui.core.bounds import prime_factors
from rookgui.core.code import Code
from rookgui.core.errors import RookguiError, quoted
from rookgui.core.limits import require_code_within_limit, require_memory
from rookgui.core.progress import stop_if_asked
from rookgui.core.space import Space, sorted_space
from rookgui.search.constructions.blocks import Blocks, merged_space, possible_blocks
from rookgui.search.constructions.fields import field_tables, projective_points
from rookgui.search.symmetry.cosets import Cosets
from rookgui.search.symmetry.given import parse_symmetry
from rookgui.search.symmetry.group_text import group_text, parse_group
from rookgui.search.symmetry.matrix_text import first_dependent_row, matrix_text
from rookgui.search.symmetry.recipe import blocks_text, rebuilt
from rookgui.search.symmetry.syndrome_sums import Steps, SyndromeSums

# The most syndromes, or words, to keep several tables of. It holds 3^14, and any group that `auto` tries.
MOST_CELLS = 5 * 10**6
# Lifting holds a code's indices about three times over.
_BYTES_A_CODEWORD = 24


class TooManySyndromes(RookguiError):
    """The symmetry may well be true, but its quotient cannot be held."""


def recorded_symmetry(code: Code) -> dict[str, str]:
    """The details that state the code's symmetry. Empty if it has none."""
    details = code.details
    lines = {key: details[key] for key in ("found in", "blocks", "matrix", "group") if details.get(key)}
    return lines if lines.keys() - {"found in"} else {}


def recipe_of(code: Code) -> dict[str, str]:
    """The details that hold for the same words at any radius."""
    kept = {*recorded_symmetry(code), "representatives"}
    return {key: text for key, text in code.details.items() if key in kept}


class Projection:
    def __init__(self, space: Space, lines: Mapping[str, str]) -> None:
        self.space, self.lines = space, dict(lines)
        found_in = Space(lines.get("found in", space))
        if sorted_space(found_in) != sorted_space(space):
            raise RookguiError(f"it was found in {quoted(found_in)}, which has other alphabets than {space}")
        self.blocks = _blocks_named(lines["blocks"], found_in) if "blocks" in lines else ()
        # The space that the matrix and the group speak of.
        self.merged = merged_space(found_in, self.blocks) if self.blocks else found_in
        self.geometry, (_, rows) = parse_symmetry(self.merged, 1, lines.get("matrix"), lines.get("group"))
        self.group = parse_group(lines["group"], self.merged) if "group" in lines else []
        self.has_matrix = "matrix" in lines
        if self.blocks and any(len(prime_factors(modulus)) > 1 for modulus in self.geometry.modulus.tolist()):
            raise RookguiError("with merged blocks, a matrix must be over primes")
        moduli = self.geometry.modulus[(rows != 0).argmax(axis=1)]
        # In the order that a matrix is written in, so that changing a column renumbers no syndrome.
        order = np.argsort(-moduli, kind="stable") if self.has_matrix else np.arange(len(rows))
        self.matrix, self.row_moduli = rows[order], moduli[order]
        self.syndromes = Space(self.row_moduli.tolist()) if self.has_matrix else self.merged
        if self.syndromes.size > MOST_CELLS:
            what = "the matrix has {:,} syndromes" if self.has_matrix else "the symmetry acts on {:,} words"
            raise TooManySyndromes(f"{what.format(self.syndromes.size)}, over the limit of {MOST_CELLS:,}")
        self.coset_size = space.size // self.syndromes.size
        self.sums = SyndromeSums(tuple(self.row_moduli.tolist()))
        cosets, alphabets = Cosets(self.geometry, self.matrix), self.merged.alphabets
        self._merged_steps = [
            cosets.syndromes(np.arange(size) * math.prod(alphabets[coordinate + 1 :]))
            for coordinate, size in enumerate(alphabets)
        ]
        self.steps = self._board_steps()

    @classmethod
    def typed(cls, space: Space, matrix: str, generators: str) -> "Projection":
        """From a person's texts, of which one may be blank. It records them as a search would."""
        if not matrix.strip() and not generators.strip():
            raise RookguiError("give a matrix, generators, or both")
        geometry, (group, rows) = parse_symmetry(space, 1, matrix.strip() or None, generators.strip() or None)
        lines = {
            "matrix": matrix.strip() and matrix_text(geometry, rows),
            "group": group_text(geometry, group),
        }
        return cls(space, {key: text for key, text in lines.items() if text})

    def _board_steps(self) -> Steps:
        steps = []
        for block, merged in zip(self.blocks, self._merged_steps, strict=False):
            products, symbols = field_tables(block.order)[1], Space([block.order] * block.checks)
            steps += [merged[symbols.indices(products[:, point])] for point in projective_points(*block)]
        steps += self._merged_steps[len(self.blocks) :]
        # As in `reordered`, coordinates of one size keep their order.
        return [steps.pop([len(step) for step in steps].index(size)) for size in self.space.alphabets]

    @cached_property
    def of_all_words(self) -> np.ndarray:
        """The syndrome of each word of the space, which must have at most `MOST_CELLS`."""
        return self.sums.of_all_words(self.steps)

    @cached_property
    def _merged_words(self) -> np.ndarray:
        return self.sums.word_for_each(self._merged_steps)

    @cached_property
    def images(self) -> list[np.ndarray]:
        """Where each generator takes each syndrome."""
        moved = ([self._merged_steps[target][symbols] for target, symbols in each] for each in self.group)
        return [self.sums.of_words(steps, self._merged_words) for steps in moved]

    @cached_property
    def orbit_of(self) -> np.ndarray:
        """For each syndrome. Orbits are numbered from 0, in the order of their first syndromes."""
        first = np.arange(self.syndromes.size, dtype=np.int32)
        for images in self.images:
            # Union-find on whole arrays: hang each root on a smaller one that it meets, then flatten.
            while not np.array_equal(first, other := first[images]):
                stop_if_asked()
                np.minimum.at(first, np.maximum(first, other), np.minimum(first, other))
                while not np.array_equal(first, flatter := first[first]):
                    first = flatter
        return (np.cumsum(first == np.arange(len(first)), dtype=np.int32) - 1)[first]

    @cached_property
    def orbit_sizes(self) -> np.ndarray:
        return np.bincount(self.orbit_of)

    @cached_property
    def leaders(self) -> np.ndarray:
        """The first syndrome of each orbit."""
        return np.flatnonzero(np.diff(np.maximum.accumulate(self.orbit_of), prepend=-1))

    def chosen_by(self, code: Code) -> np.ndarray | None:
        """For each syndrome, whether it is in S. None unless the code really has this symmetry."""
        chosen = np.zeros(self.syndromes.size, bool)
        chosen[self.sums.of_words(self.steps, code.indices)] = True
        whole_cosets = int(np.count_nonzero(chosen)) * self.coset_size == len(code)
        whole_orbits = np.array_equal(chosen, chosen[self.leaders][self.orbit_of])
        return chosen if whole_cosets and whole_orbits else None

    def lifted(self, chosen: np.ndarray, like: Code) -> Code:
        """The code of these whole orbits of syndromes, with its recipe, for the same problem as `like`."""
        size = int(np.count_nonzero(chosen)) * self.coset_size
        require_code_within_limit(size)
        require_memory(_BYTES_A_CODEWORD * size + self.space.size * bool(self.blocks), "this code")
        words = np.sort(self._merged_words[self.leaders[chosen[self.leaders]]])
        details = self.lines | {"representatives": " ".join(map(str, words.tolist()))}
        indices = rebuilt(self.space, like.radius, details).indices if size else words
        return Code(self.space, indices, like.radius, details, targets=like.targets)

    def matrix_blocks(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """For each modulus of the matrix, the rows and the columns of its block."""
        for modulus in dict.fromkeys(self.row_moduli.tolist()):
            yield np.flatnonzero(self.row_moduli == modulus), np.flatnonzero(self.geometry.modulus == modulus)

    def with_column(self, column: int, entries: np.ndarray) -> "Projection | None":
        """With no group, since few changes would keep one. None if some syndrome would have no word."""
        matrix, modulus = self.matrix.copy(), int(self.geometry.modulus[column])
        matrix[:, column] = entries
        block = matrix[self.row_moduli == modulus]
        if any(first_dependent_row(block, prime) is not None for prime in set(prime_factors(modulus))):
            return None
        lines = {key: text for key, text in self.lines.items() if key != "group"}
        return Projection(self.space, lines | {"matrix": matrix_text(self.geometry, matrix)})


def _blocks_named(text: str, space: Space) -> Blocks:
    for blocks in possible_blocks(space):
        if blocks_text(blocks) == text:
            return blocks
    raise RookguiError(f"{space} has no blocks {quoted(text)}")
