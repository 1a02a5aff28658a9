"""Decides the portfolio's next task from the outcomes so far. It never looks at a clock."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from rookgui.core.code import Code
from rookgui.search.cover.local_search import NO_COVER
from rookgui.search.jit.randomness import Rng
from rookgui.search.portfolio import strategies
from rookgui.search.portfolio.elites import Elites, level_of, orbits_at_level
from rookgui.search.portfolio.heads import Heads
from rookgui.search.portfolio.strategies import Shares, Strategy
from rookgui.search.portfolio.task import Task
from rookgui.search.portfolio.time_sharing import TimeSharing
from rookgui.search.request import Hint, Request, hint_from
from rookgui.search.sliding.trial import SlidingTrial, most_members, random_words
from rookgui.search.symmetry import starts
from rookgui.search.symmetry.batch import BatchPlan, run_batch
from rookgui.search.symmetry.long_trial import QuotientTrial
from rookgui.search.symmetry.matrix_annealing import MatrixAnnealing
from rookgui.search.symmetry.proposal import Aim
from rookgui.search.symmetry.quotient import WIDE_BALL
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.solution import LongTrial, Outcome, Solution, without_symmetry
from rookgui.search.symmetry.sources import affine_groups, any_groups, projective
from rookgui.search.symmetry.sources.source import Source
from rookgui.search.tuning import TUNING

_BATCHES, _LONG, _SLIDING = TUNING.batches, TUNING.long_trials, TUNING.sliding
_START = "the given start"


def _continued(parent: Solution, name: str) -> str:
    """The origin of what this strategy makes of a solution."""
    return f"{parent.origin.partition(f', then {name}')[0]}, then {name}" if parent.origin != name else name


class Scheduler:
    def __init__(self, space: SearchSpace, shares: Shares, request: Request) -> None:
        self._space, self._start, self._random = space, request.start, random.Random(request.seed)
        self._hints, self._head_codes = request.hints, request.head_codes
        self._smaller_spaces = {
            source: source.smaller_spaces(space)
            for source in {strategy.source for strategy in shares}
            if source and source.smaller_spaces
        }
        early = {strategy: share for strategy, share in shares.items() if not strategy.starts_late}
        self._shares, self._time_sharing, self.elites = shares, TimeSharing(early), Elites()
        has_a_code_to_beat = request.start is not None or request.size_to_beat is not None
        self._late_from = 1 if has_a_code_to_beat else TUNING.time_sharing.tasks_before_late_starters
        self._unfinished: defaultdict[Strategy, list[tuple[LongTrial, str]]] = defaultdict(list)
        self._begun: Counter[Strategy] = Counter()
        self._seen = np.zeros(2**16, np.uint8)
        self._issued = 0
        self.best: Solution | None = None
        self.size_to_beat = NO_COVER
        self.first_code: Code | None = None  # the given start or a construction
        self.work_by_name: Counter[str] = Counter()

    def next_task(self) -> Task:
        self._issued += 1
        if self._issued % _BATCHES.forget_after == 0:
            self._seen >>= 1
        if self._issued == self._late_from:
            self._admit_late_starters()
        work = min(_BATCHES.first_work + _BATCHES.more_work_a_task * self._issued, _BATCHES.most_work)
        strategy = self._time_sharing.next_turn(work)
        rng = np.array([self._random.getrandbits(64)], np.uint64)
        if strategy.source:
            return self._batch(strategy, strategy.source, work, rng)
        unfinished = self._unfinished[strategy]
        trial, origin = unfinished.pop(0) if unfinished else self._long_trial(strategy, rng)
        return Task(strategy, origin, work, partial(trial, work))

    def absorb(self, task: Task, outcome: Outcome) -> None:
        strategy, found, parent = task.strategy, outcome.solution, task.parent
        self.work_by_name[strategy.name] += outcome.work
        if outcome.when_absorbed:
            outcome.when_absorbed()
        slots = outcome.fingerprints % len(self._seen)
        self._seen[slots] = np.minimum(self._seen[slots], 200) + 1
        if outcome.unfinished:
            self._unfinished[strategy].append((outcome.unfinished, task.origin))
        is_parent = found and parent and (found.size, found.fingerprint) == (parent.size, parent.fingerprint)
        self._time_sharing.report(
            strategy, task.work, outcome.work, found.size if found and not is_parent else None
        )
        if found:
            found.origin = task.origin
            self._keep(found)

    def _keep(self, found: Solution) -> None:
        self.elites.add(found)
        self.size_to_beat = min(self.size_to_beat, found.size)
        if self.best is None or found.size < self.best.size:
            self.best = found

    def _admit_late_starters(self) -> None:
        for strategy, share in self._shares.items():
            if strategy.starts_late:
                self._time_sharing.set_prior(strategy, share)
        less_symmetry = Strategy(strategies.LESS_SYMMETRY)
        if {Strategy(strategies.POLISHING), less_symmetry} <= self._shares.keys():
            self._time_sharing.set_prior(less_symmetry, TUNING.shares.less_symmetry_beside_polishing)

    def _batch(self, strategy: Strategy, source: Source, work: int, rng: Rng) -> Task:
        parent = None
        if strategy.kind == strategies.CHANGED:
            parent = self.elites.pick(
                self._random,
                lambda name, level: (
                    name == source.name and abs(level - strategy.level) <= source.changes_size
                ),
            )
        if parent:
            parent.uses += 1
            space, symmetry = parent.space, parent.symmetry
        else:
            space = (
                self._random.choice(self._smaller_spaces[source]) if source.smaller_spaces else self._space
            )
            symmetry = space.no_symmetry if source.kind == "groups" else space.no_rows
        orbits = orbits_at_level(strategy.level + self._random.uniform(*TUNING.sizes.level_jitter))
        plan = BatchPlan(
            parent=symmetry,
            aim=self._aim(space, orbits),
            work=work,
            seen=self._seen.copy(),
            climbs=self._random.random() < _BATCHES.climbing,
            parent_size=parent.size if parent else NO_COVER,
            best_size=self.size_to_beat,
            bar=int(self.best.size * self._random.uniform(*_BATCHES.bar)) if self.best else NO_COVER,
            patience=_BATCHES.patience / space.crowding,
        )
        return Task(strategy, source.name, work, partial(run_batch, space, source, plan, rng), parent)

    def _aim(self, space: SearchSpace, orbits: int) -> Aim:
        sizes, least = TUNING.sizes, 0
        most = sizes.most_syndromes
        if space.ball_size >= WIDE_BALL:
            least = space.geometry.words // self.size_to_beat
            most = max(most, least * sizes.syndromes_to_spare ** (self._random.random() ** 2) * 2)
        return Aim(orbits, int(min(most, sizes.most_syndromes_ever, space.space.size)), least)

    def _long_trial(self, strategy: Strategy, rng: Rng) -> tuple[LongTrial, str]:
        """A new trial, and its origin."""
        space, kind = self._space, strategy.kind
        self._begun[strategy] += 1
        number = self._begun[strategy]
        patience = _LONG.patience * (number & -number)
        if kind == strategies.COLOURING:
            return self._heads.next_trial(self.size_to_beat, rng), kind
        if kind == strategies.MATRIX_ANNEALING:
            return self._matrix_annealing(rng, patience), kind
        if kind == strategies.SLIDING:
            find_words = partial(random_words, space, rng, self.size_to_beat)
            return SlidingTrial(kind, space, find_words, patience * _SLIDING.patience, rng), kind
        if kind == strategies.POLISHING:
            return self._polishing(number, patience * _SLIDING.polishing_patience, rng)
        patience = math.ceil(patience / space.crowding**_LONG.patience_by_crowding)
        if space.given:
            return QuotientTrial(kind, partial(starts.from_nothing, space, space.given), patience, rng), kind
        if kind == strategies.REMEMBERED:
            return self._remembered(number - 1, rng), kind
        if kind == strategies.NO_SYMMETRY:
            find_start, origin = self._plain_start(warm=number % _LONG.cold_start_every != 0)
            return QuotientTrial(kind, find_start, patience, rng), origin
        if kind == strategies.DEEPER and number == 1 and self._start and (hint := hint_from(self._start)):
            find_start = partial(starts.from_own_symmetry, space, self._start, hint)
            return QuotientTrial(self._source_for(hint), find_start, patience, rng), f"{_START}, then {kind}"
        parent = self._parent_to_continue(_LONG.level_bonus if kind == strategies.DEEPER else 0)
        if parent is None:
            return QuotientTrial("", lambda: None, patience, rng), kind
        parent.long_uses += 1
        if kind == strategies.DEEPER:
            find_start = partial(starts.from_solution, parent, parent.symmetry)
            patience *= _LONG.deeper_patience
        else:
            find_start = partial(starts.with_less_symmetry, parent, rng, self._random.random())
        owed_to = _START if parent.origin.startswith(_START) else parent.source
        return QuotientTrial(parent.source, find_start, patience, rng), f"{owed_to}, then {kind}"

    @cached_property
    def _heads(self) -> Heads:
        return Heads(strategies.COLOURING, self._space, self._search_of_head, self._random.getrandbits(32))

    def _search_of_head(self, head: SearchSpace, seed: int) -> "Scheduler":
        given = (code for code in self._head_codes if (code.space, code.radius) == (head.goal, head.radius))
        start = next(given, None)
        request = Request(head.goal, head.radius, seed=seed, start=start)
        search = Scheduler(head, strategies.of_a_head(head), request)
        if start:
            search._keep(without_symmetry(head, strategies.NO_SYMMETRY, start.indices))
        return search

    def _matrix_annealing(self, rng: Rng, patience: int) -> MatrixAnnealing:
        space, tuning = self._space, TUNING.matrix_annealing
        wanted = space.ball_size * 2 ** self._random.uniform(*tuning.size_exponents)
        return MatrixAnnealing(
            space,
            rng,
            most_syndromes=int(min(wanted, space.space.size, tuning.most_syndromes)),
            size_to_beat=self.best.size if self.best else NO_COVER,
            patience=patience,
        )

    def _polishing(self, number: int, patience: float, rng: Rng) -> tuple[LongTrial, str]:
        """Slides the words of a good solution, or of the first code. Each soon gives way to others."""
        space, name, first = self._space, strategies.SLIDING, self.first_code
        parent = self.elites.pick(
            self._random,
            lambda *_: True,
            lambda found: _SLIDING.polished_handicap * math.log1p(found.polishings),
        )
        best = self.best.size if self.best else NO_COVER
        if (
            first
            and len(first) <= min(most_members(space), best)
            and (parent is None or number % _SLIDING.first_code_every == 1)
        ):
            origin = _START if first == self._start else "a construction"
            return SlidingTrial(name, space, lambda: first.indices, patience, rng), f"{origin}, then {name}"
        if parent is None or parent.size > most_members(space):
            return QuotientTrial("", lambda: None, 0, rng), name
        parent.polishings += 1
        trial = SlidingTrial(name, space, lambda: parent.lifted({}).indices, patience, rng)
        return trial, _continued(parent, name)

    def _remembered(self, number: int, rng: Rng) -> QuotientTrial:
        """The hints take turns, briefly at first."""
        space, (rounds, turn) = self._space, divmod(number, len(self._hints))
        find_start = partial(starts.from_hint, space, self._hints[turn], self.size_to_beat)
        patience = math.ceil(min(4**rounds, 10**6) / space.crowding**_LONG.patience_by_crowding)
        return QuotientTrial(self._source_for(self._hints[turn]), find_start, patience, rng)

    def _source_for(self, hint: Hint) -> str:
        """A solution is filed under a source that can change its symmetry."""
        groups = any_groups if any_groups.SOURCE.suits(self._space) else affine_groups
        return (projective if hint.matrix else groups).SOURCE.name

    def _parent_to_continue(self, level_bonus: float) -> Solution | None:
        return self.elites.pick(
            self._random,
            lambda source, _: source not in (strategies.NO_SYMMETRY, strategies.SLIDING),
            lambda found: (
                _LONG.tried_handicap * math.log1p(found.long_uses) - level_bonus * level_of(found.orbits)
            ),
        )

    def _plain_start(self, warm: bool) -> tuple[Callable[[], starts.Start | None], str]:
        """For a trial with no symmetry. What it makes of an earlier code is owed to that code too."""
        space, best, start, name = self._space, self.best, self._start, strategies.NO_SYMMETRY
        if warm and start and (best is None or len(start) < best.size):
            return partial(starts.from_code, space, start), f"{_START}, then {name}"
        if warm and best:
            return lambda: starts.from_code(space, best.lifted({})), _continued(best, name)
        return partial(starts.from_nothing, space, space.no_symmetry), name
