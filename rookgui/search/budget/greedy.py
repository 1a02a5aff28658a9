"""A first set of codewords, placed a slice at a time."""

import numpy as np

from rookgui.search.anneal.balls import neighbour_tables
from rookgui.search.budget.moves import Placing, place_greedily
from rookgui.search.budget.worth import Worth, likeliest
from rookgui.search.jit.randomness import generator
from rookgui.search.request import Request

# Each codeword weighs a ball's worth of sites or a few hundred, so this keeps a slice to milliseconds.
_BALL_WORDS_A_SLICE = 30_000


class Greedy:
    """Its first k members are its answer to a budget of k."""

    def __init__(self, request: Request, worth: Worth, size: int) -> None:
        self.balls = neighbour_tables(request.space, request.radius)
        self.ball_size = self.balls.high.shape[1]
        size = min(size, int(np.count_nonzero(worth.is_site)))
        probability = worth.probability.astype(np.float32)
        self.placing = Placing(
            probability=probability,
            open_probability=probability.copy(),
            covers=np.zeros(request.space.size, np.int16),
            free=worth.is_site.astype(np.uint8),
            likeliest=likeliest(probability, size * self.ball_size + 1).astype(np.uint32),
            members=np.zeros(size, np.uint32),
            gains=np.zeros(size),
            rng=generator(request.seed),
        )
        self.placed = self._passed = 0

    @property
    def done(self) -> bool:
        """The budget is spent, or nothing is left to cover."""
        return self.placed == len(self.placing.members) or self._passed == len(self.placing.likeliest)

    def advance(self) -> None:
        most = 1 + _BALL_WORDS_A_SLICE // self.ball_size
        self.placed, self._passed = place_greedily(self.balls, self.placing, self.placed, self._passed, most)
