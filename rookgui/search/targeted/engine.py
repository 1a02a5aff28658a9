"""The engine behind `auto` and `orbits` where the request names its targets."""

import time

import numpy as np

from rookgui.core.code import Code
from rookgui.core.limits import require_memory
from rookgui.search.cover.local_search import NO_COVER, Cover, best_cover, improve, new_cover
from rookgui.search.incumbent import Incumbent
from rookgui.search.jit.randomness import generator
from rookgui.search.request import Request
from rookgui.search.snapshot import Snapshot
from rookgui.search.targeted.balls import balls_of
from rookgui.search.targeted.quotient import NO_SITE, QUOTIENT_KERNELS, Orbits, quotient_of, sites_of

_TASK_WORK = 5_000_000


class TargetedSearch:
    kernels = (improve, new_cover, best_cover, *QUOTIENT_KERNELS)

    def __init__(self, request: Request, incumbent: Incumbent) -> None:
        assert request.targets is not None
        self._request, self._incumbent = request, incumbent
        self._balls = balls_of(request.space, request.radius)
        edges = len(request.targets) * self._balls.size
        require_memory(8 * edges + 100 * request.space.size, f"a graph of {edges:,} edges")
        self._sites = sites_of(request.targets, request.radius)
        self._rng = generator(request.seed)
        self._cover: Cover | None = None

    def advance(self, seconds: float, steps: int | None, watch: bool) -> Snapshot:
        request, sites, deadline = self._request, self._sites, time.perf_counter() + seconds
        if self._cover is None:
            each = np.arange(len(sites.words), dtype=np.uint32)
            self._problem = quotient_of(self._balls, sites, Orbits(each, each))
            start = sites.number_of[request.start.indices] if request.start else each[:0]
            self._cover = new_cover(self._problem, start[start != NO_SITE])
        tally = self._cover.tally[0]
        while True:
            improve(self._problem, self._cover, self._rng, NO_COVER, int(tally["work"]) + _TASK_WORK)
            if steps or request.stop.steps or time.perf_counter() >= deadline:
                break
        if tally["best_cost"] < self._incumbent.size:
            details = {"method": f"{request.method}, seed {request.seed}", "source": "no symmetry"}
            words = sites.words[best_cover(self._cover)]
            self._incumbent.offer(
                Code(request.space, words, request.radius, details, targets=request.targets)
            )
        return self.finish()

    def finish(self) -> Snapshot:
        return Snapshot(steps=0 if self._cover is None else int(self._cover.tally[0]["steps"]))

    def close(self) -> None:
        pass
