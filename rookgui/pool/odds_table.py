"""Finds each match's name and three figures in a table of odds, as people type, paste and export them."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from rookgui.core.errors import RookguiError, quoted
from rookgui.formats.codecs.signs import NOTATIONS, SIGNS
from rookgui.formats.files import with_plain_line_ends

# Far more than 15 matches take, with every title and note.
_LONGEST_TEXT = 100_000
_FIGURE = re.compile(
    r"[-+]?(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?%?|[0-9]{1,9}/[1-9][0-9]{0,8}"
)
_HEADINGS = {
    "1": {"1", "h", "home", "hemma", "heim", "local", "koti"},
    "X": {"x", "×", "d", "n", "u", "draw", "tie", "oavgjort", "unentschieden", "empate", "tasapeli"},
    "2": {"2", "a", "b", "away", "borta", "gast", "visitante", "vieras"},
}


class Entry(NamedTuple):
    """One match. Its figures are still text, since a % sign or a slash tells their kind."""

    line: int
    name: str
    figures: tuple[str, ...]


@dataclass(frozen=True)
class _Line:
    number: int
    text: str
    cells: tuple[str, ...]
    delimited: bool  # by something other than spaces, so that its cells are columns

    @property
    def runs(self) -> list[list[int]]:
        """The positions of its figures, with neighbours together."""
        groups = groupby(range(len(self.cells)), lambda at: _is_figure(self.cells[at]))
        return [list(run) for are_figures, run in groups if are_figures]

    @property
    def ends_in_signs(self) -> bool:
        """Such as 1 0 2, which is a header though it looks like figures."""
        return "".join(self.cells[-len(SIGNS) :]) in NOTATIONS

    @property
    def has_odds(self) -> bool:
        return not self.ends_in_signs and any(len(run) >= len(SIGNS) for run in self.runs)


def _is_figure(cell: str) -> bool:
    return _FIGURE.fullmatch(cell) is not None


def value_of(figure: str) -> float:
    above, _, below = figure.removesuffix("%").replace(",", ".").partition("/")
    return float(above) / float(below or 1)


def require_short(text: str) -> None:
    if len(text) > _LONGEST_TEXT:
        raise RookguiError("this is far too long for a table of odds, which has a line for each match")


def entries_in(text: str, notes: list[str]) -> list[Entry]:
    require_short(text)
    lines = _regrouped(_without_empty_columns(list(_lines(text))))
    first = next((at for at, line in enumerate(lines) if line.has_odds), None)
    if first is None:
        raise RookguiError("no line has three figures, for 1, X and 2")
    header = next((line for line in reversed(lines[:first]) if _is_header(line)), None)
    for at, line in enumerate(lines):
        if line.has_odds or line is header:
            continue
        if _is_damaged(line, lines[first], among_matches=at > first):
            raise RookguiError(
                f"line {line.number} does not have three figures, for 1, X and 2: {quoted(line.text, 60)}"
            )
        notes.append(f"passed over line {line.number}, {quoted(line.text)}")
    return [
        _entry(line, header, notes) for line in _in_order([line for line in lines if line.has_odds], notes)
    ]


def _lines(text: str) -> Iterator[_Line]:
    for number, typed in enumerate(with_plain_line_ends(text).split("\n"), 1):
        plain = unicodedata.normalize("NFKC", typed).replace("−", "-").replace("\u200b", "")
        plain = re.sub(r"(?<=[0-9]) +%", "%", plain)
        if any(map(str.isalnum, plain)) and not re.match(r"\s*(#\s|sep=.$)", plain):
            yield _split(number, plain)


def _split(number: int, text: str) -> _Line:
    """At the first separator that shows three figures. A comma may be a decimal one, so it comes late."""
    splits = [
        _Line(number, text.strip(), _cells(text, separator), True)
        for separator in "\t;|"
        if separator in text
    ]
    words = tuple(word.strip(',;"()[]') for word in text.split() if word not in ("-", "–", "/", "|"))
    spaced = [_Line(number, text.strip(), words, False)]
    commas = [_Line(number, text.strip(), _cells(text, ","), True)] if "," in text else []
    splits += spaced + commas if re.search(r"[0-9],[0-9]+%?,? +[0-9]+[.,][0-9]", text) else commas + spaced
    return next((line for line in splits if line.has_odds), splits[0])


def _cells(text: str, separator: str) -> tuple[str, ...]:
    cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    return tuple(cell.strip() for cell in cells)


def _without_empty_columns(lines: list[_Line]) -> list[_Line]:
    """An empty cell in a column that others fill stays, since it may be a missing figure."""
    filled = {at for line in lines if line.delimited for at, cell in enumerate(line.cells) if cell}
    return [
        replace(line, cells=tuple(cell for at, cell in enumerate(line.cells) if cell or at in filled))
        for line in lines
    ]


def _regrouped(lines: list[_Line]) -> list[_Line]:
    """With a line for each match, where the text has one line for all, or several for each."""
    if len(lines) == 1:
        return _matches_on_one_line(lines[0])
    if not any(line.has_odds for line in lines):
        return _matches_down_the_page(lines)
    names, rows = lines[::2], lines[1::2]
    alternate = len(names) == len(rows) > 1 and not any(name.has_odds or _is_header(name) for name in names)
    if alternate and all(row.runs == [[0, 1, 2]] for row in rows):
        pairs = zip(names, rows, strict=True)
        return [_Line(row.number, row.text, (name.text, *row.cells), True) for name, row in pairs]
    return lines


def _matches_on_one_line(line: _Line) -> list[_Line]:
    pieces, size = re.split(r"[\s;]*;[\s;]*|,?\s+", line.text.strip(";")), len(SIGNS)
    if len(pieces) > 1 and all(piece.count(",") == size - 1 for piece in pieces):
        return [_split(line.number, piece) for piece in pieces]
    if len(pieces) % size == 0 and all(map(_is_figure, pieces)):
        return [_split(line.number, ";".join(pieces[at : at + size])) for at in range(0, len(pieces), size)]
    return [line]


def _matches_down_the_page(lines: list[_Line]) -> list[_Line]:
    """A web page is often pasted with each figure on a line of its own."""
    matches, names, figures = [], [], []
    for line in lines:
        if _is_figure(line.text):
            figures.append(line.text)
        elif figures:
            return lines
        else:
            names.append(line.text)
        if len(figures) == len(SIGNS):
            matches.append(_Line(line.number, line.text, (" – ".join(names[-2:]), *figures), True))
            names, figures = [], []
    return lines if figures else matches


def _heading(cell: str) -> str | None:
    words = set(re.findall(r"[^\W\d_]+|[0-9]+|×", cell.casefold()))
    signs = [sign for sign, headings in _HEADINGS.items() if words & headings]
    return signs[0] if len(signs) == 1 else None


def _is_header(line: _Line) -> bool:
    return line.ends_in_signs or set(map(_heading, line.cells)) >= set(SIGNS)


def _is_damaged(line: _Line, model: _Line, among_matches: bool) -> bool:
    """Whether a line without three figures looks more like a match than like a title or a note."""
    figures = sum(map(len, line.runs))
    if _is_header(line):
        return False
    if line.delimited and len(line.cells) == len(model.cells):
        return figures > 1 or (among_matches and figures > 0)
    return figures == len(line.cells) > 1 or (among_matches and figures > 1)


def _in_order(lines: list[_Line], notes: list[str]) -> list[_Line]:
    """Match numbers are taken off, so that none is read as a figure, and they give the order."""
    openings = [re.fullmatch(r"([0-9]{1,2})[.):]?", line.cells[0]) for line in lines]
    numbers = [int(opening[1]) for opening in openings if opening]
    has_room = any(line.runs[0][0] > 0 or len(line.runs[0]) != len(SIGNS) or line.runs[1:] for line in lines)
    if not has_room or sorted(numbers) != list(range(1, len(lines) + 1)):
        return lines
    if numbers != sorted(numbers):
        notes.append("put the matches in the order of their numbers")
    by_number = dict(zip(numbers, lines, strict=True))
    return [replace(line, cells=("", *line.cells[1:])) for _, line in sorted(by_number.items())]


def _entry(line: _Line, header: _Line | None, notes: list[str]) -> Entry:
    columns = (_columns_under(header, line) if header else None) or _columns_of(line)
    left_out = [line.cells[at] for run in line.runs for at in run if at not in columns]
    if left_out and line.delimited and not any("other figures" in note for note in notes):
        notes.append(f"passed over other figures, such as {quoted(left_out[0])} in line {line.number}")
    if line.delimited:
        texts = [cell for cell in line.cells[: min(columns)] if any(map(str.isalpha, cell))]
        name = " – ".join(texts[-2:])
    else:
        figures = r"\W+".join(map(re.escape, line.cells[min(columns) :]))
        name = re.sub(rf"^[0-9]{{1,2}}[.):]?\s+|[\s:,(\[]*{figures}\W*$", "", line.text)
    name = name if any(map(str.isalpha, name)) else ""
    return Entry(line.number, name, tuple(line.cells[at] for at in columns))


def _columns_under(header: _Line, line: _Line) -> list[int] | None:
    """Where the header says that 1, X and 2 are. A name with spaces pushes the figures to the right."""
    shift = 0 if header.delimited and line.delimited else len(line.cells) - len(header.cells)
    signs = {at + shift: _heading(cell) for at, cell in enumerate(header.cells)}
    figures = [at for run in line.runs for at in run]
    columns = [[at for at in figures if signs.get(at) == sign] for sign in SIGNS]
    if all(len(found) == 1 for found in columns):
        return [found[0] for found in columns]
    order = "".join(sign for sign in signs.values() if sign)
    if SIGNS not in order and len(order) >= len(SIGNS):
        raise RookguiError(f"line {line.number} does not line up with the headings in line {header.number}")
    return None


def _columns_of(line: _Line) -> list[int]:
    runs = [run for run in line.runs if len(run) >= len(SIGNS)]
    if not runs:
        raise RookguiError(f"line {line.number} has its match number and only two figures")
    # Between spaces, a name may end in a year. It must look like one, or unlike the figures after it.
    first, *rest = (line.cells[at] for at in runs[0])
    stands_out = first.isdecimal() and len(rest) == len(SIGNS) and not any(map(str.isdecimal, rest))
    is_year = stands_out or re.fullmatch("0[0-9]|1[89][0-9]{2}", first)
    ends_a_name = not line.delimited and runs[0][0] > 0 and is_year
    figures = runs[0][1:] if ends_a_name else runs[0]
    if len(runs) > 1 or len(figures) != len(SIGNS):
        raise RookguiError(
            f"line {line.number} has {sum(map(len, runs))} figures, and it is not clear which are for "
            "1, X and 2: keep three, or head their columns 1, X and 2; with decimal commas, separate by ;"
        )
    return figures
