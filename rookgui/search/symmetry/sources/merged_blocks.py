"""Any groups, on a smaller space in which each Hamming block of coordinates has become one coordinate."""

from rookgui.search.constructions.blocks import merged_space, possible_blocks
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.sources.any_groups import propose_any_group
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.tuning import TUNING


def _merged_spaces(space: SearchSpace) -> list[SearchSpace]:
    """The ways to merge Hamming blocks that leave a space small enough for groups, yet not trivial."""
    goal, radius = space.goal, space.radius
    merged = ((blocks, merged_space(goal, blocks)) for blocks in possible_blocks(goal))
    return [
        SearchSpace(goal, radius, blocks=blocks)
        for blocks, small in merged
        if small.size <= TUNING.sizes.most_words_for_groups and small.length > radius + 1
    ]


SOURCE = Source(
    name="merged blocks",
    kind="groups",
    propose=propose_any_group,
    share=lambda _: TUNING.shares.merged_blocks,
    smaller_spaces=_merged_spaces,
)
