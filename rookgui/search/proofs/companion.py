"""On a small board a proof runs beside the search, so that the search can tell when it has the optimum."""

import time

from rookgui.core.bounds import bounds
from rookgui.search.incumbent import Incumbent
from rookgui.search.proofs.prover import Prover
from rookgui.search.request import Request
from rookgui.search.snapshot import BY_HIGHS, ProvedBound

# On larger boards few proofs end within a search's usual minute, and the search has a use for the time.
_MOST_WORDS = 256
# Shorter than a frame, so that a search that is being watched stays smooth.
_TURN_SECONDS = 0.025
# A proof that has had this long is given up. `prove` goes on for as long as it is asked to.
_MOST_SECONDS = 20.0


def _is_worth_proving(request: Request) -> bool:
    # A budget in steps promises one outcome for one seed, and a sweep has the table's bounds.
    if request.stop.steps is not None or request.size_to_beat or request.budget is not None:
        return False
    if request.space.size > _MOST_WORDS:
        return False
    # A cell of the table has its proof already, or is an open problem.
    return request.targets is not None or bounds(request.space, request.radius).best_known is None


class Companion:
    """It raises the incumbent's lower bound. It offers no code, so the search's result is its own."""

    def __init__(self, request: Request, incumbent: Incumbent) -> None:
        self._incumbent, self._seconds = incumbent, 0.0
        self._prover = (
            Prover(request.space, request.radius, request.targets) if _is_worth_proving(request) else None
        )
        # A budget fixes the size, so it has no bound.
        self._known = None if request.budget is not None else incumbent.lower_bound or 0

    @property
    def bound(self) -> ProvedBound | None:
        """Once it is ahead of the bound that the search began with."""
        if self._known is None or (size := self._incumbent.lower_bound or 0) <= self._known:
            return None
        if self._prover is not None and self._prover.bound.size == size:
            return self._prover.bound
        # A search for some words alone has HiGHS solve their linear programme, which may get there first.
        return ProvedBound(size, BY_HIGHS, cases=0)

    def take_turn(self) -> None:
        prover, incumbent = self._prover, self._incumbent
        if prover is None or self._seconds >= _MOST_SECONDS or incumbent.size == incumbent.lower_bound:
            return
        began = time.perf_counter()
        prover.advance(_TURN_SECONDS, incumbent.size)
        self._seconds += time.perf_counter() - began
        if prover.bound.size > (incumbent.lower_bound or 0):
            incumbent.lower_bound = prover.bound.size
