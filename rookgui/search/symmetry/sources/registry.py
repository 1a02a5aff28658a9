"""Every source of quotients. The command line and the window take their choices and help from here."""

from rookgui.search.symmetry.sources import (
    affine_groups,
    any_groups,
    coloured,
    columns,
    merged_blocks,
    projective,
)

SOURCES = [
    columns.SOURCE,
    projective.SOURCE,
    affine_groups.SOURCE,
    any_groups.SOURCE,
    merged_blocks.SOURCE,
    coloured.GROUPS,
    coloured.MATRICES,
]
