"""The neighbour tables of a whole space, for the annealer and for completing a partial code."""

import math
from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.coverage import ball
from rookgui.core.errors import RookguiError
from rookgui.core.limits import require_memory
from rookgui.core.space import Space, balanced_split, ball_size
from rookgui.core.targets import Targets
from rookgui.search.jit import hot_helper, kernel
from rookgui.search.jit.arrays import (
    Int16s,
    Uint8s,
    Uint32s,
    Uint32Table,
)

# The counters are 16 bits wide, and a single move costs up to the square of this.
LARGEST_BALL = 32_000


class Balls(NamedTuple):
    """Word w's neighbours are high[w // len(low)] + low[w % len(low)]: two small tables, not one huge one."""

    high: Uint32Table
    low: Uint32Table


def neighbour_tables(space: Space, radius: int) -> Balls:
    covered = ball_size(space, radius)
    if covered > LARGEST_BALL:
        raise RookguiError(
            f"at radius {radius} a word of {space} covers {covered:,} words, "
            f"over the limit of {LARGEST_BALL:,} for a search word by word"
        )
    split = balanced_split(space.alphabets)
    width = math.prod(space.alphabets[split:])
    require_memory(12 * covered * (width + space.size // width), f"the neighbour table of {space}")
    shifts = space.words(ball(space, 0, radius))
    high = _shifted(space.alphabets[:split], shifts[:, :split]) * np.uint32(width)
    return Balls(high, _shifted(space.alphabets[split:], shifts[:, split:]))


def _shifted(alphabets: tuple[int, ...], shifts: np.ndarray) -> np.ndarray:
    """For every word over these alphabets, the index of that word plus each shift."""
    table = np.zeros((1, len(shifts)), np.uint32)
    for size, shift in zip(alphabets, shifts.T, strict=True):
        symbols = (np.arange(size, dtype=np.uint32)[:, None] + shift.astype(np.uint32)) % np.uint32(size)
        table = (table[:, None] * np.uint32(size) + symbols).reshape(-1, len(shifts))
    return table


@hot_helper
def ball_rows(balls: Balls, word: np.uint32) -> tuple[Uint32s, Uint32s]:
    width = np.uint32(len(balls.low))
    high = np.uint32(word) // width
    return balls.high[high], balls.low[np.uint32(word - high * width)]


@hot_helper
def add_over_ball(balls: Balls, values: Int16s, word: np.uint32, amount: int) -> None:
    high, low = ball_rows(balls, word)
    for offset in range(len(high)):
        values[high[offset] + low[offset]] += amount


@hot_helper
def _is_redundant(balls: Balls, covers: Int16s, word: np.uint32) -> bool:
    high, low = ball_rows(balls, word)
    offset = 0
    while offset < len(high) and covers[high[offset] + low[offset]] > 1:
        offset += 1
    return offset == len(high)


def covers_of_no_code(space: Space, targets: Targets | None, dtype: type) -> np.ndarray:
    """A word that needs no cover counts as covered twice, so that no codeword gains or loses by it."""
    if targets is None:
        return np.zeros(space.size, dtype)
    covers: np.ndarray = np.full(space.size, 2, dtype)
    covers[targets.indices] = 0
    return covers


@kernel
def make_dominating(balls: Balls, member: Uint8s, covers: Int16s) -> None:
    """Add the uncovered words, then drop the redundant ones."""
    for word in range(len(member)):
        if member[word]:
            add_over_ball(balls, covers, np.uint32(word), 1)
    for word in range(len(member)):
        if covers[word] == 0:
            member[word] = 1
            add_over_ball(balls, covers, np.uint32(word), 1)
    for word in range(len(member)):
        if member[word] and _is_redundant(balls, covers, np.uint32(word)):
            member[word] = 0
            add_over_ball(balls, covers, np.uint32(word), -1)


def completed(code: Code, balls: Balls | None = None) -> Code:
    """The code with its uncovered targets added, and then its redundant words dropped."""
    member = np.zeros(code.space.size, np.uint8)
    member[code.indices] = 1
    covers = covers_of_no_code(code.space, code.targets, np.int16)
    make_dominating(balls or neighbour_tables(code.space, code.radius), member, covers)
    return Code(code.space, np.flatnonzero(member), code.radius, code.details, targets=code.targets)
