"""Loading and saving codes."""

import os
import warnings
from pathlib import Path

from rookgui.core.code import Code
from rookgui.core.space import Space


def load(
    path: str | os.PathLike[str],
    *,
    space: Space | str | None = None,
    radius: int | None = None,
    layout: str | None = None,
    part: int | None = None,
) -> Code:
    """Read a code in any supported layout. Whatever was inferred, dropped or repaired comes as a warning.

    `part` chooses one of several codes in the file, counted from 1.
    """
    from rookgui.formats.reader import read_file

    reading = read_file(Path(path), None if space is None else Space(space), radius, layout, part)
    for note in reading.notes:
        warnings.warn(f"{path}: {note}", stacklevel=2)
    return reading.code


def save(code: Code, path: str | os.PathLike[str], *, to: str | None = None) -> None:
    """Write a code. Without `to`, the suffix decides the format, and the native one is the default."""
    from rookgui.formats.writer import write_code

    write_code(code, Path(path), to)
