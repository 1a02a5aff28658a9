"""Adds whole arrays of syndromes in numpy, for work that cannot wait for a kernel to be compiled.

As in `syndromes.py`, each half of a syndrome is spread into a radix wide enough for a sum, and folded back.
"""

import math
from collections.abc import Sequence
from functools import reduce

import numpy as np

from rookgui.core.progress import stop_if_asked
from rookgui.core.space import balanced_split

# For each coordinate, the syndrome of each of its symbols with zeros in all the others.
Steps = Sequence[np.ndarray]

# Words taken at once, which bounds the memory and the wait for a stop.
_CHUNK = 2**20


def _outer_sum(terms: list[np.ndarray]) -> np.ndarray:
    return reduce(lambda total, term: np.add.outer(total, term).ravel(), terms, np.zeros(1, np.int32))


def _half_tables(moduli: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    wide = [2 * modulus - 1 for modulus in moduli]
    spread, fold = [], []
    for row, modulus in enumerate(moduli):
        spread.append(np.arange(modulus, dtype=np.int32) * math.prod(wide[row + 1 :]))
        fold.append(np.arange(wide[row], dtype=np.int32) % modulus * math.prod(moduli[row + 1 :]))
    return _outer_sum(spread), _outer_sum(fold)


class SyndromeSums:
    def __init__(self, moduli: tuple[int, ...]) -> None:
        split = balanced_split(moduli)
        self.size, self._width = math.prod(moduli), math.prod(moduli[split:])
        self._high, self._low = _half_tables(moduli[:split]), _half_tables(moduli[split:])

    def add(self, first: np.ndarray | int, second: np.ndarray | int) -> np.ndarray:
        halves = np.divmod(first, self._width), np.divmod(second, self._width), (self._high, self._low)
        high, low = (fold[spread[a] + spread[b]] for a, b, (spread, fold) in zip(*halves, strict=True))
        return high * self._width + low

    def shifted(self, step: int) -> np.ndarray:
        """Every syndrome in turn, plus the step."""
        high, low = divmod(step, self._width)
        starts = self.add(np.arange(0, self.size, self._width), high * self._width)
        return np.add.outer(starts, self.add(np.arange(self._width), low)).ravel()

    def of_all_words(self, steps: Steps) -> np.ndarray:
        return reduce(
            lambda total, step: self.add(total[:, None], step).ravel(), steps, np.zeros(1, np.int32)
        )

    def of_words(self, steps: Steps, words: np.ndarray) -> np.ndarray:
        split = balanced_split(tuple(map(len, steps)))
        high, low = self.of_all_words(steps[:split]), self.of_all_words(steps[split:])
        syndromes = np.empty(len(words), np.int32)
        for first in range(0, len(words), _CHUNK):
            stop_if_asked()
            heads, tails = np.divmod(words[first : first + _CHUNK], len(low))
            syndromes[first : first + _CHUNK] = self.add(high[heads], low[tails])
        return syndromes

    def word_for_each(self, steps: Steps) -> np.ndarray:
        """For each syndrome, the index of some word that has it."""
        words, place = np.full(self.size, -1, np.int64), 1
        words[0] = 0
        for step in reversed(steps):
            known = np.flatnonzero(words >= 0)
            for symbol, syndrome in enumerate(step.tolist()):
                if words[syndrome] < 0:
                    words[self.add(known, syndrome)] = words[known] + symbol * place
            place *= len(step)
        return words

    def count_within(self, steps: Steps, marked: np.ndarray, radius: int) -> np.ndarray:
        """For each syndrome: how many words within the radius of a word that has it have a marked one."""
        at_distance = np.zeros((min(radius, len(steps)) + 1, self.size), np.int64)
        at_distance[0] = marked
        for step in steps:
            nearer = at_distance[:-1].copy()
            for syndrome in step[1:].tolist():
                stop_if_asked()
                at_distance[1:] += nearer.take(self.shifted(syndrome), axis=1)
        return at_distance.sum(axis=0)
