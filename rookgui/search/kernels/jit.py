"""How kernels are compiled: without the GIL, and with a disk cache that can fail without harm."""

import contextlib
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., Any])

# Around an argument, this keeps numba from compiling the callee again for each literal or narrower type.
int64 = cast(Callable[[Any], int], np.int64)

_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_FINGERPRINT = hashlib.sha256(_SOURCES).hexdigest(), bool(numba.config.BOUNDSCHECK)


class _ForgivingCache(FunctionCache):
    """numba's own cache misses edits to a callee in another file, and raises when it is damaged."""

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        return super()._index_key(signature, codegen), _FINGERPRINT

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with contextlib.suppress(Exception):
            super().save_overload(signature, compiled)


def _compiled(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)
    # numba raises when it finds no writable folder for a cache.
    with contextlib.suppress(RuntimeError, OSError):
        dispatcher._cache = _ForgivingCache(function)
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    """A compiled function that Python calls."""
    return _compiled(function, _nrt=True)


def helper(function: Function) -> Function:
    """A compiled function for kernels alone: leaving out its Python entry halves the time to compile."""
    return _compiled(function, _nrt=True, no_cpython_wrapper=True)


def lean_helper(function: Function) -> Function:
    """A helper that makes no arrays, so it can skip reference counting, which would dominate a hot loop.

    It must not return an array to a caller that does count references.
    """
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def hot_helper(function: Function) -> Function:
    """A lean helper that is always inlined."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True, forceinline=True)
