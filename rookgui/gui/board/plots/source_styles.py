"""The colour and mark of each source of trials, which depend on its name alone."""

import zlib
from typing import Any, NamedTuple

import pyqtgraph as pg

from rookgui.gui.common.theme import Colours, translucent


class SourceStyle(NamedTuple):
    colour: int  # a place in the theme's series
    mark: str  # one of pyqtgraph's symbols
    hollow: bool = False

    def options(self, colours: Colours, opacity: float) -> dict[str, Any]:
        """For a scatter plot."""
        colour = translucent(colours.series[self.colour], opacity)
        pen, brush = (colour, None) if self.hollow else (None, colour)
        return {"symbol": self.mark, "pen": pg.mkPen(pen), "brush": pg.mkBrush(brush)}


# People learn these, so add to them and never change one. Sources that can run in one search have
# different marks, so that nobody has to tell them apart by colour.
STYLES = {
    "construction": SourceStyle(6, "star"),
    "matrix columns": SourceStyle(0, "s"),
    "projective matrices": SourceStyle(1, "d"),
    "matrix annealing": SourceStyle(5, "t2"),
    "affine groups": SourceStyle(2, "t1"),
    "any groups": SourceStyle(3, "o"),
    "merged blocks": SourceStyle(4, "t3"),
    "coloured groups": SourceStyle(2, "arrow_up"),
    "coloured matrices": SourceStyle(3, "arrow_down"),
    "colouring": SourceStyle(5, "arrow_right"),
    "remembered symmetry": SourceStyle(1, "p"),
    "deeper search": SourceStyle(4, "t"),
    "less symmetry": SourceStyle(0, "+"),
    "no symmetry": SourceStyle(6, "x"),
    "sliding": SourceStyle(5, "h"),
    "anneal": SourceStyle(2, "h"),
    "given matrix": SourceStyle(3, "s"),
    "given group": SourceStyle(1, "o"),
}
_HOLLOW_MARKS = ("o", "s", "d", "t", "t1", "t2", "t3")
_COLOURS = 7


def style_of(source: str) -> SourceStyle:
    """A source that is not listed is hollow, so it never looks like one that is."""
    # Python's own hash of a string differs from one run to the next.
    colour, mark = divmod(zlib.crc32(source.encode()), len(_HOLLOW_MARKS))
    return STYLES.get(source, SourceStyle(colour % _COLOURS, _HOLLOW_MARKS[mark], hollow=True))


def in_key_order(sources: set[str]) -> list[str]:
    return [source for source in STYLES if source in sources] + sorted(sources - STYLES.keys())
