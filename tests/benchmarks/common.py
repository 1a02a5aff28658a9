"""Benchmarks run alone, as `python -m tests.benchmarks.NAME`, and print Markdown tables."""

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from rookgui import Space
from rookgui.search.request import Request, StopRule
from rookgui.search.stream import Search

SCRATCH = Path(tempfile.mkdtemp())
atexit.register(shutil.rmtree, SCRATCH)
os.environ["ROOKGUI_HOME"] = str(SCRATCH / "home")


def table(*header):
    print("\n| " + " | ".join(header) + " |\n|" + "---|" * len(header), flush=True)


def line(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def searched(space, radius=1, *, seconds, target=None, **options):
    """The last snapshot, and the seconds at which each size was first seen."""
    request = Request(
        Space(space), radius, stop=StopRule(seconds=seconds, target=target), **({"seed": 1} | options)
    )
    seen = {}
    with Search(request) as search:
        for last in search:
            if last.best is not None:
                seen.setdefault(len(last.best), last.seconds)
    return last, seen


def measured(*words):
    """A command's exit status, its seconds from launch to exit, and its peak megabytes. Linux only."""
    began = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    # A child's peak starts at its parent's size, so a small process stands between.
    relay = "import resource, subprocess, sys; s = subprocess.call(sys.argv[2:]); "
    relay += (
        "open(sys.argv[1], "
        "'w').write(str(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)); sys.exit(s)"
    )
    command = [
        sys.executable,
        "-c",
        relay,
        SCRATCH / "peak",
        sys.executable,
        "-m",
        "rookgui",
        *map(str, words),
    ]
    status = subprocess.call(command, **quiet)
    return status, time.perf_counter() - began, int((SCRATCH / "peak").read_text()) / 1000
