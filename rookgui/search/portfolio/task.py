"""A few milliseconds of one strategy, which any thread can run."""

from collections.abc import Callable
from typing import NamedTuple

from rookgui.search.portfolio.strategies import Strategy
from rookgui.search.symmetry.solution import Outcome, Solution


class Task(NamedTuple):
    strategy: Strategy
    origin: str  # what a code that it finds is credited to
    work: int
    run: Callable[[], Outcome]
    parent: Solution | None = None
