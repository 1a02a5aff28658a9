"""A small group of affine symmetries, and then a matrix whose row space it preserves."""

from rookgui.search.jit import helper, kernel
from rookgui.search.jit.arrays import Int64Table
from rookgui.search.jit.randomness import Rng, below, uniform
from rookgui.search.request import Choice
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.groups import negation, order_of, random_power, shifted, subgroup, with_row
from rookgui.search.symmetry.matrices import closure, extended, reduced, syndrome_count
from rookgui.search.symmetry.normalisers import AFFINE, LINEAR, new_generator
from rookgui.search.symmetry.orbits import typical_orbit
from rookgui.search.symmetry.proposal import Aim, Proposal, Symmetry, proposal_of, widest_rows
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.symmetry.syndromes import syndromes_of
from rookgui.search.tuning import TUNING

_ODDS = TUNING.matrices
_LARGEST_ORDER = TUNING.groups.largest_order
# A generator that is added to a finished matrix seldom fits it, and one of large order hardly ever.
_ATTEMPTS_TO_ADD, _LARGEST_ADDED_ORDER = 24, 24


@helper
def _order_estimate(group: Int64Table) -> int:
    order = 1
    for generator in range(len(group)):
        order = min(order * order_of(group[generator]), 10**6)
    return order


@kernel
def _small_affine_group(geometry: Geometry, rng: Rng, group: Int64Table, least: int, most: int) -> Int64Table:
    kind = AFFINE if uniform(rng) < (_ODDS.affine_if_orbits_are_long if least else _ODDS.affine) else LINEAR
    if len(group) == 0 and order_of(geometry.scaling) > 2 and uniform(rng) < _ODDS.field_scaling:
        # Matrices over GF(q), which random symmetries of its additive group seldom lead to.
        group = with_row(group, random_power(rng, geometry.scaling, most))
    wanted = len(group) + 1
    while uniform(rng) < _ODDS.one_more_generator:
        wanted += 1
    for _ in range(4 * wanted + 4 + _ATTEMPTS_TO_ADD * (least > 1)):
        if (len(group) < wanted or _order_estimate(group) < least) and 2 * _order_estimate(group) <= most:
            largest_order = min(most // _order_estimate(group), _LARGEST_ORDER)
            generator = new_generator(geometry, rng, group, kind, largest_order)
            if len(generator):
                group = with_row(group, generator)
    if uniform(rng) < _ODDS.negation and order_of(negation(geometry)) > 1:
        group = with_row(group, negation(geometry))
    return group


@helper
def _thinned(geometry: Geometry, rng: Rng, group: Int64Table, rows: Int64Table) -> Int64Table:
    """A random part of the row space that the group still preserves, short of the whole."""
    kept, most = rows[:0], syndrome_count(geometry, rows) - 1
    for _ in range(below(rng, 2 * len(rows))):
        larger = extended(geometry, kept, rows[below(rng, len(rows))])
        larger = closure(geometry, group, larger, len(kept), most)
        if syndrome_count(geometry, larger) <= most:
            kept = larger
    return kept


@kernel
def _regrouped(geometry: Geometry, rng: Rng, group: Int64Table, rows: Int64Table) -> Int64Table:
    """Another group that preserves the rows."""
    change = uniform(rng)
    if len(group) and change < _ODDS.shifted_generator:
        group, moved = group.copy(), below(rng, len(group))
        for point, image in enumerate(shifted(geometry, rng, group[moved])):
            group[moved, point] = image
        return group
    if change < 1 - _ODDS.no_subgroup:
        group = subgroup(rng, group)
    for _ in range(_ATTEMPTS_TO_ADD if change > 1 - _ODDS.added_generator else 0):
        generator = new_generator(geometry, rng, group, AFFINE, _LARGEST_ADDED_ORDER)
        if len(generator):
            alone = with_row(group[:0], generator)
            if len(closure(geometry, alone, rows, 0, syndrome_count(geometry, rows))) == len(rows):
                return with_row(group, generator)
    return group


@kernel
def _is_promising(geometry: Geometry, rng: Rng, symmetry: Symmetry, aim: Aim) -> bool:
    """With a wide ball, finding the orbits is most of a trial, so their number is guessed first."""
    if syndrome_count(geometry, symmetry.rows) < aim.least_syndromes:
        return False
    syndromes = syndromes_of(geometry, reduced(geometry, symmetry.rows))
    return syndromes.size <= 2 * aim.orbits * typical_orbit(geometry, syndromes, symmetry.group, rng)


@kernel
def propose_projective(geometry: Geometry, rng: Rng, parent: Symmetry, aim: Aim) -> Proposal:
    (group, rows), change = parent, uniform(rng)
    draws = 1 + below(rng, 4)
    if len(rows) == 0 or change < _ODDS.new_group:
        least = aim.least_syndromes // aim.orbits
        most = max(min(aim.most_syndromes // aim.orbits, 1000), 2, 16 * least)
        group, rows = _small_affine_group(geometry, rng, subgroup(rng, group), least, most), rows[:0]
    elif change < _ODDS.new_group + _ODDS.thinned_rows:
        rows = _thinned(geometry, rng, group, rows)
    else:
        group, draws = _regrouped(geometry, rng, group, rows), int(change > 1 - _ODDS.regrown_rows)
    most = min(aim.orbits * _order_estimate(group), aim.most_syndromes)
    if most >= aim.least_syndromes:
        rows = widest_rows(geometry, rng, Symmetry(group, rows), most, draws)
    if aim.least_syndromes and not _is_promising(geometry, rng, Symmetry(group, rows), aim):
        rows, draws = rows[:0], draws + 4  # which the batch rejects at no further cost
    return proposal_of(geometry, Symmetry(group, rows), 4 + 2 * draws * (2 + len(rows)))


SOURCE = Source(
    name="projective matrices",
    kind="matrices",
    propose=propose_projective,
    choice=Choice("projective", "Symmetric columns", "columns that are orbits of a small projective group"),
    share=lambda _: TUNING.shares.projective,
)
