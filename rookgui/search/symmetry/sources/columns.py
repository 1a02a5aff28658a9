"""Random matrices, improved one column at a time."""

from rookgui.search.jit import helper, kernel
from rookgui.search.jit.arrays import Int64Table
from rookgui.search.jit.randomness import Rng, below, uniform
from rookgui.search.request import Choice
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.groups import negation, order_of, with_row
from rookgui.search.symmetry.matrices import reduced
from rookgui.search.symmetry.proposal import Aim, Proposal, Symmetry, proposal_of, widest_rows
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.symmetry.syndromes import pivot_of
from rookgui.search.tuning import TUNING

_ODDS = TUNING.matrices


@helper
def _with_new_column(geometry: Geometry, rng: Rng, rows: Int64Table) -> Int64Table:
    changed, digit = rows.copy(), below(rng, len(geometry.modulus))
    for row in range(len(rows)):
        if geometry.modulus[pivot_of(rows[row])] == geometry.modulus[digit]:
            changed[row, digit] = below(rng, geometry.modulus[digit])
    return reduced(geometry, changed)


@kernel
def propose_columns(geometry: Geometry, rng: Rng, parent: Symmetry, aim: Aim) -> Proposal:
    """The parent's matrix with one column changed, or a random one with or without x → −x."""
    group, rows = parent
    if len(rows):
        return proposal_of(geometry, Symmetry(group, _with_new_column(geometry, rng, rows)), 2)
    if uniform(rng) < _ODDS.negation_with_columns and order_of(negation(geometry)) > 1:
        group = with_row(group, negation(geometry))
    most = min(aim.orbits << len(group), aim.most_syndromes)
    rows = widest_rows(geometry, rng, Symmetry(group[:0], rows), most, 3)
    return proposal_of(geometry, Symmetry(group, rows), 12)


def _share(space: SearchSpace) -> float:
    return float(TUNING.shares.columns / space.crowding**TUNING.shares.columns_by_crowding)


SOURCE = Source(
    name="matrix columns",
    kind="matrices",
    propose=propose_columns,
    choice=Choice("columns", "Changing columns", "change one column at a time, and solve again"),
    share=_share,
    draws_groups=False,
    changes_size=False,
    # Plain matrices give quotients too regular for the fingerprint to tell apart.
    tells_repeats=False,
)
