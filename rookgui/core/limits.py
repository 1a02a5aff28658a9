"""What the program refuses to attempt, checked before anything is allocated."""

import os

import psutil

from rookgui.core.errors import RookguiError

MAX_WORDS = 10**8
MAX_FILE_BYTES = 200 * 10**6


def usable_memory() -> int:
    """Bytes that a search may take, leaving some for everything else."""
    return int(psutil.virtual_memory().available * 0.8)


def require_memory(needed: int, purpose: str) -> None:
    usable = usable_memory()
    if needed > usable:
        raise RookguiError(
            f"{purpose} needs {needed / 1e9:,.1f} GB of memory, "
            f"over the limit of {usable / 1e9:,.1f} GB that this machine has free"
        )


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
