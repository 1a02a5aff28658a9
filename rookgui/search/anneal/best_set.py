"""A run's best set, kept by a journal of flips, since copying the board at each new best would be slow."""

from typing import NamedTuple

import numpy as np

from rookgui.search.jit import hot_helper, lean_helper
from rookgui.search.jit.arrays import Int64s, Uint8s, Uint32s


class BestSet(NamedTuple):
    member: Uint8s
    journal: Uint32s  # the flips since it was last brought up to date, as far as they fit
    flips: Int64s  # one number: how many there were


def empty_best_set(words: int) -> BestSet:
    return BestSet(np.zeros(words, np.uint8), np.zeros(words // 16 + 1, np.uint32), np.zeros(1, np.int64))


@hot_helper
def note_flip(best: BestSet, word: np.uint32) -> None:
    if best.flips[0] < len(best.journal):
        best.journal[best.flips[0]] = word
    best.flips[0] += 1


@lean_helper
def catch_up(best: BestSet, member: Uint8s) -> None:
    if best.flips[0] > len(best.journal):
        for word in range(len(member)):
            best.member[word] = member[word]
    else:
        for entry in range(best.flips[0]):
            best.member[best.journal[entry]] ^= 1
    best.flips[0] = 0
