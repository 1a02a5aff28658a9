"""Decides the portfolio's next task from the outcomes so far. It never looks at a clock."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from rookgui.search import arms, footings
from rookgui.search.arena import Arena, Finding
from rookgui.search.arms import Arm
from rookgui.search.bandit import Bandit
from rookgui.search.elites import Elites, level_of, nodes_at_level
from rookgui.search.kernels.exploring import Errand
from rookgui.search.kernels.weighting import NO_COVER
from rookgui.search.matrix_annealing import MatrixAnnealing
from rookgui.search.request import Request
from rookgui.search.tasks import DeepTrial, LongTrial, Outcome, explore_batch

# In the kernels' units of work, which are roughly nanoseconds.
_MOST_WORK = 12_000_000


class Ticket(NamedTuple):
    arm: Arm
    work: int
    parent: Finding | None
    task: Callable[[], Outcome]


class Strategy:
    def __init__(self, request: Request) -> None:
        self._arena, self._start = Arena(request.space, request.radius, request.matrix), request.start
        self._merged = arms.merged_arenas(request)
        self._bandit = Bandit(arms.arms_for(request, self._arena, bool(self._merged)))
        self._rng = random.Random(request.seed)
        self._elites = Elites()
        self._parked: defaultdict[Arm, list[LongTrial]] = defaultdict(list)
        self._begun: Counter[Arm] = Counter()
        self._seen = np.zeros(2**16, np.uint8)
        self._issued = 0
        self.best: Finding | None = None
        self.best_source = ""
        self.size_to_beat = NO_COVER
        self.work_by_name: Counter[str] = Counter()

    def next_ticket(self) -> Ticket:
        self._issued += 1
        if self._issued % 4096 == 0:
            self._seen >>= 1
        # Short tasks at first, so that every arm is heard early.
        work = int(min(1_500_000 + 30_000 * self._issued, _MOST_WORK))
        arm = self._bandit.next_arm(work)
        rng = np.array([self._rng.getrandbits(64)], np.uint64)
        if arm.source:
            return self._batch(arm, work, rng)
        trial = self._parked[arm].pop(0) if self._parked[arm] else self._long_trial(arm, rng)
        return Ticket(arm, work, None, partial(trial, work))

    def absorb(self, ticket: Ticket, outcome: Outcome) -> None:
        arm, finding, parent = ticket.arm, outcome.finding, ticket.parent
        self.work_by_name[arm.name] += outcome.work
        slots = outcome.fingerprints % len(self._seen)
        self._seen[slots] = np.minimum(self._seen[slots], 200) + 1
        if outcome.unfinished:
            self._parked[arm].append(outcome.unfinished)
        echo = finding and parent and (finding.size, finding.fingerprint) == (parent.size, parent.fingerprint)
        self._bandit.report(arm, ticket.work, outcome.work, finding.size if finding and not echo else None)
        if finding:
            self._elites.add(finding)
            self.size_to_beat = min(self.size_to_beat, finding.size)
            if self.best is None or finding.size < self.best.size:
                continued = arm.kind in (arms.DEEPER, arms.LESS_SYMMETRY)
                self.best, self.best_source = (
                    finding,
                    f"{finding.source}, then {arm.kind}" if continued else arm.name,
                )

    def _batch(self, arm: Arm, work: int, rng: np.ndarray) -> Ticket:
        parent = None
        if arm.kind == arms.CHANGED:
            slack = arm.source != arms.COLUMNS  # a changed column keeps the quotient's size
            parent = self._elites.pick(
                self._rng, lambda source, level: source == arm.source and abs(level - arm.level) <= slack
            )
        if parent:
            parent.uses += 1
            arena, symmetry = parent.arena, parent.symmetry
        else:
            arena = self._rng.choice(self._merged) if arm.source == arms.MERGED_BLOCKS else self._arena
            symmetry = arena.whole_space if arm.source in arms.WHOLE_SPACE_SOURCES else arena.blank
        errand = Errand(
            source=arms.PROPOSERS[arm.source],
            nodes=nodes_at_level(arm.level + self._rng.uniform(-0.3, 0.5)),
            most_syndromes=min(arena.space.size, footings.MOST_SYNDROMES),
            climbs=self._rng.random() < 0.25,
            parent_size=parent.size if parent else NO_COVER,
            best_size=self.size_to_beat,
            bar=int(self.best.size * self._rng.uniform(0.99, 1.12)) if self.best else NO_COVER,
            patience=0.2 / arena.crowding,
            work=work,
        )
        task = partial(explore_batch, arena, arm.source, rng, errand, symmetry, self._seen.copy())
        return Ticket(arm, work, parent, task)

    def _long_trial(self, arm: Arm, rng: np.ndarray) -> LongTrial:
        arena = self._arena
        self._begun[arm] += 1
        # Mostly short, now and then much longer, since nobody knows how long a quotient needs.
        patience = 15 * (self._begun[arm] & -self._begun[arm])
        if arm.kind == arms.MATRIX_ANNEALING:
            most = min(arena.ball_size * 2 ** self._rng.uniform(-0.5, 5), arena.space.size, 50_000)
            return MatrixAnnealing(arena, rng, int(most), self.best.size if self.best else NO_COVER, patience)
        patience = math.ceil(patience / arena.crowding**0.6)
        if arena.given:
            return DeepTrial(
                arms.GIVEN_MATRIX, rng, partial(footings.from_nothing, arena, arena.given), patience
            )
        if arm.kind == arms.NO_SYMMETRY:
            return DeepTrial(arms.NO_SYMMETRY, rng, self._plain_footing(self._begun[arm] % 3 != 0), patience)
        # Short trials underrate a large quotient, so it gets the benefit of the doubt.
        doubt = 0.01 if arm.kind == arms.DEEPER else 0
        parent = self._elites.pick(
            self._rng,
            lambda source, _: source != arms.NO_SYMMETRY,
            lambda finding: 0.01 * math.log1p(finding.long_uses) - doubt * level_of(finding.nodes),
        )
        if parent is None:
            return DeepTrial("", rng, lambda: None, patience)
        parent.long_uses += 1
        if arm.kind == arms.DEEPER:
            return DeepTrial(
                parent.source, rng, partial(footings.from_finding, parent, parent.symmetry), 3 * patience
            )
        return DeepTrial(
            parent.source,
            rng,
            partial(footings.with_less_symmetry, parent, rng, self._rng.random()),
            patience,
        )

    def _plain_footing(self, warm: bool) -> Callable[[], footings.Footing | None]:
        arena, best, start = self._arena, self.best, self._start
        if warm and start and (best is None or len(start) < best.size):
            return partial(footings.from_code, arena, start)
        if warm and best:
            return lambda: footings.from_code(arena, best.lifted({}))
        return partial(footings.from_nothing, arena, arena.whole_space)
