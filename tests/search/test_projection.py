"""A recorded symmetry, against the words themselves."""

import random
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rookgui.core.code import Code, reordered, with_indices
from rookgui.core.coverage import times_covered
from rookgui.core.errors import RookguiError
from rookgui.core.space import Space
from rookgui.search.symmetry.projection import Projection, TooManySyndromes, recorded_symmetry
from rookgui.search.symmetry.recipe import rebuilt
from rookgui.search.symmetry.syndrome_sums import SyndromeSums
from rookgui.store.catalog import entries, unchecked_code


def catalog_sample():
    """Three codes of each kind of recipe."""
    kinds = defaultdict(list)
    for cell, entry in entries().items():
        if "representatives" in entry["details"] and cell[0].size <= 60_000:
            kinds[tuple(key in entry["details"] for key in ("blocks", "matrix", "group"))].append(cell)
    return [cell for cells in kinds.values() for cell in random.Random(15).sample(cells, min(3, len(cells)))]


@given(st.lists(st.integers(2, 7), min_size=1, max_size=5), st.data())
def test_syndromes_add_digit_by_digit(moduli, data):
    space, sums = Space(moduli), SyndromeSums(tuple(moduli))
    step, every = data.draw(st.integers(0, space.size - 1)), np.arange(space.size)
    expected = space.indices((space.words(every) + space.words([step])) % moduli)
    assert np.array_equal(sums.add(every, step), expected)
    assert np.array_equal(sums.shifted(step), expected)


@pytest.mark.parametrize(("space", "radius"), catalog_sample(), ids=str)
def test_a_catalog_code_in_any_order_of_coordinates(space, radius):
    shuffled = Space(random.Random(1).sample(space.alphabets, space.length))
    code = reordered(unchecked_code(space, radius), shuffled)
    projection = Projection(shuffled, recorded_symmetry(code))
    chosen, syndromes = projection.chosen_by(code), projection.of_all_words
    assert np.array_equal(np.flatnonzero(chosen[syndromes]), code.indices)
    times = projection.sums.count_within(projection.steps, chosen, radius)
    assert np.array_equal(times[syndromes], times_covered(code))

    # The recipe's own code finds an orbit from one word, so it is the oracle for the orbits.
    changed = chosen ^ (projection.orbit_of == len(projection.leaders) // 2)
    edited = projection.lifted(changed, code)
    assert np.array_equal(edited.indices, np.flatnonzero(changed[syndromes]))
    assert rebuilt(shuffled, radius, edited.details) == edited

    if projection.coset_size > 1:
        assert projection.chosen_by(with_indices(code, code.indices[1:])) is None
    if projection.group:
        moved = np.flatnonzero(projection.orbit_sizes[projection.orbit_of] > 1)[0]
        assert projection.chosen_by(with_indices(code, np.flatnonzero(syndromes == moved))) is None


def test_a_matrix_over_a_composite_modulus_needs_no_unit_column():
    space = Space("6^3")
    projection = Projection.typed(space, "2 3 0; 3 2 1", "")
    matrix = np.array([[2, 3, 0], [3, 2, 1]])
    syndromes = Space("6^2").indices(space.words(np.arange(space.size)) @ matrix.T % 6)
    assert np.array_equal(projection.of_all_words, syndromes)
    for syndrome in range(36):
        code = projection.lifted(np.arange(36) == syndrome, Code(space, []))
        assert np.array_equal(code.indices, np.flatnonzero(syndromes == syndrome))


def test_two_mirrors_make_one_long_orbit():
    symbols = np.arange(3000)
    mirrors = ["1:" + ",".join(map(str, (shift - symbols) % 3000)) for shift in (0, 1)]
    assert Projection.typed(Space([3000]), "", ";".join(mirrors)).orbit_sizes.tolist() == [3000]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ({"matrix": "1 1 1 1; 2 2 2 2"}, "row 2"),
        ({"matrix": "1 1 1 1", "found in": "2^4"}, "other alphabets"),
        ({"blocks": "2^3 as 4"}, "no blocks"),
        ({"blocks": "3^4 as 9", "matrix": "mod 9: 1"}, "over primes"),
        ({"matrix": "1 0 0 0", "group": "2:012 1:012 3:012 4:012"}, "kernel"),
    ],
)
def test_details_that_do_not_fit_are_refused_with_the_cause(lines, cause):
    with pytest.raises(RookguiError, match=cause):
        Projection(Space("3^4"), lines)


def test_a_quotient_that_cannot_be_held_is_refused():
    with pytest.raises(TooManySyndromes, match="1,073,741,824 words"):
        Projection.typed(Space("2^30"), "", " ".join(f"{at}:10" for at in range(1, 31)))
