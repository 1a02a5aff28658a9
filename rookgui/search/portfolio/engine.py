"""The engine behind `matrix`, `orbits` and `auto`: short tasks on all threads.

A task is planned from the outcomes up to a fixed distance behind it, and outcomes are taken in order,
so the whole course of a search depends on the seed and not on the threads.
"""

import time
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace

from rookgui.core.bounds import bounds
from rookgui.core.code import with_details
from rookgui.core.limits import MAX_CODEWORDS, MAX_HELD_WORDS
from rookgui.search.anneal.balls import LARGEST_BALL, completed, make_dominating
from rookgui.search.incumbent import Incumbent
from rookgui.search.portfolio.scheduler import Scheduler, Task
from rookgui.search.portfolio.strategies import Shares, require_some
from rookgui.search.request import Request
from rookgui.search.snapshot import Snapshot, Trials
from rookgui.search.symmetry.search_space import SearchSpace
from rookgui.search.symmetry.solution import LIFTING_KERNELS, Outcome

# Tasks are planned ahead of the outcomes: a few at first, when each teaches most, and later this many.
_MOST_IN_FLIGHT = 96


class Portfolio:
    def __init__(self, request: Request, incumbent: Incumbent, space: SearchSpace, shares: Shares) -> None:
        require_some(shares, space)
        self._request, self._incumbent = request, incumbent
        self._threads = ThreadPoolExecutor(request.threads, "portfolio")
        self._in_flight: deque[tuple[Task, Future[Outcome]]] = deque()
        self._absorbed = self._steps = 0
        self._scheduler = Scheduler(space, shares, request)
        # Taken now, because what stand-ins find later must not change the course of this search.
        if incumbent.size <= request.space.size:
            self._scheduler.size_to_beat = incumbent.size
        self._scheduler.first_code, start = incumbent.code, request.start
        can_complete = (
            start
            and start is not incumbent.code
            and space.ball_size <= LARGEST_BALL
            and request.space.size <= MAX_HELD_WORDS
        )
        self._start_to_complete = start if can_complete else None
        trivial = bounds(request.space, request.radius).trivial_bound
        self._largest_worth_lifting = min(
            trivial if trivial and not space.given else request.space.size, MAX_CODEWORDS
        )
        needed = [kernel for strategy in shares for kernel in strategy.kernels]
        self.kernels = [
            *dict.fromkeys(needed),
            *LIFTING_KERNELS,
            *([make_dominating] if can_complete else []),
        ]

    def advance(self, seconds: float, steps: int | None, watch: bool) -> Snapshot:
        """With `steps`, take in one task."""
        self._complete_start()
        deadline, trials = time.perf_counter() + seconds, []
        while not self._satisfied():
            while len(self._in_flight) < min(4 + self._absorbed // 24, _MOST_IN_FLIGHT):
                task = self._scheduler.next_task()
                self._in_flight.append((task, self._threads.submit(task.run)))
            task, future = self._in_flight[0]
            if not wait([future], max(deadline - time.perf_counter(), 0)).done:
                break
            outcome = self._in_flight.popleft()[1].result()
            self._scheduler.absorb(task, outcome)
            self._absorbed += 1
            self._steps += outcome.steps
            if len(outcome.sizes):
                trials.append(Trials(task.strategy.name, outcome.sizes))
            if steps is not None or time.perf_counter() >= deadline:
                break
        self._lift_if_better()
        return self._snapshot(tuple(trials))

    def finish(self) -> Snapshot:
        self._threads.shutdown(wait=False, cancel_futures=True)
        best = self._scheduler.best
        return replace(self._snapshot(()), best_symmetry=best.hint() if best else None)

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    def _complete_start(self) -> None:
        if self._start_to_complete:
            code, self._start_to_complete = completed(self._start_to_complete), None
            self._incumbent.offer(with_details(code, self._details("the given start, completed")))
            self._scheduler.size_to_beat = min(self._scheduler.size_to_beat, len(code))

    def _details(self, source: str) -> dict[str, str]:
        request = self._request
        effort = f"{self._steps} steps" + (", from a given start" if request.start else "")
        effort += ", in a sweep" if request.size_to_beat else ""
        details = {"method": f"{request.method}, seed {request.seed}", "source": source, "effort": effort}
        for option, value in (("--matrix-source", request.matrix_source), ("--groups", request.group_source)):
            if value != "all":
                details["options"] = f"{option} {value}"
        return details

    def _satisfied(self) -> bool:
        budget, size = self._request.stop.steps, self._scheduler.size_to_beat
        spent = budget is not None and self._steps >= budget
        return spent or (
            self._incumbent.goal_met_by(size) is not None and size <= self._largest_worth_lifting
        )

    def _lift_if_better(self) -> None:
        best = self._scheduler.best
        if best and best.size < self._incumbent.size and best.size <= self._largest_worth_lifting:
            self._incumbent.offer(best.lifted(self._details(best.origin)))

    def _snapshot(self, trials: tuple[Trials, ...]) -> Snapshot:
        work = self._scheduler.work_by_name
        total = sum(work.values()) or 1
        return Snapshot(
            steps=self._steps, trials=trials, time_shares={name: work[name] / total for name in work}
        )
