import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from rookgui import Code, Space, verify
from rookgui.core.space import ball_size
from rookgui.search.jit.randomness import generator
from rookgui.search.sliding.slides import resize, slide_until_covered
from rookgui.search.sliding.trial import SlidingTrial, empty_board, layout_of
from rookgui.search.symmetry.search_space import SearchSpace
from tests import naive


@settings(max_examples=30)
@given(st.lists(st.integers(2, 5), min_size=2, max_size=4), st.integers(1, 2), st.integers(0, 99))
def test_the_counters_follow_the_slides(alphabets, radius, seed):
    space = Space(alphabets)
    layout = layout_of(space, radius)
    members = np.random.default_rng(seed).integers(space.size, size=4)
    board = empty_board(layout, members, ball_size(space, radius))
    for count in (4, 3):
        resize(layout, board, count)
        slide_until_covered(layout, board, generator(seed), board.tally[0]["work"] + 20_000)
    agrees = np.array(naive.all_words(alphabets))[:, None] == space.words(board.members[:3])
    distances = (~agrees).sum(axis=2)
    times = (distances <= radius).sum(axis=1)
    assert np.array_equal(board.covers, times)
    assert sorted(board.uncovered[: board.tally[0]["uncovered"]]) == np.flatnonzero(times == 0).tolist()
    at_risk = (distances == radius) * ((times == 1) * board.weight)[:, None]
    tops = np.flatnonzero(layout.alphabet)[::-1]
    assert np.array_equal(board.loss[:3, tops], (at_risk[:, :, None] * agrees).sum(axis=0))


def test_a_trial_comes_down_to_the_optimum_and_ends():
    trial = SlidingTrial("", SearchSpace(Space("6^4"), 2), generator(1), size_to_beat=20, patience=300)
    outcomes = [trial(10**6)]
    while outcomes[-1].unfinished:
        outcomes.append(trial(10**6))
    code = [outcome.solution for outcome in outcomes if outcome.solution][-1].lifted({})
    assert len(code) == outcomes[-1].sizes[0] == 15
    assert verify(Code("6^4", code.indices, 2)).covers
