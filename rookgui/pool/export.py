"""Ticket files, as operators and other programs read them: no byte-order mark, and CRLF after every line."""

import csv
import io
from pathlib import Path

import numpy as np

from rookgui.core.errors import RookguiError
from rookgui.formats.files import one_line, write_file
from rookgui.formats.tickets import SIGNS
from rookgui.formats.words import rows_as_text
from rookgui.pool.coupon import Coupon
from rookgui.pool.system import System

TICKET_FORMATS = ("tickets", "csv", "stryktipset")
MOST_ROWS = 10_000
_STRYKTIPSET_MATCHES = 13


def require_format_fits(coupon: Coupon, to: str) -> None:
    if to == "stryktipset" and len(coupon.picks) != _STRYKTIPSET_MATCHES:
        raise RookguiError(
            f"Stryktipset has {_STRYKTIPSET_MATCHES} matches, and this coupon has {len(coupon.picks)}"
        )


def ticket_file(coupon: Coupon, signs: np.ndarray, to: str) -> bytes:
    require_format_fits(coupon, to)
    if to == "stryktipset":
        return b"Stryktipset\r\n" + rows_as_text(signs, "E,", ",", "\r\n", SIGNS)
    if to == "csv":
        header = io.StringIO()
        # Behind its number, a name is neither a formula to a spreadsheet nor a sign to the reader.
        names = (
            f"Match {number}: {one_line(name)}".removesuffix(": ")
            for number, name in enumerate(coupon.names, 1)
        )
        csv.writer(header).writerow(names)
        return header.getvalue().encode("utf-8", "replace") + rows_as_text(signs, "", ",", "\r\n", SIGNS)
    return rows_as_text(signs, "", "", "\r\n", SIGNS)


def too_many_rows(system: System, to: str) -> bool:
    return to != "csv" and len(system) > MOST_ROWS


def part_paths(system: System, path: Path) -> list[Path]:
    parts = -(-len(system) // MOST_ROWS)
    if parts == 1:
        return [path]
    return [path.with_stem(f"{path.stem}-{part:0{len(str(parts))}}") for part in range(1, parts + 1)]


def export_tickets(system: System, path: Path, to: str, split: bool = False) -> list[Path]:
    """With `split`, into numbered files of at most 10,000 rows. Returns the files written."""
    paths = part_paths(system, path) if split else [path]
    rows = MOST_ROWS if split else len(system)
    for part, part_path in enumerate(paths):
        write_file(part_path, ticket_file(system.coupon, system.signs[part * rows : (part + 1) * rows], to))
    return paths
