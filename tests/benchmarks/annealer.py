"""The annealer against plain C, on two threads, and on 3^6 and 3^14. Needs a C compiler."""

import statistics
import subprocess
import time
from pathlib import Path

from rookgui import Schedule, Space, verify
from rookgui.search.anneal.schedule import fitted_schedule
from rookgui.search.constructions.planner import construct
from tests.benchmarks.common import SCRATCH, line, measured, searched, table

SECONDS, ROUNDS = 1.5, 5


def our_speed(space, threads):
    last, _ = searched(space, seconds=SECONDS, method="anneal", threads=threads)
    return last.steps / last.seconds


def compile_plain():
    source = Path(__file__).with_name("plain_annealer.c")
    subprocess.check_call(["cc", "-O3", "-march=native", source, "-o", SCRATCH / "plain", "-lm"])


def plain_result(space, seconds, seed=1):
    """Proposals a second, and the best cost."""
    schedule = fitted_schedule(Schedule(), Space(space))
    arguments = [*space.split("^"), seconds, schedule.chain_length, schedule.chain_accepts, seed]
    speed, best = subprocess.check_output([SCRATCH / "plain", *map(str, arguments)]).split()
    return float(speed), int(best)


def main():
    compile_plain()
    table("Space", "Plain C, million moves/s", "rookgui, one thread", "Ratio", "Two threads over one")
    for space in ("3^6", "3^8", "6^5", "9^4"):
        rounds = [
            (plain_result(space, SECONDS)[0], our_speed(space, 1), our_speed(space, 2)) for _ in range(ROUNDS)
        ]
        figures = [(plain / 1e6, one / 1e6, one / plain, two / one) for plain, one, two in rounds]
        plain, one, ratio, gain = map(statistics.median, zip(*figures, strict=True))
        line(f"`{space}`", f"{plain:.0f}", f"{one:.0f}", f"{ratio:.2f}", f"{gain:.2f}")
    table("Measure", "Result")
    runs = [searched("3^6", seconds=120, target=73, method="anneal", seed=seed)[0] for seed in (1, 2, 3)]
    line("`3^6`, seeds 1 to 3", ", ".join(f"{len(last.best)} in {last.seconds:.1f} s" for last in runs))
    line(
        "Annealing `3^14` for 5 s",
        f"{measured('solve', '3^14', '--method', 'anneal', '--time', 5)[2]:.0f} MB",
    )
    code, began = construct(Space("3^14"), 1), time.perf_counter()
    covers = verify(code).covers
    line("Verifying `3^14`", f"{time.perf_counter() - began:.2f} s" if covers else "failed")


if __name__ == "__main__":
    main()
