"""Searches of a space without its tails, and the colouring of what they find.

Each head has a scheduler of its own, whose tasks run among those of the whole search.
"""

import math
import random
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Protocol

from rookgui.core.bounds import Cell
from rookgui.core.space import Space, ball_size
from rookgui.search.cover.local_search import NO_COVER
from rookgui.search.jit.randomness import Rng
from rookgui.search.portfolio.elites import Elites
from rookgui.search.portfolio.task import Task
from rookgui.search.symmetry.colouring import ColouringTrial
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.solution import LongTrial, Outcome, Solution
from rookgui.search.symmetry.tails import Tails, head_space, tail_sets
from rookgui.search.tuning import TUNING

_COLOURING = TUNING.colouring


class HeadSearch(Protocol):
    best: Solution | None
    elites: Elites

    def next_task(self) -> Task: ...

    def absorb(self, task: Task, outcome: Outcome) -> None: ...


def colourable_heads(space: Space, radius: int) -> dict[Tails, Cell]:
    """The head that each set of tails leaves, if it is small enough to colour."""
    heads = {tails: (head_space(space, tails), radius - len(tails)) for tails in tail_sets(space, radius)}
    return {tails: head for tails, head in heads.items() if _is_small_enough(*head, tails)}


def _is_small_enough(head: Space, radius: int, tails: Tails) -> bool:
    fewest_words = head.size / ball_size(head, radius)
    colours = math.prod(tail.colours for tail in tails)
    links = fewest_words * colours * ball_size(head, radius + len(tails))
    return head.size * fewest_words <= _COLOURING.most_distances and links <= _COLOURING.most_links


@dataclass(eq=False)
class _Head:
    tails: Tails
    search: HeadSearch
    growth: int
    tasks: int = 0
    # By a code's size: the least size of its colourings.
    coloured: dict[int, int] = field(default_factory=dict)
    tries: Counter[Solution] = field(default_factory=Counter)

    def promise(self) -> float:
        """The size that its best code has given, or would give with one colour a word."""
        size = self.search.best.size if self.search.best else 1  # so that every head gets a first code
        return self.coloured.get(size, size * self.growth)


class Heads:
    """`search_of` makes a search of a head from a seed."""

    def __init__(
        self, source: str, space: SearchSpace, search_of: Callable[[SearchSpace, int], HeadSearch], seed: int
    ) -> None:
        self._source, self._space, self._random = source, space, random.Random(seed)
        self._heads, self._colourings = [], 0
        for tails, cell in colourable_heads(space.goal, space.radius).items():
            search = search_of(SearchSpace(*cell), self._random.getrandbits(32))
            self._heads.append(_Head(tails, search, math.prod(tail.growth for tail in tails)))

    def next_trial(self, size_to_beat: int, rng: Rng) -> LongTrial:
        """One task of a head's search, or a colouring of one of its codes."""
        head = min(self._heads, key=self._standing)
        head.tasks += 1
        code = head.search.elites.pick(
            self._random, lambda *_: True, lambda found: _COLOURING.tried_handicap * head.tries[found]
        )
        is_near = code and code.size * head.growth < size_to_beat * _COLOURING.nearness
        if code and is_near and self._random.random() < _COLOURING.chance:
            head.tries[code] += 1
            self._colourings += 1
            patience = _COLOURING.patience * (self._colourings & -self._colourings)
            trial = ColouringTrial(self._source, self._space, head.tails, code, patience, rng)
            return partial(_colour, head, code.size, trial)
        return partial(_search, head, head.search.next_task())

    def _standing(self, head: _Head) -> float:
        """Lower is better. A head that has had many tasks gives way to slightly worse ones."""
        luck = _COLOURING.noise * math.log(1 - self._random.random())
        return math.log(head.promise()) + _COLOURING.wear * math.log1p(head.tasks) + luck


def _search(head: _Head, task: Task, _: int) -> Outcome:
    """What it finds is no code of the goal, so only the head's own search hears of it."""
    outcome = task.run()
    return Outcome(outcome.work, outcome.steps, when_absorbed=partial(head.search.absorb, task, outcome))


def _colour(head: _Head, code_size: int, trial: LongTrial, work: int) -> Outcome:
    outcome = trial(work)
    if outcome.unfinished:
        outcome.unfinished = partial(_colour, head, code_size, trial)
    else:
        outcome.when_absorbed = partial(_note, head, code_size, int(outcome.sizes[0]))
    return outcome


def _note(head: _Head, code_size: int, size: int) -> None:
    head.coloured[code_size] = min(head.coloured.get(code_size, NO_COVER), size)
