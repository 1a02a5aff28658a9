"""Groups on the whole space that map each coordinate's symbols by affine maps."""

from rookgui.search.jit import kernel
from rookgui.search.jit.randomness import Rng
from rookgui.search.request import Choice
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.group_growth import grown_group, whole_space_share
from rookgui.search.symmetry.normalisers import AFFINE
from rookgui.search.symmetry.proposal import Aim, Proposal, Symmetry
from rookgui.search.symmetry.sources.source import Source


@kernel
def propose_affine_group(geometry: Geometry, rng: Rng, parent: Symmetry, aim: Aim) -> Proposal:
    return grown_group(geometry, rng, parent, AFFINE, aim.orbits)


SOURCE = Source(
    name="affine groups",
    kind="groups",
    propose=propose_affine_group,
    choice=Choice("affine", "Shift and multiply", "symmetries that shift and multiply symbols (affine maps)"),
    share=whole_space_share,
)
