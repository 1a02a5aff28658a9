"""Saves a search's best code while the search goes on, on a thread of its own."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.progress import Stopped
from rookgui.search.request import Request
from rookgui.store.home import best_codes_folder
from rookgui.store.shelf import Shelf


def users_shelf(report: Callable[[str], None]) -> Shelf:
    return Shelf(best_codes_folder(), report)


class Keeper:
    """Leaving its `with` block waits for the last save. A failure is reported once, and stops nothing."""

    def __init__(self, report: Callable[[str], None]) -> None:
        self._report, self._shelf = report, users_shelf(report)
        self._thread = ThreadPoolExecutor(1, "keeper")
        self._latest: Code | None = None
        self._pending: Future[None] | None = None
        self.failed = False
        # The last code that was written to the shelf, and the last that it holds an equal or a better of.
        self._stored: Code | None = None
        self._matched: Code | None = None

    def __enter__(self) -> "Keeper":
        return self

    def __exit__(self, *_: object) -> None:
        self._thread.shutdown()
        if self._pending:
            self._pending.result()
        if self.failed and self._latest is not None:
            self._keep(self._latest)  # whatever held the file may have let go by now

    def offer(self, code: Code | None) -> None:
        if code is None or code is self._latest:
            return
        if self._pending:
            self._pending.cancel()  # if it has not begun, this better code takes its place
        # With this thread's context go the watchers of its checks.
        self._latest, self._pending = code, self._thread.submit(copy_context().run, self._keep, code)

    def safe_to_drop(self, request: Request) -> Code | None:
        """After the last save: the search's code, if nothing of worth would be lost with it.

        A code as small can stand in for it, unless it shows the user's own words or symmetry.
        """
        code = self._latest
        is_own = code == request.start or request.matrix is not None or request.generators is not None
        return code if code is (self._stored if is_own else self._matched) else None

    def _keep(self, code: Code) -> None:
        try:
            if self._shelf.keep(code):
                self._stored = code
        except Stopped:
            pass  # while checking a stored code that is at least as small
        except RookguiError as error:
            if not self.failed:
                self._report(f"the best code was not kept: {error}")
            self.failed = True
        else:
            self.failed = False
            self._matched = code if code.targets is None else None
