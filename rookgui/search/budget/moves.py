"""Places a fixed number of codewords greedily, and moves them about by the Metropolis rule."""

from typing import NamedTuple

import numpy as np

from rookgui.search.anneal.balls import Balls, ball_rows
from rookgui.search.jit import hot_helper, lean_kernel
from rookgui.search.jit.arrays import Float32s, Floats, Int16s, Uint8s, Uint32s
from rookgui.search.jit.randomness import Rng, below, uniform

# A greedy step weighs at most this many of the sites that reach its target.
_GREEDY_CHOICES = 200
# Lifting a codeword and putting it down cost several proposals, so it makes this many in between.
PROPOSALS_A_LIFT = 12
# The share of proposals that go to an uncovered word anywhere, and not to a site close by.
_JUMP_SHARE = 0.1
# A loss of this many temperatures is not worth an exponential: one in 3,000 would be accepted.
HOPELESS = -8


class Placing(NamedTuple):
    # By word.
    probability: Float32s
    open_probability: Float32s  # the probability if uncovered, else 0
    covers: Int16s
    free: Uint8s  # a site that holds no codeword
    # Lists.
    likeliest: Uint32s  # as many targets as the budget could cover, and one more
    members: Uint32s
    gains: Floats  # of each member, when the greedy placed it
    rng: Rng


@hot_helper
def gain_of(balls: Balls, placing: Placing, site: np.uint32) -> float:
    high, low = ball_rows(balls, site)
    total = 0.0
    for offset in range(len(high)):
        total += placing.open_probability[high[offset] + low[offset]]
    return total


@hot_helper
def _change_cover(balls: Balls, placing: Placing, site: np.uint32, amount: int) -> None:
    high, low = ball_rows(balls, site)
    for offset in range(len(high)):
        word = high[offset] + low[offset]
        placing.covers[word] += amount
        placing.open_probability[word] = placing.probability[word] * (placing.covers[word] == 0)
    placing.free[site] = amount < 0


@hot_helper
def neighbour(balls: Balls, word: np.uint32, offset: int) -> np.uint32:
    high, low = ball_rows(balls, word)
    return np.uint32(high[offset] + low[offset])


@hot_helper
def _best_site_for(balls: Balls, placing: Placing, target: np.uint32) -> tuple[np.uint32, float]:
    """A ball lists its words nearest first, and a large one is thinned to about the same number of sites."""
    ball, sites = balls.high.shape[1], 0
    for offset in range(ball):
        sites += placing.free[neighbour(balls, target, offset)]
    best, best_gain = target, -1.0
    for offset in range(ball):
        site = neighbour(balls, target, offset)
        if placing.free[site] and (best_gain < 0 or below(placing.rng, sites) < _GREEDY_CHOICES):
            gain = gain_of(balls, placing, site)
            if gain > best_gain:
                best, best_gain = site, gain
    return best, best_gain


@lean_kernel
def place_greedily(balls: Balls, placing: Placing, placed: int, passed: int, most: int) -> tuple[int, int]:
    """Cover the likeliest uncovered target, up to `most` times. Returns the two counts, updated."""
    end = min(placed + most, len(placing.members))
    while placed < end and passed < len(placing.likeliest):
        target = placing.likeliest[passed]
        if placing.open_probability[target] > 0:
            placing.members[placed], placing.gains[placed] = _best_site_for(balls, placing, target)
            _change_cover(balls, placing, placing.members[placed], 1)
            placed += 1
        passed += 1
    return placed, passed


@hot_helper
def _proposal(balls: Balls, placing: Placing, site: np.uint32, adjacent: int) -> np.uint32:
    """A site one or two changes away, or one that reaches a likely word."""
    rng, kind = placing.rng, uniform(placing.rng)
    if kind < _JUMP_SHARE:
        target = placing.likeliest[below(rng, len(placing.likeliest))]
        return neighbour(balls, target, below(rng, balls.high.shape[1]))
    near = neighbour(balls, site, 1 + below(rng, adjacent))
    return near if kind < (1 + _JUMP_SHARE) / 2 else neighbour(balls, near, 1 + below(rng, adjacent))


@lean_kernel
def move_members(balls: Balls, placing: Placing, adjacent: int, temperature: float, lifts: int) -> None:
    """`adjacent` is how many words differ from one word in one coordinate."""
    for _ in range(lifts):
        member = below(placing.rng, len(placing.members))
        site = placing.members[member]
        _change_cover(balls, placing, site, -1)
        gain = gain_of(balls, placing, site)
        for _ in range(PROPOSALS_A_LIFT):
            other = _proposal(balls, placing, site, adjacent)
            if placing.free[other]:
                change = gain_of(balls, placing, other) - gain
                if change > HOPELESS * temperature and uniform(placing.rng) < np.exp(change / temperature):
                    site, gain = other, gain + change
        _change_cover(balls, placing, site, 1)
        placing.members[member] = site
