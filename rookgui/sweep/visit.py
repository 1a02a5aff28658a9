"""A sweep's task: one single-threaded search of one cell. What goes in and comes out is plain data."""

from collections.abc import Callable
from typing import TypedDict

from rookgui.core.progress import stopping_when
from rookgui.core.space import Space
from rookgui.search.request import Hint, Request, StopRule
from rookgui.search.stream import Search
from rookgui.store.packing import Packed, packed, unpacked


class Visit(TypedDict):
    space: str
    radius: int
    seed: int
    seconds: float
    size_to_beat: int
    start: Packed | None
    hints: list[Hint]
    head_codes: list[Packed]


class Report(TypedDict):
    seconds: float
    trials: int
    code: Packed | None  # only if it beats the size given
    symmetry: Hint | None  # of its best result, whatever the size


def run_visit(
    visit: Visit,
    cancelled: Callable[[], bool] = lambda: False,
    improved: Callable[[Packed], None] = lambda _: None,
) -> Report:
    """Search until the seconds are spent or the visit is cancelled. `improved` gets each better code.

    The visit holds all that the search needs, its start included, so any worker can run it, or run it again.
    """
    start = unpacked(visit["start"]) if visit["start"] else None
    stop = StopRule(seconds=visit["seconds"])
    request = Request(
        Space(visit["space"]),
        visit["radius"],
        seed=visit["seed"],
        stop=stop,
        threads=1,
        start=start,
        size_to_beat=visit["size_to_beat"],
        hints=tuple(Hint(*hint) for hint in visit["hints"]),
        head_codes=tuple(map(unpacked, visit["head_codes"])),
    )
    report, size = Report(seconds=0, trials=0, code=None, symmetry=None), visit["size_to_beat"]
    with stopping_when(cancelled), Search(request) as search:
        for snapshot in search:
            report["seconds"], report["trials"] = snapshot.seconds, snapshot.trial_count
            report["symmetry"] = snapshot.best_symmetry
            if snapshot.best is not None and len(snapshot.best) < size:
                size = len(snapshot.best)
                report["code"] = code = packed(snapshot.best)
                improved(code)
            if cancelled():
                break
    return report
