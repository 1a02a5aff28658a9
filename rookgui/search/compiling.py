"""Compiles the kernels, or loads them, on a thread of its own so that the wait can be given up."""

import importlib
import os
import sys
import threading
from concurrent.futures import Future

_lock = threading.Lock()
_jobs: dict[str, Future[None]] = {}


def kernels_for(method: str) -> Future[None]:
    """Starts the work the first time that it is asked for."""
    annealer = _job("annealer", None)
    return annealer if method == "anneal" else _job("portfolio", annealer)


def _job(engine: str, earlier: Future[None] | None) -> Future[None]:
    with _lock:
        if engine not in _jobs:
            _jobs[engine] = Future()
            threading.Thread(target=_compile, args=(engine, earlier), name="compiler", daemon=True).start()
        return _jobs[engine]


def _compile(engine: str, earlier: Future[None] | None) -> None:
    try:
        if earlier:
            earlier.result()
        # numba is imported only here: it takes a while, and the window must be up before then.
        importlib.import_module(f"rookgui.search.{engine}").compile_kernels()
    except Exception as error:
        _jobs[engine].set_exception(error)
    else:
        _jobs[engine].set_result(None)


def compiling() -> bool:
    return not all(job.done() for job in list(_jobs.values()))


def exit_if_compiling(status: int) -> None:
    """The compiler cannot be interrupted, and may crash if the interpreter shuts down around it."""
    if compiling():
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
