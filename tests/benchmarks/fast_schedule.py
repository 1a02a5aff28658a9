"""What the fast schedule gains over plain C with the paper's. One thread, in processor time.

This is a gain from the schedule; proposals a second are in `annealer`. Needs a C compiler.
"""

import statistics
import time

from rookgui import Schedule, Space
from rookgui.search.anneal.restarts import Annealer
from rookgui.search.incumbent import Incumbent
from rookgui.search.jit.preparing import prepare
from rookgui.search.request import Request, StopRule
from tests.benchmarks.annealer import compile_plain, plain_result
from tests.benchmarks.common import line, table

PLAIN_SECONDS, PLAIN_SEEDS, SEEDS = 10, range(1, 4), range(1, 10)
SLICE_SECONDS = 0.002


def fast_result(space, seed, seconds, target=None):
    """The verified size, the seconds with setting up and checking, and the moves made."""
    rule, schedule = StopRule(target=target), Schedule(kind="fast")
    request = Request(Space(space), 1, "anneal", seed=seed, stop=rule, threads=1, schedule=schedule)
    began, incumbent = time.process_time(), Incumbent(request)
    annealer = Annealer(request, incumbent)
    prepare(annealer.kernels).wait(600)
    while time.process_time() - began < seconds and not incumbent.goal_reached():
        annealer.advance(SLICE_SECONDS, None, watch=False)
    moves = annealer.finish().steps
    annealer.close()
    return incumbent.size, time.process_time() - began, moves


def main():
    compile_plain()
    fast_result("3^3", 1, 0.1)  # loads the kernels
    table(
        "Space",
        f"Plain C, size in {PLAIN_SECONDS} s",
        "Fast, seconds to that size",
        "Gain",
        "Fast, size in 0.1 s",
        "In 0.3 s",
        "Million accepted moves/s",
    )
    for space in ("3^7", "3^8", "5^5", "6^5", "9^4"):
        goal = statistics.median(plain_result(space, PLAIN_SECONDS, seed)[1] for seed in PLAIN_SEEDS)
        needed = statistics.median(fast_result(space, seed, PLAIN_SECONDS, goal)[1] for seed in SEEDS)
        short, long = ([fast_result(space, seed, seconds) for seed in SEEDS] for seconds in (0.1, 0.3))
        sizes = [statistics.median(size for size, _, _ in runs) for runs in (short, long)]
        speed = statistics.median(moves / seconds for _, seconds, moves in long)
        line(
            f"`{space}`", goal, f"{needed:.3f}", f"{PLAIN_SECONDS / needed:.0f}", *sizes, f"{speed / 1e6:.1f}"
        )


if __name__ == "__main__":
    main()
