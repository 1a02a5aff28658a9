"""Comments, and what they or a file's name say of the space and radius."""

import re
from typing import TypeVar

from rookgui.core.errors import RookguiError, quoted
from rookgui.core.space import Space, checked_radius, require_within_limit
from rookgui.formats.markup import line_at
from rookgui.formats.reading import LAYOUTS, Clues, NewerFormat

FORMAT_VERSION = 1
_BLOCK_COMMENT = re.compile(r"(?ms)^[ \t]{0,80}(?:/\*.*?(?:\*/|\Z)|<!--.*?(?:-->|\Z))|/\*[^\n*]{0,200}\*/")
_SPREADSHEET_ERROR = re.compile(r"#(?<![^\n,;\t\"]#)(?:N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)")
_COMMENT = re.compile(r"(?:#|//|%)(.*)")
# PACE marks a comment with "c", which is also a base-36 symbol.
_PACE_COMMENT = re.compile(r"^c(?:$|[ \t]+(?=.*(?:[A-Za-z]{2}|[:=^]))(.*))", re.MULTILINE)
_BARE_KEY = re.compile(
    r"""^[ \t"']*((?:space|radius|size)["']?[ \t]*[:=,;\t].*)""", re.MULTILINE | re.IGNORECASE
)
_KEY = re.compile(r"""["']?([A-Za-z][A-Za-z ]{0,30}?)["']?[ \t]{0,9}[:=,;\t](.*)""")
_VERSION = re.compile(r"rookgui code ([0-9]{1,9})\b")
_NAME = re.compile(
    r"(?<![A-Za-z])K_?([0-9]{1,9})[_-]([0-9]{1,9})[_-]R?([0-9]{1,9})(?:[_-]M?([0-9]{1,9}))?", re.IGNORECASE
)
_NOTATION = re.compile(r"\bK_?\{?([0-9]{1,4})\}?\(([0-9]{1,2}), ?([0-9]{1,2})\)")
_ASSIGNED = re.compile(r"\bq ?= ?([0-9]{1,4})[ ,;]{1,3}n ?= ?([0-9]{1,2})[ ,;]{1,3}[Rr] ?= ?([0-9]{1,2})\b")
_HEAD = 20_000
_Value = TypeVar("_Value")


def without_comments(text: str, clues: Clues) -> str:
    """Takes what the comments state into the clues. Lines keep their numbers."""
    comments: list[str] = []

    def lift_out(match: re.Match[str]) -> str:
        if len(comments) < 1000:
            comments.append(match[1] or "")
        return ""

    if "#" in text and (error := _SPREADSHEET_ERROR.search(text)):
        raise RookguiError(f"line {line_at(text, error.start())} has the spreadsheet error {error[0]}")
    if any(mark in text for mark in "#/%"):
        text = _COMMENT.sub(lift_out, text)
    if "/*" in text or "<!--" in text:
        text = _BLOCK_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)
    if text.startswith("c") or "\nc " in text:
        text = _PACE_COMMENT.sub(lift_out, text)
    if not text.lstrip().startswith("{"):
        cut = text.find("\n", _HEAD) + 1 or len(text)
        text = _BARE_KEY.sub(lift_out, text[:cut]) + text[cut:]
    for comment in comments:
        take_statement(comment.strip(), clues)
    return text


def take_statement(comment: str, clues: Clues) -> None:
    if version := _VERSION.match(comment):
        if int(version[1]) > FORMAT_VERSION:
            raise NewerFormat(f"the file has format version {version[1]}, and needs a newer rookgui")
        clues.own_format = "words"
    elif statement := _KEY.match(comment):
        take_key(statement[1].lower(), statement[2].strip(), clues)


def take_key(key: str, text: str, clues: Clues) -> None:
    value = text.strip("\"',; \t")
    if key == "space":
        try:
            space = Space(value)
        except RookguiError:
            if clues.own_format or re.search(r"[0-9]\^", value):
                raise RookguiError(f"the header's space, {quoted(value)}, is not a space") from None
            return
        clues.space = _settled("space", clues.space, space, clues)
    elif key == "radius":
        if not (number := re.match(r"[0-9]{1,10}(?![0-9]|\.0*[1-9])", value)):
            raise RookguiError(f"the header's radius, {quoted(value)}, is not a whole number")
        clues.radius = _settled("radius", clues.radius, int(number[0]), clues)
    elif key == "size":
        clues.size = int(value) if re.fullmatch(r"[0-9]{1,9}", value) else None
    elif key == "layout" and value in LAYOUTS:
        clues.layout = clues.layout or value
    elif clues.own_format:
        clues.details[key] = text


def _settled(name: str, known: _Value | None, stated: _Value, clues: Clues) -> _Value:
    if known is not None and known != stated:
        clues.notes.append(f"the header says {name} {quoted(stated)}; used {known}")
    return stated if known is None else known


def take_name(name: str, clues: Clues) -> None:
    """A name like K7_5_1_M766.txt gives the alphabet, length, radius and size."""
    if match := _NAME.search(name):
        if clues.space is None:
            clues.space = Space(f"{match[1]}^{match[2]}")
            require_within_limit(clues.space)
            clues.notes.append(f"took the space {clues.space} from the file's name")
        if clues.radius is None:
            clues.radius = checked_radius(int(match[3]))
            clues.notes.append(f"took the radius {clues.radius} from the file's name")
        if clues.size is None and match[4]:
            clues.size = int(match[4])


def mentioned_cell(text: str) -> tuple[Space, int] | None:
    """The one cell that a title or comment names, as K_4(6,2) or q=4 n=6 R=2."""
    found = {match.groups() for pattern in (_NOTATION, _ASSIGNED) for match in pattern.finditer(text[:_HEAD])}
    if len(found) != 1:
        return None
    size, length, radius = map(int, found.pop())
    return (Space(f"{size}^{length}"), radius) if size > 1 and length else None
