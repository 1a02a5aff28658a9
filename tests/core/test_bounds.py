import pytest

from rookgui import Space, bounds
from rookgui.core import bounds as module
from rookgui.core.bounds import published_table, standing


def test_the_football_pool_of_six():
    known = bounds("3^6")
    assert (known.sphere_bound, known.lower_bound, known.best_known, known.trivial_bound) == (57, 71, 73, 243)
    assert "Laarhoven" in known.best_known_source
    assert not known.exact


def test_order_does_not_matter():
    assert bounds("2x3^2x2^2x3") == bounds("3^3x2^3")


def test_a_space_outside_the_table_has_no_best_known_size():
    known = bounds("5x4x3^2")
    assert (known.lower_bound, known.best_known, known.trivial_bound) == (15, None, 36)


def test_every_theorem_agrees_with_the_table():
    checked = 0
    for (space, radius), entry in published_table().items():
        known = bounds(space, radius)
        assert known.sphere_bound <= entry.lower <= entry.upper <= known.trivial_bound
        if theorem := module._exact_by_theorem(space, radius, known.sphere_bound):
            assert entry.lower == theorem[0] == entry.upper
            checked += 1
    assert checked > 200


@pytest.mark.parametrize(("space", "size"), [("30x50", 30), ("41^3", 841), ("2^63", 2**57)])
def test_theorems_reach_beyond_the_table(space, size):
    assert bounds(space).exact
    assert bounds(space).best_known == size


def test_any_space_has_bounds():
    assert bounds("99^99").lower_bound == -(-(99**99) // (99 * 98 + 1))
    huge = bounds(Space("2^1000000000"), 3)
    assert huge.lower_bound is None
    assert 3e8 < huge.log10_lower < huge.log10_upper


def test_found_known_and_proved_stay_apart():
    known = bounds("3^6")
    assert standing(71, known) == "proved optimal"
    assert standing(72, known).startswith("below the best published bound of 73")
    assert standing(73, known) == "matches the best known size"
    assert standing(74, known) == "the best known size is 73"
