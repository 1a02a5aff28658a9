"""The annotations that compiled functions may use.

Besides these arrays they are `int`, `float`, `bool`, numpy's integers, and tuples or NamedTuples of them all.
"""

import inspect
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple, cast, get_args, get_origin

import numpy as np


class ArrayOf(NamedTuple):
    """A C-contiguous array."""

    dtype: Any
    dimensions: int = 1


Int16s = Annotated[np.ndarray, ArrayOf(np.int16)]
Int32s = Annotated[np.ndarray, ArrayOf(np.int32)]
Int64s = Annotated[np.ndarray, ArrayOf(np.int64)]
Uint8s = Annotated[np.ndarray, ArrayOf(np.uint8)]
Uint16s = Annotated[np.ndarray, ArrayOf(np.uint16)]
Uint32s = Annotated[np.ndarray, ArrayOf(np.uint32)]
Uint64s = Annotated[np.ndarray, ArrayOf(np.uint64)]
Float32s = Annotated[np.ndarray, ArrayOf(np.float32)]
Floats = Annotated[np.ndarray, ArrayOf(np.float64)]
Int64Table = Annotated[np.ndarray, ArrayOf(np.int64, 2)]
Uint32Table = Annotated[np.ndarray, ArrayOf(np.uint32, 2)]
Uint64Table = Annotated[np.ndarray, ArrayOf(np.uint64, 2)]
FloatTable = Annotated[np.ndarray, ArrayOf(np.float64, 2)]

# In compiled code `int` leaves a number as wide and as signed as it was. This widens it.
int64 = cast(Callable[[Any], int], np.int64)


def array_in(annotation: Any) -> ArrayOf | None:
    return getattr(annotation, "__metadata__", (None,))[0]


def fields_of(annotation: Any) -> tuple[Any, ...] | None:
    """The annotations of a tuple's items, or None for anything else. No result at all is an empty tuple."""
    if annotation is None:
        return ()
    if get_origin(annotation) is tuple:
        return get_args(annotation)
    if isinstance(annotation, type) and issubclass(annotation, tuple):
        return tuple(inspect.get_annotations(annotation).values())
    return None
