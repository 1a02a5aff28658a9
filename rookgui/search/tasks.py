"""The portfolio's units of work. Each runs for a few milliseconds, nearly all of it without the GIL."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from rookgui.search.arena import Arena, Finding
from rookgui.search.footings import Footing
from rookgui.search.kernels import weighting
from rookgui.search.kernels.exploring import Errand, explore
from rookgui.search.kernels.proposals import Symmetry
from rookgui.search.kernels.quotient import quotient_of, size_floor
from rookgui.search.kernels.syndromes import reach_of

_NOTHING = np.empty(0, np.int64)


@dataclass
class Outcome:
    work: int
    steps: int = 0
    finding: Finding | None = None
    sizes: np.ndarray = field(default_factory=_NOTHING.copy)
    fingerprints: np.ndarray = field(default_factory=_NOTHING.copy)
    # Set when the task is to be called again.
    unfinished: "LongTrial | None" = None


class LongTrial(Protocol):
    def __call__(self, work: int) -> Outcome: ...


def explore_batch(
    arena: Arena, source: str, rng: np.ndarray, errand: Errand, parent: Symmetry, seen: np.ndarray
) -> Outcome:
    found = explore(arena.geometry, rng, errand, parent, seen)
    finding = Finding(
        arena, source, found.symmetry, found.members, found.size, found.nodes, found.fingerprint
    )
    return Outcome(found.work, found.steps, finding if found.nodes else None, found.sizes, found.fingerprints)


class DeepTrial:
    """The weighted search on one quotient, continued slice by slice while it keeps improving."""

    def __init__(
        self, source: str, rng: np.ndarray, footing: Callable[[], Footing | None], steps_a_node: int
    ) -> None:
        self._source, self._rng, self._find_footing, self._steps_a_node = source, rng, footing, steps_a_node
        self._started = False
        self._found: Finding

    def __call__(self, work: int) -> Outcome:
        setup_work = 0
        if not self._started:
            footing = self._find_footing()
            if footing is None:
                return Outcome(work // 4, steps=1)
            setup_work = self._start(footing)
        tally = self._cover.tally
        work_before, steps_before = int(tally[weighting.WORK]), int(tally[weighting.STEPS])
        patience = self._steps_a_node * self._found.nodes
        weighting.improve(self._quotient, self._cover, self._rng, patience, work_before + work)
        size, steps = int(tally[weighting.BEST_COST]), int(tally[weighting.STEPS])
        outcome = Outcome(setup_work + int(tally[weighting.WORK]) - work_before, max(steps - steps_before, 1))
        if size < self._found.size:
            members = self._cover.best_members[: tally[weighting.BEST_MEMBERS]].copy()
            self._found = replace(self._found, members=members, size=size)
            outcome.finding = replace(self._found)
        stalled = size < weighting.NO_COVER and steps - tally[weighting.IMPROVED_AT] >= patience
        if stalled or tally[weighting.EXHAUSTED]:
            outcome.sizes = np.array([size])
        else:
            outcome.unfinished = self
        return outcome

    def _start(self, footing: Footing) -> int:
        arena, symmetry, (_, syndromes, orbits), members = footing
        self._started = True
        self._quotient = quotient_of(arena.geometry, syndromes, orbits, reach_of(arena.geometry, syndromes))
        self._cover = weighting.new_cover(self._quotient, members.astype(np.uint32))
        size, fingerprint = int(self._cover.tally[weighting.BEST_COST]), size_floor(self._quotient)[1]
        self._found = Finding(arena, self._source, symmetry, members, size, len(orbits.leader), fingerprint)
        return 200_000 + 18 * syndromes.size + self._quotient.work
