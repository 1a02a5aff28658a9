"""Groups on the whole space that permute each coordinate's symbols in any way."""

from rookgui.search.jit import kernel
from rookgui.search.jit.randomness import Rng
from rookgui.search.request import Choice
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.group_growth import grown_group, whole_space_share
from rookgui.search.symmetry.normalisers import ANY
from rookgui.search.symmetry.proposal import Aim, Proposal, Symmetry
from rookgui.search.symmetry.sources.source import Source


@kernel
def propose_any_group(geometry: Geometry, rng: Rng, parent: Symmetry, aim: Aim) -> Proposal:
    return grown_group(geometry, rng, parent, ANY, aim.orbits)


SOURCE = Source(
    name="any groups",
    kind="groups",
    propose=propose_any_group,
    choice=Choice("any", "Any relabelling", "symmetries that permute symbols in any way"),
    share=whole_space_share,
    # Every permutation of up to four symbols is affine.
    suits=lambda space: max(space.goal.alphabets) > 4,
)
