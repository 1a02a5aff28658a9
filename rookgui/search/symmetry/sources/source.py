"""What a source of quotients says of itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from rookgui.search.jit import Kernel
from rookgui.search.jit.randomness import Rng
from rookgui.search.request import Choice
from rookgui.search.symmetry.geometry import Geometry
from rookgui.search.symmetry.proposal import Aim, Proposal, Symmetry
from rookgui.search.symmetry.search_space import SearchSpace


@dataclass(frozen=True, kw_only=True, eq=False)
class Source:
    name: str  # in plots, and in a saved code's details
    # Groups act on the whole space, and the first parent has no symmetry. With matrices it has no rows.
    kind: Literal["groups", "matrices"]
    propose: Kernel[[Geometry, Rng, Symmetry, Aim], Proposal]
    # How `--groups` or `--matrix-source` offers it. Without one, only the automatic method uses it.
    choice: Choice | None = None
    # Its share of the time before any results.
    share: Callable[[SearchSpace], float] = lambda _: 1.0
    # Whether it is used when the user has not named it.
    suits: Callable[[SearchSpace], bool] = lambda _: True
    # Drawing a group takes up to the square of the number of points, so there is a limit on those.
    draws_groups: bool = True
    # Whether a change can make a quotient much larger or smaller than its parent's.
    changes_size: bool = True
    # Whether equal fingerprints are good evidence that two of its quotients are the same.
    tells_repeats: bool = True
    # Those that it works on in place of the goal. Each batch of new symmetries draws one.
    smaller_spaces: Callable[[SearchSpace], list[SearchSpace]] | None = None
    # Whether it waits until the other sources have had their quick wins.
    starts_late: bool = False
