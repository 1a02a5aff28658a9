"""Where each cell of the table lies on the map, and where its labels go."""

from collections import defaultdict
from typing import Literal, NamedTuple

from rookgui.core.bounds import Cell, published_table
from rookgui.core.space import alphabet_counts
from rookgui.gui.tables.cell_view import Place

_BLOCKS_IN_A_BAND = 4
# In cells: the room at a block's left for its row numbers, and a heading's height.
_GUTTER, _HEADING = 2, 2
# The blocks of one alphabet are set apart until their bands are as wide as the band below.
_SPREAD = 3
_NUMBER_EVERY = 5


class Label(NamedTuple):
    """A heading starts at its place, a column's number is centred on it, and the others end at it."""

    kind: Literal["heading", "radius", "row", "column"]
    place: Place
    text: str


# Cells by the two numbers that run down and across their block.
Block = dict[tuple[int, int], Cell]


def _blocks() -> tuple[dict[int, Block], dict[int, Block], Block]:
    """One alphabet by radius, triples and doubles by radius, and binary. Each cell is in just one."""
    uniform: dict[int, Block] = defaultdict(dict)
    mixed: dict[int, Block] = defaultdict(dict)
    binary: Block = {}
    for cell in published_table():
        (space, radius), counts = cell, dict(alphabet_counts(cell[0]))
        if len(counts) > 1:
            mixed[radius][counts[3], counts[2]] = cell
        elif 2 in counts:
            binary[radius, space.length] = cell
        else:
            uniform[radius][space.length, max(counts)] = cell
    return uniform, mixed, binary


class MapLayout:
    def __init__(self) -> None:
        self.cells: dict[Place, Cell] = {}
        self.labels: list[Label] = []
        uniform, mixed, binary = _blocks()
        top = self._head(0, 0, "One alphabet: symbols across, length down")
        radii = sorted(uniform)
        for first in range(0, len(radii), _BLOCKS_IN_A_BAND):
            band = {radius: uniform[radius] for radius in radii[first : first + _BLOCKS_IN_A_BAND]}
            top = self._add_band(top, band, _SPREAD)[0] + 1
        _, left = self._add_band(self._head(top, 0, "Football pools: doubles across, triples down"), mixed, 0)
        self._add_block(self._head(top, left, "Two symbols: length across, radius down"), left, binary)

    def _head(self, top: int, left: int, text: str) -> int:
        """Returns the first row below the heading."""
        self.labels.append(Label("heading", (top, left), text))
        return top + _HEADING

    def _add_band(self, top: int, blocks: dict[int, Block], spread: int) -> Place:
        """Returns the place past its lower right corner."""
        corners, left = {}, 0
        for radius, block in sorted(blocks.items()):
            corners[radius] = self._add_block(top, left, block)
            left = corners[radius][1] + spread
        bottoms = [bottom for bottom, _ in corners.values()]
        # The table stops sooner for larger spaces, which leaves these corners free.
        for radius, (_, right) in corners.items():
            self.labels.append(Label("radius", (min(bottoms) - 2, right - 2), f"radius {radius}"))
        return max(bottoms), left

    def _add_block(self, top: int, left: int, block: Block) -> Place:
        """Returns the place past its lower right corner."""
        rows, columns = (
            {number: at for at, number in enumerate(sorted({key[axis] for key in block}), start)}
            for axis, start in enumerate((top + 1, left + _GUTTER))
        )
        self.cells |= {(rows[down], columns[across]): cell for (down, across), cell in block.items()}
        self.labels += [Label("row", (rows[at], left + _GUTTER - 1), str(at)) for at in _numbered(rows)]
        self.labels += [Label("column", (top, columns[at]), str(at)) for at in _numbered(columns)]
        return top + 1 + len(rows), left + _GUTTER + len(columns)


def _numbered(lines: dict[int, int]) -> list[int]:
    """The first, and the round ones that do not crowd it."""
    first = min(lines)
    return [first, *(number for number in lines if number % _NUMBER_EVERY == 0 and number > first + 1)]
