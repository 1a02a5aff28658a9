"""A move for small balls: lift a codeword, and draw its next site from all that overlap it at once.

Every site's gain is kept up to date, which costs the square of the ball for each move.
The gains take the place of the open probabilities, which go stale.
"""

import numpy as np

from rookgui.search.anneal.balls import Balls, ball_rows
from rookgui.search.budget.moves import HOPELESS, Placing, gain_of, neighbour
from rookgui.search.jit import hot_helper, lean_kernel
from rookgui.search.jit.arrays import Floats
from rookgui.search.jit.randomness import HALF, STRIDE, below, scrambled


@lean_kernel
def sum_gains(balls: Balls, placing: Placing, gain: Floats, first: int, end: int) -> None:
    for site in range(first, end):
        gain[site] = gain_of(balls, placing, np.uint32(site))


@hot_helper
def _noise(placing: Placing, site: np.uint32) -> float:
    """Gumbel noise, so that the best noisy gain is a heat-bath draw. A move may meet a site twice."""
    bits = scrambled(placing.rng[0] ^ (np.uint64(site) * STRIDE))
    return -np.log(-np.log((float(bits >> HALF) + 0.5) * 2.0**-32))


@hot_helper
def _change_cover(balls: Balls, placing: Placing, gain: Floats, site: np.uint32, amount: int) -> None:
    high, low = ball_rows(balls, site)
    for offset in range(len(high)):
        word = high[offset] + low[offset]
        placing.covers[word] += amount
        if placing.covers[word] == (amount > 0):
            change = amount * float(placing.probability[word])
            far_high, far_low = ball_rows(balls, word)
            for far in range(len(high)):
                gain[far_high[far] + far_low[far]] -= change
    placing.free[site] = amount < 0


@lean_kernel
def redraw_members(balls: Balls, placing: Placing, gain: Floats, temperature: float, lifts: int) -> None:
    for _ in range(lifts):
        member = below(placing.rng, len(placing.members))
        old = placing.members[member]
        _change_cover(balls, placing, gain, old, -1)
        jump = placing.likeliest[below(placing.rng, len(placing.likeliest))]
        best, best_score = old, gain[old] + temperature * _noise(placing, old)
        for offset in range(balls.high.shape[1] + 1):
            word = neighbour(balls, old, offset - 1) if offset else jump
            if placing.covers[word] == 0:
                high, low = ball_rows(balls, word)
                for far in range(len(high)):
                    site = np.uint32(high[far] + low[far])
                    if (
                        gain[site] - best_score > HOPELESS * temperature
                        and site != old
                        and placing.free[site]
                    ):
                        score = gain[site] + temperature * _noise(placing, site)
                        if score > best_score:
                            best, best_score = site, score
        _change_cover(balls, placing, gain, best, 1)
        placing.members[member] = best
