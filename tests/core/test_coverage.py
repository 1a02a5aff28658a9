import itertools

import numpy as np
import pytest
from hypothesis import given

from rookgui import Code, verify
from rookgui.core import statistics
from rookgui.core.coverage import ball, times_covered
from rookgui.core.examples import paper_codes
from tests import naive
from tests.helpers import codes


@given(codes())
def test_the_verifier_counts_and_names_uncovered_words(code):
    uncovered = np.flatnonzero(naive.times_covered(code) == 0)
    verdict = verify(code)
    assert verdict.uncovered == len(uncovered)
    assert verdict.example == (
        naive.all_words(code.space.alphabets)[uncovered[0]] if len(uncovered) else None
    )


@given(codes())
def test_times_covered(code):
    assert times_covered(code).tolist() == naive.times_covered(code).tolist()


def test_times_covered_beyond_a_byte():
    assert set(times_covered(Code("2^9", range(512), 9))) == {512}


@given(codes(least=1))
def test_ball(code):
    near = naive.distances(code)[:, 0] <= code.radius
    assert sorted(ball(code.space, int(code.indices[0]), code.radius)) == np.flatnonzero(near).tolist()


@given(codes(least=1))
def test_statistics(code):
    times, nearest = naive.times_covered(code), naive.distances(code).min(axis=1)
    counts, farthest = statistics.distance_counts(code)
    assert counts == np.bincount(nearest).tolist()
    assert nearest[farthest] == nearest.max() == statistics.covering_radius(code)
    pairs = itertools.combinations(code.words.tolist(), 2)
    assert statistics.minimum_distance(code) == min(itertools.starmap(naive.distance, pairs), default=None)
    assert statistics.density(code) == pytest.approx(times.mean())
    needless = (times[:, None] > 1) | (naive.distances(code) > code.radius)
    assert statistics.needless_words(code, times).tolist() == code.indices[needless.all(axis=0)].tolist()


def test_minimum_distance_of_a_large_code():
    even = [index for index in range(2**12) if index.bit_count() % 2 == 0]
    assert statistics.minimum_distance(Code("2^12", even)) == 2


@given(codes())
def test_the_best_placement_covers_the_most(code):
    times = naive.times_covered(code)
    gains = (naive.distances(Code(code.space, np.flatnonzero(times == 0))) <= code.radius).sum(axis=1)
    placement = statistics.best_placement(code, times)
    assert placement == ((placement[0], gains.max()) if gains.any() else None)
    assert placement is None or gains[placement[0]] == gains.max()


def test_the_paper_has_seventeen_codes_and_the_cube():
    assert len(paper_codes()) == 18


@pytest.mark.parametrize("title", paper_codes())
def test_a_paper_code_covers_but_not_without_a_needed_word(title):
    code = paper_codes()[title]
    assert verify(code).covers
    needed = np.setdiff1d(code.indices, statistics.needless_words(code, times_covered(code)))[0]
    assert not verify(Code(code.space, code.indices[code.indices != needed])).covers
