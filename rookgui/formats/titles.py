"""Tells titles, header rows and footers from words, which may also be made of letters."""

import re
from collections import Counter
from typing import NamedTuple

from rookgui.core.errors import quoted
from rookgui.formats.reading import Clues

_TOKEN = re.compile(r"[^\W_]+")
_LETTERS_TOGETHER = re.compile(r"[^\W\d_xX][^\W\d_]|[^\W\d_][^\W\d_xX]")
_MOST_LINES = 200
_LONGEST = 2000


class _Line(NamedTuple):
    number: int
    text: str
    tokens: list[str]

    @property
    def has_letters(self) -> bool:
        return not all(token.isascii() and token.isdigit() for token in self.tokens)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.tokens), max(map(len, self.tokens))


class _Typical(NamedTuple):
    """What the bulk of the lines look like."""

    shape: tuple[int, int]
    lengths: set[int]
    characters: set[str]

    def rejects(self, line: _Line) -> bool:
        if not line.has_letters:
            return False
        lettered = [token for token in line.tokens if not token.isdigit()]
        characters = "".join(line.tokens).upper()
        if len(line.tokens) == self.shape[0] and 2 * len(lettered) < len(line.tokens):
            return False  # a row with a bad cell, which deserves an error
        if not characters.isascii() or any(len(token) not in self.lengths for token in lettered):
            return True
        if set(characters) <= self.characters | set("1X2") and self.characters <= set("1X2E"):
            return False
        if line.shape == self.shape and 2 * sum(map(str.isdigit, characters)) > len(characters):
            return False  # a mistyped word, which deserves an error
        highest = max(int(character, 36) for character in self.characters if character.isascii())
        if self.characters <= set("1X2E"):
            highest = 2
        return max(int(character, 36) for character in characters) > highest + (1 if highest < 10 else 8)


def _lines(pieces: list[str], first_number: int) -> list[_Line]:
    lines = (
        _Line(number, text, _TOKEN.findall(text[:_LONGEST]))
        for number, text in enumerate(pieces, first_number)
    )
    return [line for line in lines if line.tokens]


def _typical(lines: list[_Line]) -> _Typical | None:
    plain = [line for line in lines if not _LETTERS_TOGETHER.search(line.text[:_LONGEST])]
    sample = plain or lines
    sample = [
        line for line in sample[(len(sample) > 1) + len(sample) // 8 :] if "".join(line.tokens).isascii()
    ]
    if not sample:
        return None
    tokens = [token for line in sample for token in line.tokens]
    shape = Counter(line.shape for line in sample).most_common(1)[0][0]
    return _Typical(shape, set(map(len, tokens)), set("".join(tokens).upper()))


def without_titles(text: str, clues: Clues) -> str:
    """Blanks the lines of text before the first word and after the last."""
    text_start = len(text) - len(text.lstrip("\n"))
    pieces = text[text_start:].split("\n", _MOST_LINES)
    lines = _lines(pieces[:_MOST_LINES], text_start)
    typical = _typical(lines)
    if typical is None or clues.own_format:
        return text
    titles = 0
    for position, line in enumerate(lines):
        if typical.rejects(line):
            titles = position + 1
        elif line.shape[0] == typical.shape[0] and line.shape[1] in typical.lengths:
            break
    for line in lines[:titles]:
        _note_dropped(line, clues)
        pieces[line.number - text_start] = ""
    text = "\n" * text_start + "\n".join(pieces)
    return _without_footers(text, typical, clues)


def _without_footers(text: str, typical: _Typical, clues: Clues) -> str:
    for _ in range(20):
        start = max(len(text) - _LONGEST, 0)
        tail = _lines(text[start:].split("\n")[bool(start) :], 0)
        # A footer must have real words in it: a mistyped last codeword is not one.
        if (
            not tail
            or not typical.rejects(tail[-1])
            or not any(len(token) > 2 and token.isalpha() for token in tail[-1].tokens)
        ):
            break
        text = text[: text.rindex(tail[-1].text)]
        _note_dropped(tail[-1]._replace(number=text.count("\n")), clues)
    return text


def _note_dropped(line: _Line, clues: Clues) -> None:
    clues.notes.append(f"skipped line {line.number + 1} as a title or header: {quoted(line.text.strip())}")
