"""The engine behind `matrix`, `orbits` and `auto`: short tasks on all threads.

A task is planned from the outcomes up to a fixed distance behind it, and outcomes are taken in order,
so the whole course of a search depends on the seed and not on the threads.
"""

import time
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial

import numpy as np

from rookgui.core.bounds import bounds
from rookgui.core.code import with_details
from rookgui.core.space import Space, ball_size
from rookgui.search.arena import Arena
from rookgui.search.balls import LARGEST_BALL, completed
from rookgui.search.footings import with_less_symmetry
from rookgui.search.incumbent import Incumbent
from rookgui.search.kernels.exploring import Errand
from rookgui.search.kernels.proposals import AFFINE_GROUPS
from rookgui.search.kernels.randomness import generator
from rookgui.search.kernels.weighting import NO_COVER
from rookgui.search.matrix_annealing import MatrixAnnealing
from rookgui.search.request import Request
from rookgui.search.snapshot import Snapshot, Trials
from rookgui.search.strategy import Strategy, Ticket
from rookgui.search.tasks import DeepTrial, Outcome, explore_batch

_MOST_IN_FLIGHT = 96


def compile_kernels() -> None:
    """Run every kind of task once, on a tiny space."""
    arena, rng = Arena(Space("3^2x2^2"), 1), generator(0)
    errand = Errand(AFFINE_GROUPS, 12, 36, False, NO_COVER, NO_COVER, NO_COVER, 1.0, 10**6)
    found = explore_batch(arena, "", rng, errand, arena.whole_space, np.zeros(1, np.uint8)).finding
    assert found
    found.lifted({})
    DeepTrial("", rng, partial(with_less_symmetry, found, rng, 0.9), 1)(1)
    MatrixAnnealing(arena, rng, 12, NO_COVER, 1)(1)


class Portfolio:
    def __init__(self, request: Request, incumbent: Incumbent) -> None:
        self._request, self._incumbent = request, incumbent
        self._threads = ThreadPoolExecutor(request.threads, "portfolio")
        self._in_flight: deque[tuple[Ticket, Future[Outcome]]] = deque()
        self._absorbed = 0
        self._steps = 0
        self._started = False
        self._strategy = Strategy(request)
        trivial = bounds(request.space, request.radius).trivial_bound
        self._largest_worth_lifting = trivial if trivial and request.matrix is None else request.space.size

    def advance(self, seconds: float, steps: int | None, watch: bool) -> Snapshot:
        """With `steps`, take in one task."""
        if not self._started:
            self._started = True
            self._take_start()
        deadline, trials = time.perf_counter() + seconds, []
        while not self._satisfied():
            while len(self._in_flight) < min(4 + self._absorbed // 24, _MOST_IN_FLIGHT):
                ticket = self._strategy.next_ticket()
                self._in_flight.append((ticket, self._threads.submit(ticket.task)))
            ticket, future = self._in_flight[0]
            if not wait([future], max(deadline - time.perf_counter(), 0)).done:
                break
            outcome = self._in_flight.popleft()[1].result()
            self._strategy.absorb(ticket, outcome)
            self._absorbed += 1
            self._steps += outcome.steps
            if len(outcome.sizes):
                trials.append(Trials(ticket.arm.name, outcome.sizes))
            if steps is not None or time.perf_counter() >= deadline:
                break
        self._lift_if_better()
        return self._snapshot(tuple(trials))

    def finish(self) -> Snapshot:
        self._threads.shutdown(wait=False, cancel_futures=True)
        return self._snapshot(())

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    def _take_start(self) -> None:
        start = self._request.start
        if (
            start
            and start is not self._incumbent.code
            and ball_size(start.space, start.radius) <= LARGEST_BALL
        ):
            self._incumbent.offer(with_details(completed(start), self._details("the given start, completed")))
        if self._incumbent.code is not None:
            self._strategy.size_to_beat = self._incumbent.size

    def _details(self, source: str) -> dict[str, str]:
        request = self._request
        effort = f"{self._steps} steps" + (", from a given start" if request.start else "")
        return {"method": f"{request.method}, seed {request.seed}", "source": source, "effort": effort}

    def _satisfied(self) -> bool:
        budget, size = self._request.stop.steps, self._strategy.size_to_beat
        spent = budget is not None and self._steps >= budget
        return spent or (
            self._incumbent.goal_met_by(size) is not None and size <= self._largest_worth_lifting
        )

    def _lift_if_better(self) -> None:
        best = self._strategy.best
        if best and best.size < self._incumbent.size and best.size <= self._largest_worth_lifting:
            self._incumbent.offer(best.lifted(self._details(self._strategy.best_source)))

    def _snapshot(self, trials: tuple[Trials, ...]) -> Snapshot:
        work = self._strategy.work_by_name
        total = sum(work.values()) or 1
        return Snapshot(
            steps=self._steps, trials=trials, time_shares={name: work[name] / total for name in work}
        )
