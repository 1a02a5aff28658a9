"""A search as a stream of snapshots. Pause, single step and stop are only ways of pulling it."""

import time
from collections.abc import Iterator
from concurrent.futures import wait
from dataclasses import replace
from typing import Protocol

import numpy as np

from rookgui.search.compiling import kernels_for
from rookgui.search.incumbent import Incumbent
from rookgui.search.request import Request
from rookgui.search.snapshot import Snapshot, Trials

SLICE_SECONDS = 0.03


class Engine(Protocol):
    def advance(self, seconds: float, steps: int | None, watch: bool) -> Snapshot: ...

    def finish(self) -> Snapshot: ...

    def close(self) -> None: ...


def _engine_for(request: Request, incumbent: Incumbent) -> Engine:
    if request.method == "anneal":
        from rookgui.search.annealer import Annealer

        return Annealer(request, incumbent)
    from rookgui.search.portfolio import Portfolio

    return Portfolio(request, incumbent)


class Search:
    """Iterate over it, or call `advance` until a snapshot has `ended`. Use it in a `with` block."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self._incumbent = Incumbent(request)
        # A method refuses what it cannot do before any time goes into compiling. `auto` refuses nothing,
        # and needs no engine if its construction is enough.
        self._engine = None if request.method == "auto" else _engine_for(request, self._incumbent)
        self._begun = self._compiled = False
        self._seconds = 0.0
        self._last_tick: float | None = None
        self._trial_count = 0

    def __enter__(self) -> "Search":
        return self

    def __exit__(self, *_: object) -> None:
        if self._engine:
            self._engine.close()

    def __iter__(self) -> Iterator[Snapshot]:
        while not (snapshot := self.advance()).ended:
            yield snapshot
        yield snapshot

    def advance(self, steps: int | None = None, watch: bool = False) -> Snapshot:
        """Work for one short slice, or for at most `steps`. With `watch`, include the current words."""
        if self._last_tick is None:
            self._last_tick = time.perf_counter()
        if not self._begun and self.request.method == "auto":
            self._begun = True
            self._incumbent.offer_construction()
            sizes = np.array([self._incumbent.size])
            return self._ended_if_due(self._stamped(Snapshot(trials=(Trials("construction", sizes),))))
        if not self._compiled:
            if self._incumbent.goal_reached():
                return self._ended_if_due(self._stamped(Snapshot()))
            self.pause()
            job = kernels_for(self.request.method)
            if wait([job], SLICE_SECONDS).not_done:
                return self._stamped(Snapshot(compiling=True))
            job.result()
            self._compiled, self._last_tick = True, time.perf_counter()
        self._engine = self._engine or _engine_for(self.request, self._incumbent)
        limit = self.request.stop.seconds
        seconds = SLICE_SECONDS if limit is None else min(limit - self._seconds, SLICE_SECONDS)
        return self._ended_if_due(self._stamped(self._engine.advance(seconds, steps, watch)))

    def pause(self) -> None:
        """Hold the clock until the next `advance`."""
        self._last_tick = None

    def stop(self, reason: str = "stopped") -> Snapshot:
        """The last snapshot, which always has a verified code."""
        last = self._engine.finish() if self._engine and self._compiled else Snapshot()
        if self._incumbent.code is None:
            self._incumbent.offer_construction()
        return replace(self._stamped(last), ended=reason)

    def _ended_if_due(self, snapshot: Snapshot) -> Snapshot:
        rule, reason = self.request.stop, self._incumbent.goal_reached()
        if not reason and rule.steps is not None and snapshot.steps >= rule.steps:
            reason = "used all its steps"
        if not reason and rule.seconds is not None and snapshot.seconds >= rule.seconds:
            reason = "used all its time"
        if not reason:
            return snapshot
        last = self.stop(reason)
        return replace(
            last, move=snapshot.move, samples=snapshot.samples, trials=snapshot.trials + last.trials
        )

    def _stamped(self, snapshot: Snapshot) -> Snapshot:
        if self._last_tick is not None:
            now = time.perf_counter()
            self._seconds += now - self._last_tick
            self._last_tick = now
        self._trial_count += sum(len(trials.sizes) for trials in snapshot.trials)
        return replace(
            snapshot, seconds=self._seconds, best=self._incumbent.code, trial_count=self._trial_count
        )
