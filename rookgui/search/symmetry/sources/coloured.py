"""Groups and matrices on a smaller space, in which a tail of coordinates has become one of colours."""

from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.sources.any_groups import propose_any_group
from rookgui.search.symmetry.sources.projective import propose_projective
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.symmetry.tails import possible_tails
from rookgui.search.tuning import TUNING


def _coloured_spaces(space: SearchSpace) -> list[SearchSpace]:
    tails = possible_tails(space.goal, space.radius)
    return [SearchSpace(space.goal, space.radius, tail=tail) for tail in tails]


def _small_coloured_spaces(space: SearchSpace) -> list[SearchSpace]:
    most = TUNING.sizes.most_words_for_groups
    return [coloured for coloured in _coloured_spaces(space) if coloured.space.size <= most]


GROUPS = Source(
    name="coloured groups",
    kind="groups",
    propose=propose_any_group,
    share=lambda _: TUNING.shares.coloured,
    smaller_spaces=_small_coloured_spaces,
    starts_late=True,
)
MATRICES = Source(
    name="coloured matrices",
    kind="matrices",
    propose=propose_projective,
    share=lambda _: TUNING.shares.coloured,
    smaller_spaces=_coloured_spaces,
    starts_late=True,
)
