"""Where visits run."""

import contextlib
import logging
import queue
import threading
import uuid
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, Protocol

from rookgui.core.errors import RookguiError, quoted
from rookgui.store.packing import Packed
from rookgui.sweep.visit import Report, Visit, run_visit

_CONNECT_SECONDS = 5


class Pending(Protocol):
    def done(self) -> bool: ...

    def result(self) -> Report: ...

    def add_done_callback(self, fn: Any) -> None: ...


class Workers(Protocol):
    # Codes that visits found on their way, so that a kill loses none.
    early_codes: queue.SimpleQueue[Packed]

    def slots(self) -> int: ...

    def submit(self, visit: Visit) -> Pending: ...

    def close(self) -> None: ...


class LocalThreads:
    def __init__(self, threads: int) -> None:
        self.early_codes: queue.SimpleQueue[Packed] = queue.SimpleQueue()
        self._count = threads
        self._threads = ThreadPoolExecutor(threads, "visit")
        self._closing = threading.Event()

    def slots(self) -> int:
        return self._count

    def submit(self, visit: Visit) -> Pending:
        return self._threads.submit(run_visit, visit, self._closing.is_set, self.early_codes.put)

    def close(self) -> None:
        self._closing.set()
        self._threads.shutdown()


def _run_on_worker(visit: Visit, topic: str) -> Report:
    from distributed import get_worker

    return run_visit(visit, improved=partial(get_worker().log_event, topic))


class Cluster:
    """The workers of a Dask scheduler that the user started. Dask reruns the visit of a worker that dies."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise RookguiError(
                '--scheduler needs the cluster extra: pip install ".[cluster]" in the checkout'
            ) from None
        self.early_codes: queue.SimpleQueue[Packed] = queue.SimpleQueue()
        self._address, self._topic = address, f"rookgui-{uuid.uuid4()}"
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
            self._client.subscribe_topic(self._topic, lambda event: self.early_codes.put(event[1]))
        except (OSError, ValueError, TypeError, RuntimeError, AssertionError) as error:
            reason = str(error).partition("\n")[0]
            raise RookguiError(f"cannot reach a Dask scheduler at {quoted(address, 100)}: {reason}") from None

    def slots(self) -> int:
        try:
            if self._client.status == "running":
                return int(sum(self._client.nthreads().values()))
        except (OSError, RuntimeError):
            pass
        raise RookguiError(f"lost the Dask scheduler at {self._address}; the codes found so far are saved")

    def submit(self, visit: Visit) -> Pending:
        pending: Pending = self._client.submit(_run_on_worker, visit, self._topic, pure=False)
        return pending

    def close(self) -> None:
        with contextlib.suppress(OSError, RuntimeError):
            self._client.close(timeout=_CONNECT_SECONDS)
