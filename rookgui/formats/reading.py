"""What the reader is told, and what it answers."""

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
}


@dataclass(frozen=True)
class Reading:
    """A code as read, not yet verified, with notes on what was inferred, dropped or repaired."""

    code: Code
    notes: tuple[str, ...]
    layout: str
    radius_stated: bool
    # The name of the format, if this program wrote the file.
    own_format: str | None = None


class Choice(NamedTuple):
    layout: str
    code: Code


class AmbiguousFile(RookguiError):
    """The file needs the space or, when there are `choices`, the layout."""

    def __init__(self, problem: str, choices: tuple[Choice, ...] = ()) -> None:
        remedy = " or ".join(f"--from {choice.layout}" for choice in choices) or "--space"
        super().__init__(f"{problem}: give {remedy}")
        self.problem, self.choices = problem, choices


class NewerFormat(RookguiError):
    """The file is sound, but a later release wrote it."""


@dataclass
class Clues:
    """What is known of a file so far."""

    space: Space | None = None
    radius: int | None = None
    layout: str | None = None
    size: int | None = None
    # Set for the program's own files, which count symbols from 0 whatever they hold.
    own_format: str | None = None
    details: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
