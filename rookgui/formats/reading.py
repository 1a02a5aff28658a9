"""What the reader is told, and what it answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.core.space import Space

LAYOUTS = {
    "words": "words written as strings of digits",
    "symbols": "words written as separate symbols",
    "tickets": "1X2 tickets",
    "skips": "skip notation",
    "pace": "a PACE solution",
    "indices": "word indices",
    "vertices": "word indices counted from 1",
}
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Reading:
    """A code as read, not yet verified, with notes on what was inferred, dropped or repaired."""

    code: Code
    notes: tuple[str, ...]
    layout: str
    radius_stated: bool
    # The name of the format, if this program wrote the file.
    own_format: str | None = None
    stated_space: Space | None = None


class Choice(NamedTuple):
    layout: str
    code: Code


class AmbiguousFile(RookguiError):
    """The file needs the space or, when there are `choices`, the layout."""

    def __init__(self, problem: str, choices: tuple[Choice, ...] = ()) -> None:
        remedy = " or ".join(f"--from {choice.layout}" for choice in choices) or "--space"
        super().__init__(f"{problem}: give {remedy}")
        self.problem, self.choices = problem, choices


class Part(NamedTuple):
    """One of several codes in a file. Its size is None if it cannot be read as it stands."""

    line: int
    title: str
    size: int | None


class SeveralParts(RookguiError):
    """The file holds several codes, or several sets of tickets, and none was chosen."""

    def __init__(self, problem: str, parts: tuple[Part, ...]) -> None:
        super().__init__(f"{problem}: give --part N, from 1 to {len(parts)}")
        self.problem, self.parts = problem, parts


class NewerFormat(RookguiError):
    """The file is sound, but a later release wrote it."""


@dataclass
class Clues:
    """What is known of a file so far."""

    space: Space | None = None
    radius: int | None = None
    layout: str | None = None
    size: int | None = None
    # The size of every alphabet, where a file gives it without the length.
    alphabet: int | None = None
    # Set when each line is a match, so that the tickets are the columns.
    match_a_line: bool = False
    # Set for the program's own files, which count symbols from 0 whatever they hold.
    own_format: str | None = None
    # What the file itself says, whatever the user gave.
    stated_space: Space | None = None
    # The mask's fields as written, if the file's version says that it has one.
    mask: dict[str, str] | None = None
    details: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def listed(things: Sequence[object], most: int = 6) -> str:
    """Such as "1, 2 and 3", cut short so that a note stays one line."""
    shown = [str(thing) for thing in things[:most]]
    if len(things) > most:
        shown.append(f"{len(things) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), shown[-1]]))


def named(noun: str, things: Sequence[object]) -> str:
    """Such as "line 4" or "lines 4 and 7"."""
    return f"{noun}{'s' * (len(things) > 1)} {listed(things)}"
