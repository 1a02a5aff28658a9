"""A long trial: slide the words until they cover, lift one, and slide again."""

import numpy as np

from rookgui.core.space import Space
from rookgui.search.jit.randomness import Rng
from rookgui.search.sliding.slides import TALLY, Board, Layout, resize, slide_until_covered
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.solution import Outcome, Solution
from rookgui.search.tuning import TUNING

SLIDING_KERNELS = (resize, slide_until_covered)
_SLIDING = TUNING.sliding
_BITS = 64


def _width(space: Space) -> int:
    return (max(space.alphabets) - 1).bit_length()


def can_slide(space: SearchSpace) -> bool:
    goal = space.goal
    few_words = goal.size <= _SLIDING.most_balls * space.ball_size
    return few_words and goal.size <= _SLIDING.most_words and _width(goal) * goal.length < _BITS


def layout_of(space: Space, radius: int) -> Layout:
    width, packed = _width(space), np.zeros(1, np.uint64)
    for size in space.alphabets:
        packed = (packed[:, None] << np.uint64(width) | np.arange(size, dtype=np.uint64)).ravel()
    tops = width * np.arange(space.length, 0, -1) - 1
    alphabet, place = np.zeros((2, _BITS), np.int64)
    alphabet[tops], place[tops] = space.alphabets, space.size // np.cumprod(space.alphabets)
    return Layout(packed, np.uint64(np.sum(1 << tops)), width, min(radius, space.length), alphabet, place)


def empty_board(layout: Layout, members: np.ndarray, ball_size: int) -> Board:
    """The members are listed, and not yet put down."""
    words, tops = len(layout.packed), int(layout.tops).bit_length()
    board = Board(
        covers=np.zeros(words, np.uint8),
        owners=np.zeros(words, np.uint8),
        weight=np.full(words, _SLIDING.first_weight, np.uint32),
        slot=np.arange(words, dtype=np.uint32),
        members=members.astype(np.uint32),
        loss=np.zeros((len(members), tops), np.int64),
        barred_until=np.zeros((len(members), tops), np.int64),
        uncovered=np.arange(words, dtype=np.uint32),
        gain=np.zeros(tops, np.int64),
        shells=np.zeros((layout.radius + 1, ball_size), np.uint32),
        shell_sizes=np.zeros(layout.radius + 1, np.int64),
        tally=np.zeros(1, TALLY),
    )
    board.tally["uncovered"] = words
    return board


class SlidingTrial:
    """It starts from random words, a few more than the best code has. `patience` is in steps a member."""

    def __init__(
        self, source: str, space: SearchSpace, rng: Rng, *, size_to_beat: int, patience: int
    ) -> None:
        self._source, self._space, self._rng, self._patience = source, space, rng, patience
        most = _SLIDING.most_density * space.goal.size // space.ball_size
        self._count = min(size_to_beat + _SLIDING.spare_words, most)
        self._board: Board | None = None
        self._best: Solution | None = None
        self._improved_at = 0

    def __call__(self, work: int) -> Outcome:
        board = self._board = self._board or self._random_board()
        tally = board.tally[0]
        work_before, steps_before = int(tally["work"]), int(tally["steps"])
        outcome, end = Outcome(0), work_before + _SLIDING.tasks_in_one * work
        while tally["work"] < end and self._count:
            resize(self._layout, board, self._count)
            slide_until_covered(self._layout, board, self._rng, end)
            if not tally["uncovered"]:
                outcome.solution = self._best = self._solution(np.unique(board.members[: self._count]))
                self._count, self._improved_at = self._count - 1, int(tally["steps"])
        outcome.work, outcome.steps = int(tally["work"]) - work_before, int(tally["steps"]) - steps_before
        if tally["steps"] - self._improved_at < self._patience * self._count:
            outcome.unfinished = self
        elif self._best:
            outcome.sizes = np.array([self._best.size], np.int64)
        return outcome

    def _random_board(self) -> Board:
        space = self._space
        self._layout = layout_of(space.goal, space.radius)
        members = np.random.default_rng(self._rng).integers(space.goal.size, size=self._count)
        return empty_board(self._layout, members, space.ball_size)

    def _solution(self, words: np.ndarray) -> Solution:
        space = self._space
        return Solution(
            space,
            self._source,
            symmetry=space.no_symmetry,
            members=words,
            size=len(words),
            orbits=space.goal.size,
        )
