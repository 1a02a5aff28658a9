"""The quotient kernels against orbits and covers worked out word by word."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from rookgui import Code, Space
from rookgui.search import arms, footings
from rookgui.search.arena import Arena, Finding
from rookgui.search.kernels import weighting
from rookgui.search.kernels.exploring import Errand
from rookgui.search.kernels.quotient import Quotient, quotient_of, size_floor
from rookgui.search.kernels.randomness import generator
from rookgui.search.kernels.syndromes import reach_of, syndromes_of_words
from rookgui.search.recipe import rebuilt
from rookgui.search.tasks import explore_batch
from tests import naive
from tests.helpers import spaces

SOURCES = [arms.ANY_GROUPS, arms.AFFINE_GROUPS, arms.COLUMNS, arms.PROJECTIVE]
NONE = weighting.NO_COVER


@st.composite
def findings(draw):
    space = draw(
        spaces(400, shortest=2)
        | st.sampled_from(["3^5", "4^4", "2^8", "6^3", "8^2x2^2", "9^2x3", "5^3"]).map(Space)
    )
    arena, source = Arena(space, draw(st.integers(1, 2))), draw(st.sampled_from(SOURCES))
    rng, found = generator(draw(st.integers(0, 999))), None
    symmetry = arena.whole_space if source in arms.WHOLE_SPACE_SOURCES else arena.blank
    for _ in range(draw(st.integers(1, 4))):
        errand = Errand(
            arms.PROPOSERS[source], space.size // 3 + 1, space.size, True, NONE, NONE, NONE, 1.0, 10**5
        )
        found = explore_batch(arena, source, rng, errand, symmetry, np.zeros(1, np.uint8)).finding
        assume(found)
        symmetry = found.symmetry
    return found


def word_images(geometry, points, words):
    images = np.zeros_like(words)
    for coordinate, first in enumerate(geometry.first_point[:-1]):
        moved = points[first + words[:, coordinate]]
        target = geometry.coordinate_of[moved[0]]
        images[:, target] = moved - geometry.first_point[target]
    return images


def naive_orbits(finding):
    """Each word's least companion under the group and the matrix's kernel."""
    space, geometry = finding.arena.space, finding.arena.geometry
    words = np.array(naive.all_words(space.alphabets))
    digits = words[:, geometry.digit_coordinate] // geometry.place % geometry.modulus
    rows = finding.symmetry.rows
    checks = digits @ rows.T % geometry.modulus[(rows != 0).argmax(axis=1)]
    linked = (checks[:, None] == checks).all(axis=2)
    for points in finding.symmetry.group:
        linked[np.arange(space.size), space.indices(word_images(geometry, points, words))] = True
    labels, linked = np.arange(space.size), linked | linked.T
    while ((lower := np.where(linked, labels, space.size).min(axis=1)) != labels).any():
        labels = lower
    return labels


def links(quotient):
    nodes = len(quotient.cost)
    if len(quotient.rows):
        bits = np.unpackbits(quotient.rows.view(np.uint8), axis=1, bitorder="little")
        assert not bits[:, nodes:].any()
        return bits[:, :nodes]
    lists = np.split(quotient.neighbours, quotient.start[1:])[:-1]
    return np.array([np.bincount(listed, minlength=nodes) for listed in lists])


def quotient_with(linked, cost, dense):
    nodes = len(linked)
    rows = np.packbits(np.pad(linked, ((0, 0), (0, -nodes % 64))), axis=1, bitorder="little").view(np.uint64)
    start = np.cumsum([0, *linked.sum(axis=1)]).astype(np.uint32)
    return Quotient(start, linked.nonzero()[1].astype(np.uint32), rows[: nodes * dense], cost, 0)


def check_quotient(finding):
    arena, geometry = finding.arena, finding.arena.geometry
    _, syndromes, orbits = arena.folded(finding.symmetry)
    quotient = quotient_of(geometry, syndromes, orbits, reach_of(geometry, syndromes))
    node_of = orbits.label[
        syndromes_of_words(geometry, syndromes, np.array(naive.all_words(arena.space.alphabets)))
    ]
    expected = naive_orbits(finding)
    assert ((node_of[:, None] == node_of) == (expected[:, None] == expected)).all()
    assert quotient.cost.tolist() == np.bincount(node_of).tolist()
    near = naive.distances(Code(arena.space, range(arena.space.size))) <= arena.radius
    for node, linked in enumerate(links(quotient)):
        reached = node_of[near[node_of == node].any(axis=0)]
        assert linked.tolist() == np.isin(range(finding.nodes), reached).tolist()
    assert size_floor(quotient)[0] <= finding.size + 1e-6
    return quotient


@given(findings())
def test_a_quotient_has_the_orbits_their_sizes_and_their_neighbours(finding):
    check_quotient(finding)


@pytest.mark.parametrize(("space", "radius"), [("2^9", 3), ("3^4x2^3", 3), ("4^4x3", 2), ("30x24", 1)])
@pytest.mark.parametrize("source", [arms.ANY_GROUPS, arms.PROJECTIVE])
def test_so_has_a_dense_one(space, radius, source):
    arena = Arena(Space(space), radius)
    symmetry = arena.whole_space if source in arms.WHOLE_SPACE_SOURCES else arena.blank
    errand = Errand(arms.PROPOSERS[source], 260, arena.space.size, False, NONE, NONE, NONE, 1.0, 10**5)
    batches = (
        explore_batch(arena, source, generator(seed), errand, symmetry, np.zeros(1, np.uint8))
        for seed in range(4)
    )
    assert max(check_quotient(batch.finding).rows.shape[1] for batch in batches if batch.finding) > 1


@given(findings())
def test_a_lifted_cover_covers_and_its_recipe_rebuilds_it(finding):
    code = finding.lifted({})
    assert len(code) == finding.size
    assert naive.times_covered(code).min() >= 1
    assert not code.details or rebuilt(code.space, code.radius, code.details) == code


@pytest.mark.parametrize(("space", "continued"), [("3^7", True), ("3^10", False)])
def test_no_long_trial_starts_on_a_quotient_that_is_too_large(space, continued):
    # Matrix annealing makes such findings, since it builds no quotient.
    arena = Arena(Space(space), 4)
    found = Finding(arena, arms.COLUMNS, arena.whole_space, np.arange(9), 9, arena.space.size, 0)
    assert (footings.from_finding(found, found.symmetry) is not None) == continued
    assert (footings.with_less_symmetry(found, generator(1), 0.9) is not None) == continued


@st.composite
def graphs(draw, most_nodes):
    nodes = draw(st.integers(1, most_nodes))
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    linked = np.triu(rng.random((nodes, nodes)) < min(0.3, 8 / nodes)) | np.eye(nodes, dtype=bool)
    return linked | linked.T, rng.choice([1, 2, 4, 4], nodes)


@given(graphs(200))
def test_bits_and_lists_give_the_same_search_and_no_higher_floor(graph):
    outcomes = []
    for dense in (False, True):
        quotient = quotient_with(*graph, dense)
        cover = weighting.new_cover(quotient, np.empty(0, np.uint32))
        weighting.improve(quotient, cover, generator(1), 50, 10**12)
        outcomes.append((size_floor(quotient)[0], cover.best_members.tolist(), cover.weight.tolist()))
    (sparse_floor, *sparse_search), (dense_floor, *dense_search) = outcomes
    assert dense_search == sparse_search
    assert 0 < dense_floor <= sparse_floor + 1e-6


@given(graphs(10), st.booleans())
def test_the_weighted_search_keeps_its_books_and_finds_the_cheapest_cover(graph, dense):
    linked, quotient = graph[0], quotient_with(*graph, dense)
    cover, rng = weighting.new_cover(quotient, np.empty(0, np.uint32)), generator(1)
    for _ in range(30):
        weighting.improve(quotient, cover, rng, 10**9, int(cover.tally[weighting.WORK]) + 3000)
        members = cover.members[: cover.tally[weighting.MEMBERS]]
        covers = linked[members].sum(axis=0)
        assert cover.covers.tolist() == covers.tolist()
        assert (
            sorted(cover.uncovered[: cover.tally[weighting.UNCOVERED]])
            == np.flatnonzero(covers == 0).tolist()
        )
        assert cover.loss[members].tolist() == ((linked[members] & (covers == 1)) @ cover.weight).tolist()
    subsets = np.array(list(itertools.product([0, 1], repeat=len(linked))))
    best = cover.best_members[: cover.tally[weighting.BEST_MEMBERS]]
    assert linked[best].any(axis=0).all()
    assert quotient.cost[best].sum() == (subsets @ quotient.cost)[(subsets @ linked).all(axis=1)].min()
