"""The symmetries that have worked in a sweep, to start later visits of a cell and of its neighbours."""

import random
from collections import Counter, defaultdict, deque

from rookgui.core.bounds import Cell
from rookgui.core.code import Code
from rookgui.search.request import Hint, hint_from

_RECENT, _FROM_NEIGHBOURS = 2, 3


class Memory:
    """It lasts as long as the sweep. A resumed one reads the best codes' symmetries from their recipes."""

    def __init__(self) -> None:
        self._best: dict[Cell, Hint] = {}
        self._recent: defaultdict[Cell, deque[Hint]] = defaultdict(lambda: deque(maxlen=_RECENT))

    def note_code(self, code: Code) -> None:
        if hint := hint_from(code):
            self._best[code.space, code.radius] = hint

    def note_visit(self, cell: Cell, best: Hint) -> None:
        """Its best symmetry, which may have given no new code."""
        self._recent[cell].append(best)

    def hints_for(self, cell: Cell, rng: random.Random) -> list[Hint]:
        own = [*([self._best[cell]] if cell in self._best else []), *self._recent[cell]]
        near = [hint for other, hint in self._best.items() if _are_neighbours(cell, other)]
        return list(dict.fromkeys(own + rng.sample(near, min(len(near), _FROM_NEIGHBOURS))))


def _are_neighbours(cell: Cell, other: Cell) -> bool:
    """They differ by at most one in the radius, and by one coordinate added, dropped or exchanged."""
    if cell == other or abs(cell[1] - other[1]) > 1 or abs(cell[0].length - other[0].length) > 1:
        return False
    own, theirs = Counter(cell[0].alphabets), Counter(other[0].alphabets)
    return (own - theirs).total() <= 1 and (theirs - own).total() <= 1
