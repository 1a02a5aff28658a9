import itertools

import highspy
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rookgui
from rookgui import Code, RookguiError, Space, Targets
from rookgui.search.proofs.cases import Question
from rookgui.search.proofs.equivalence import Case, Equivalence
from rookgui.search.proofs.programme import Programme
from rookgui.search.proofs.relaxation import _SCALE, Limits, Relaxation
from rookgui.search.proving import proof_snapshots
from rookgui.search.request import Request, StopRule
from rookgui.search.stream import Search
from rookgui.store.keeper import users_shelf


def every_symmetry(space):
    """Each as a permutation of the words."""
    words, alphabets = space.words(np.arange(space.size)), space.alphabets
    for order in itertools.permutations(range(space.length)):
        if tuple(alphabets[at] for at in order) == alphabets:
            for maps in itertools.product(*(itertools.permutations(range(size)) for size in alphabets)):
                columns = [np.array(each)[words[:, at]] for each, at in zip(maps, order, strict=True)]
                yield space.indices(np.stack(columns, axis=1))


def balls_of(space, radius, targets):
    """For each word that may be a codeword, which targets it covers."""
    words = space.words(np.arange(space.size))
    wanted = words if targets is None else targets.words
    sites = wanted if targets is not None and targets.inside else words
    return (sites[:, None] != wanted).sum(axis=2) <= radius


def optimum_by_brute_force(balls):
    unions, masks = {0}, {sum(1 << int(at) for at in np.flatnonzero(ball)) for ball in balls}
    for size in itertools.count(1):
        unions = {union | mask for union in unions for mask in masks}
        if 2 ** balls.shape[1] - 1 in unions:
            return size


def optimum_of_plain_programme(balls):
    highs = highspy.Highs()
    highs.silent()
    chosen = highs.addBinaries(len(balls))
    for sites in balls.T:
        highs.addConstr(chosen[np.flatnonzero(sites)].sum() >= 1)
    highs.minimize(chosen.sum())
    return round(highs.getInfo().objective_function_value)


def assert_optimum_is(optimum, space, radius, targets):
    """With no code in hand, a wrong cut would lose the optimum."""
    programme = Programme(space, radius, targets)
    relaxation, equivalence = Relaxation(programme), Equivalence(space, targets, programme)
    too_few, enough = (Question(size, programme, relaxation, equivalence) for size in (optimum - 1, optimum))
    list(itertools.chain(too_few.work(), enough.work()))
    assert too_few.cover is None
    code = Code(space, programme.words[enough.cover], radius, targets=targets)
    assert len(code) == optimum
    assert rookgui.verify(code).covers


def random_targets(space, rng):
    """None, or a mask that often has symmetries, since it ignores some symbols and coordinates."""
    if rng.random() < 0.2:
        return None
    kinds = [rng.integers(rng.integers(1, 2 * size), size=size) for size in space.alphabets]
    pattern = rng.random([kind.max() + 1 for kind in kinds]) < rng.choice([0.4, 0.7, 0.9])
    kept = np.flatnonzero(pattern[np.ix_(*kinds)])
    return Targets(space, kept, inside=rng.random() < 0.5) if len(kept) else None


@given(
    st.sampled_from(["5", "4x4", "3x5", "2^4", "2x2x4", "2x3x3", "3x2x2"]),
    st.integers(0, 10**6),
    st.integers(1, 2),
)
def test_the_optimum_is_that_of_brute_force(name, seed, radius):
    space = Space(name)
    targets = random_targets(space, np.random.default_rng(seed))
    assert_optimum_is(optimum_by_brute_force(balls_of(space, radius, targets)), space, radius, targets)


@settings(max_examples=12)
@given(
    st.sampled_from(["2^5", "3x3x4", "2x2x3x3", "2x4x5", "2^4x3"]), st.integers(0, 10**6), st.integers(1, 2)
)
def test_the_optimum_is_that_of_the_plain_programme(name, seed, radius):
    space = Space(name)
    targets = random_targets(space, np.random.default_rng(seed))
    assert_optimum_is(optimum_of_plain_programme(balls_of(space, radius, targets)), space, radius, targets)


@pytest.mark.parametrize(
    ("name", "radius"), [("4^4", 1), ("2^6", 1), ("2^2x3^3", 1), ("2^7", 2), ("3^4x2", 1)]
)
def test_the_optimum_is_the_published_one(name, radius):
    assert_optimum_is(rookgui.bounds(name, radius).best_known, Space(name), radius, None)


@pytest.mark.parametrize("kept", [None, range(1, 12), [0, 4, 11], [0, 1, 2, 3, 4, 5]])
def test_cases_share_a_form_only_if_a_symmetry_joins_them(kept):
    space = Space("2x3x2")
    targets = kept and Targets(space, list(kept))
    programme = Programme(space, 2, targets)
    assert len(programme.words) == space.size
    equivalence = Equivalence(space, targets, programme)
    group = [each for each in every_symmetry(space) if kept is None or set(each[list(kept)]) == set(kept)]
    pairs = set()
    for sites in itertools.combinations(range(space.size), 2):
        for slice_, cap in itertools.product(range(programme.slice_count), (1, 2)):
            in_slice = programme.sites_in(slice_)
            orbit = min((sorted(each[list(sites)]), sorted(each[in_slice]), cap) for each in group)
            pairs.add((str(orbit), equivalence.form(Case(sites, ((slice_, cap),)))))
    assert len({form for _, form in pairs}) == len(pairs)
    # The converse is only for speed, and need only hold most of the time.
    assert len(pairs) <= 1.1 * len({orbit for orbit, _ in pairs})


@given(st.integers(0, 10**6))
def test_no_multipliers_give_a_bound_above_a_code(seed):
    space, rng = Space("2x3x4"), np.random.default_rng(seed)
    programme = Programme(space, 1, None)
    code = np.isin(np.arange(space.size), programme.greedy_cover())
    counts = programme.count_by_slice(code)
    limits = Limits(code & (rng.random(24) < 0.9), code | (rng.random(24) < 0.1), counts, counts + 1)
    multipliers = rng.normal(0.1, 10.0 ** rng.integers(-2, 20), space.size + programme.slice_count)
    multipliers[0] = rng.choice([0, np.nan, np.inf])
    assert Relaxation(programme).least_cost(multipliers, limits, 1)[0] <= code.sum() * _SCALE


def test_a_proof_improves_a_poor_start():
    space = Space("3x4x5")
    request = Request(space, start=Code(space, range(60)))
    snapshots = list(proof_snapshots(request, lambda: False))
    assert all(snapshot.proved.size <= 9 <= len(snapshot.best) for snapshot in snapshots)
    assert (snapshots[-1].proved_optimal, len(snapshots[-1].best)) == (True, 9)


def test_prove_keeps_a_code_that_it_found_and_not_the_catalogs():
    shelf = users_shelf(pytest.fail)
    proof = rookgui.prove("2x3x4x5")
    assert (len(proof.code), proof.lower_bound, proof.proved_optimal) == (15, 15, True)
    assert shelf.best(Space("2x3x4x5"), 1) == proof.code
    assert rookgui.prove("3^4").lower_source == "by counting"
    assert shelf.best(Space("3^4"), 1) is None


def test_the_bound_is_not_the_tables():
    proof = rookgui.prove("3^6", seconds=0.01)
    assert 57 <= proof.lower_bound < rookgui.bounds("3^6").lower_bound
    assert (len(proof.code), proof.proved_optimal) == (73, False)


def test_blocked_squares_are_proved():
    # With two ranks blocked, a rook for each of the other six is needed and enough.
    proof = rookgui.prove("8x8", targets=Targets("8x8", range(16, 64), inside=True))
    assert (len(proof.code), proof.proved_optimal) == (6, True)
    assert rookgui.verify(proof.code).covers


def test_a_large_space_is_refused():
    with pytest.raises(RookguiError, match=r"over the limit of [0-9,]+ for a proof"):
        rookgui.prove("3^13")


@pytest.mark.usefixtures("kernels")
@pytest.mark.parametrize("method", ["auto", "anneal"])
@pytest.mark.parametrize(("kept", "optimum"), [(None, 9), (range(20, 60), 7)])
def test_a_search_of_a_small_board_ends_by_itself(method, kept, optimum):
    space = Space("3x4x5")
    with Search(Request(space, 1, method, seed=1, targets=kept and Targets(space, list(kept)))) as search:
        *_, last = search
    assert (len(last.best), last.proved_optimal) == (optimum, True)
    assert last.best.details["method"].startswith(method)


@pytest.mark.usefixtures("kernels")
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("3x4x5", {"stop": StopRule(steps=10**12)}),
        ("3x4x5", {"size_to_beat": 10}),
        ("3^5", {}),
        ("3^6", {}),
    ],
)
def test_other_searches_run_no_proof(name, options, monkeypatch):
    monkeypatch.setattr("rookgui.search.proofs.companion.Prover", lambda *_: pytest.fail("a proof began"))
    with Search(Request(Space(name), threads=1, **options)) as search:
        assert [search.advance().proved for _ in range(3)] == [None] * 3


@pytest.mark.usefixtures("kernels")
def test_a_search_may_go_on_once_optimal():
    with Search(Request(Space("3x4x5"), threads=1, stop=StopRule(at_lower_bound=False))) as search:
        next(snapshot for snapshot in search if snapshot.proved_optimal)
        assert not search.advance().ended


@pytest.mark.usefixtures("kernels")
def test_a_search_that_ends_at_its_linear_bound_says_that_it_is_proved():
    # The space is too large for a proof beside the search, and these words are too far apart to share a rook.
    space = Space("7^3")
    targets = Targets(space, space.indices([[symbol] * 3 for symbol in range(7)]))
    with Search(Request(space, 1, seed=1, targets=targets)) as search:
        *_, last = search
    assert (len(last.best), last.proved_optimal, last.proved.source) == (7, True, "a computation by HiGHS")
