"""Cuts text into runs of letters and digits, with numpy, so that a million words take a moment."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rookgui.core.errors import RookguiError, quoted
from rookgui.core.space import DIGITS
from rookgui.formats.markup import ROW_END, SOFT_LINE, line_at, require_whole_numbers

_GAP, _BREAK, _FOREIGN = 36, 37, 38
_LONGEST_NUMBER = 15
MOST_NESTING = 16


def _character_table(breaks: str) -> bytes:
    table = bytearray([_FOREIGN] * 256)
    for character in " \t\n\v\f,;:.-_/\\|&$\"'`*=+~[](){}<>" + SOFT_LINE:
        table[ord(character)] = _GAP
    for character in breaks + ROW_END:
        table[ord(character)] = _BREAK
    for value, character in enumerate(DIGITS):
        table[ord(character)] = table[ord(character.lower())] = value
    return bytes(table)


@dataclass(frozen=True)
class Tokens:
    """Rows are lines or, in a list of lists, the inner lists."""

    text: str
    values: np.ndarray  # of each character of the text, in base 36
    starts: np.ndarray
    lengths: np.ndarray
    begins_row: np.ndarray

    def __len__(self) -> int:
        return len(self.starts)

    def line(self, token: int) -> int:
        return line_at(self.text, int(self.starts[token]))

    def spelling(self, token: int) -> str:
        return self.text[self.starts[token] : self.starts[token] + self.lengths[token]]

    def only(self, kept: np.ndarray | slice) -> "Tokens":
        rows = np.cumsum(self.begins_row, dtype=np.int32)[kept]
        begins = np.diff(rows, prepend=-1) != 0
        return replace(self, starts=self.starts[kept], lengths=self.lengths[kept], begins_row=begins)

    @cached_property
    def row_starts(self) -> np.ndarray:
        return np.flatnonzero(self.begins_row)

    @cached_property
    def row_counts(self) -> np.ndarray:
        return np.diff(self.row_starts, append=len(self))

    @cached_property
    def characters(self) -> np.ndarray:
        """The values of all the tokens' characters, run together."""
        if self.lengths.max() == 1:
            return self.values[self.starts]
        edges = np.zeros(len(self.values) + 1, np.int8)
        edges[self.starts] = 1
        edges[self.starts + self.lengths] = -1
        return self.values[np.cumsum(edges[:-1], dtype=np.int8).view(bool)]

    @property
    def numeric(self) -> bool:
        return bool(self.characters.max() < 10)

    @property
    def has_leading_zeros(self) -> bool:
        return bool(np.any((self.values[self.starts] == 0) & (self.lengths > 1)))

    def numbers(self) -> np.ndarray:
        """Each token as a decimal number, or as one base-36 symbol."""
        if self.lengths.max() == 1:
            return self.characters
        if self.lengths.max() > _LONGEST_NUMBER:
            self._refuse(int(self.lengths.argmax()))
        numbers = self.values[self.starts].astype(np.int64)
        longer = np.flatnonzero(self.lengths > 1)
        for offset in range(1, int(self.lengths.max())):
            longer = longer[self.lengths[longer] > offset]
            digits = self.values[self.starts[longer] + offset]
            lettered = (digits > 9) | (self.values[self.starts[longer]] > 9)
            if lettered.any():
                self._refuse(int(longer[lettered.argmax()]))
            numbers[longer] = numbers[longer] * 10 + digits
        return numbers

    def decimal_numbers(self) -> np.ndarray:
        lettered = self.values[self.starts] > 9
        if lettered.any():
            self._refuse(int(lettered.argmax()))
        return self.numbers().astype(np.int64)

    def _refuse(self, token: int) -> None:
        raise RookguiError(
            f"line {self.line(token)} has {quoted(self.spelling(token))} where a number belongs"
        )


def bracket_depths(data: bytes) -> tuple[np.ndarray, np.ndarray]:
    """Where the brackets are, and the depth after each. Refuses deep nesting before looking at it all."""
    steps = bytearray(256)
    for opening, closing in (b"[]", b"{}", b"()"):
        steps[opening], steps[closing] = 1, 255
    positions, depths, depth = [], [], 0
    for start in range(0, max(len(data), 1), 2**22):
        changes = np.frombuffer(data[start : start + 2**22].translate(steps), np.int8)
        places = np.flatnonzero(changes)
        levels = depth + np.cumsum(changes[places], dtype=np.int32)
        if len(levels):
            depth = int(levels[-1])
            if levels.max() > MOST_NESTING:
                raise RookguiError(f"brackets are nested beyond the limit of {MOST_NESTING} levels")
        positions.append(places + start)
        depths.append(levels)
    return np.concatenate(positions), np.concatenate(depths)


def tokenize(text: str, notes: list[str]) -> Tokens:
    require_whole_numbers(text)
    data = text.encode("ascii", "replace")
    positions, depths = bracket_depths(data)
    if len(depths) and depths[-1] > 0:
        notes.append("a bracket is never closed, so the file may be cut short")
    # In a list of lists, an inner list may run over several lines.
    nested = len(depths) > 2 and depths.max() > 1 and depths.min() >= 0
    closers = "])}>" if not len(depths) or depths.min() >= 0 else ""
    values = np.frombuffer(data.translate(_character_table(closers + ("" if nested else "\n"))), np.uint8)
    del data, positions
    if len(values) and values.max() == _FOREIGN:
        position = int(values.argmax())
        raise RookguiError(
            f"line {line_at(text, position)} has {quoted(text[position])}, which is not a symbol"
        )
    inside = np.zeros(len(values) + 2, bool)
    np.less(values, _GAP, out=inside[1:-1])
    starts = np.flatnonzero(inside[1:] & ~inside[:-1]).astype(np.int32)
    lengths = np.flatnonzero(inside[:-1] & ~inside[1:]).astype(np.int32) - starts
    begins_row = np.zeros(len(starts) + 1, bool)
    begins_row[0] = True
    begins_row[np.searchsorted(starts, np.flatnonzero(values == _BREAK).astype(np.int32))] = True
    return Tokens(text, values, starts, lengths, begins_row[:-1])


def commonest(counts: np.ndarray) -> int:
    """The value that occurs most; of several, the one that comes first."""
    values, first, times = np.unique(counts, return_index=True, return_counts=True)
    return int(values[np.lexsort((first, -times))[0]])
