"""The exhaustive check. It shares nothing with the searches' counters."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from rookgui.core.code import Code
from rookgui.core.space import Space, balanced_split, ball_size


@dataclass(frozen=True)
class Verdict:
    """How many words a code leaves uncovered, and the first of them."""

    uncovered: int
    example: tuple[int, ...] | None

    @property
    def covers(self) -> bool:
        return self.uncovered == 0


def verify(code: Code) -> Verdict:
    """Check every word of the code's space at the code's radius."""
    covered = covered_words(code)
    uncovered = covered.size - int(np.count_nonzero(covered))
    example = code.space.words([covered.argmin()])[0]
    return Verdict(uncovered, tuple(example.tolist()) if uncovered else None)


def covered_words(code: Code) -> np.ndarray:
    """For each word of the space, whether a codeword is within the radius."""
    balls = islice(growing_cover(code), code.radius + 1)
    covered = next(balls)
    for covered in balls:  # noqa: B007
        pass
    return covered


def growing_cover(code: Code) -> Iterator[np.ndarray]:
    """The words covered at radius 0, 1, 2 … until all are. An empty code stops at radius 0."""
    covered = np.zeros(code.space.size, bool)
    covered[code.indices] = True
    yield covered
    while len(code) and not covered.all():
        covered = _one_step_further(covered, code.space.alphabets)
        yield covered


def _one_step_further(covered: np.ndarray, alphabets: tuple[int, ...]) -> np.ndarray:
    # numpy is fast only along long rows, so the trailing coordinates are done on the transpose.
    split = balanced_split(alphabets)
    table = covered.reshape(math.prod(alphabets[:split]), -1)
    reached = _fill_lines(table, alphabets[:split])
    reached |= _fill_lines(np.ascontiguousarray(table.T), alphabets[split:]).T
    return reached.reshape(-1)


def _fill_lines(table: np.ndarray, leading: tuple[int, ...]) -> np.ndarray:
    reached = table.copy()
    for coordinate, size in enumerate(leading):
        lines = (math.prod(leading[:coordinate]), size, -1)
        reached.reshape(lines)[...] |= table.reshape(lines).any(axis=1, keepdims=True)
    return reached


def times_covered(code: Code) -> np.ndarray:
    """For each word of the space, how many codewords are within the radius."""
    space, alphabets = code.space, code.space.alphabets
    radius = min(code.radius, space.length)
    most = min(len(code), ball_size(space, radius))
    split = balanced_split(alphabets)
    # at_distance[d] counts the codewords that differ in d of the coordinates passed, and in no other.
    at_distance = [np.zeros(space.size, np.min_scalar_type(most)) for _ in range(radius + 1)]
    at_distance[0][code.indices] = 1
    for half in (alphabets[:split], alphabets[split:]):
        for coordinate, size in enumerate(half):
            lines = (math.prod(half[:coordinate]), size, -1)
            for distance in range(radius, 0, -1):
                nearer, farther = (
                    at_distance[distance - 1].reshape(lines),
                    at_distance[distance].reshape(lines),
                )
                farther += nearer.sum(axis=1, keepdims=True, dtype=nearer.dtype)
                farther -= nearer
        at_distance = [counts.reshape(math.prod(half), -1).T.ravel() for counts in at_distance]
    return sum(at_distance[1:], at_distance[0])


def ball(space: Space, centre: int, radius: int) -> np.ndarray:
    """The indices of the words within the radius of one word, nearest first."""
    shells = [np.array([centre], np.int64)] + [np.empty(0, np.int64)] * min(radius, space.length)
    place = space.size
    for symbol, size in zip(space.words([centre])[0].tolist(), space.alphabets, strict=True):
        place //= size
        changes = (np.delete(np.arange(size), symbol) - symbol) * place
        for distance in range(len(shells) - 1, 0, -1):
            shells[distance] = np.append(shells[distance], shells[distance - 1][:, None] + changes)
    return np.concatenate(shells)
