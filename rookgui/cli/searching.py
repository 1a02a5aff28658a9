"""Runs a search to its end, with progress, and keeps its best code."""

import math
from collections.abc import Callable

from rookgui.cli.console import interruption, note
from rookgui.cli.progress import ProgressBar
from rookgui.core.progress import Stopped
from rookgui.search.request import Request, StopRule
from rookgui.search.snapshot import Snapshot
from rookgui.search.stream import Search
from rookgui.store.keeper import Keeper


def run_search(
    request: Request, noun: str = "word", is_optimal: Callable[[Snapshot], bool] = lambda _: False
) -> tuple[Snapshot, bool]:
    """The last snapshot, and whether the user interrupted."""
    size, told_of_compiling = None, False
    with (
        interruption() as interrupted,
        Search(request) as search,
        Keeper(note) as keeper,
        ProgressBar() as bar,
    ):
        while True:
            snapshot = search.stop("interrupted") if interrupted.is_set() else search.advance()
            if not snapshot.ended and is_optimal(snapshot):
                snapshot = search.stop("reached the lower bound")
            keeper.offer(snapshot.best)
            if snapshot.compiling and not told_of_compiling:
                told_of_compiling = True
                note("compiling the search kernels, once; `rookgui prepare` does this ahead of time")
            if snapshot.ended:
                if snapshot.best is None:
                    note("interrupted before any code had been verified")
                    raise Stopped
                return snapshot, interrupted.is_set()
            if snapshot.best is not None and len(snapshot.best) != size:
                size = len(snapshot.best)
                if not bar.drawn:
                    note(f"{snapshot.seconds:.2f} s: {size:,} {noun}{'s' * (size != 1)}")
            fraction, doing = _progress_of(snapshot, request.stop)
            found = f"best found {size or '…'}" if request.budget is None else "raising the chance"
            bar.show(fraction, f"{doing}, {found}")


def _progress_of(snapshot: Snapshot, rule: StopRule) -> tuple[float, str]:
    if snapshot.compiling:
        ready, total = snapshot.compiling
        return ready / total, f"compiled {ready} of {total} kernels"
    fraction = max(snapshot.seconds / (rule.seconds or math.inf), snapshot.steps / (rule.steps or math.inf))
    return fraction, f"{snapshot.seconds:.0f} s, {snapshot.trial_count:,} trials"
