"""Words as strings of digits or rows of symbols. The native format is one of these, under a header."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError, quoted
from rookgui.core.limits import MAX_FILE_BYTES
from rookgui.core.space import DIGITS, Space, require_within_limit
from rookgui.formats.codecs.mask import MASK_KEYS, MASK_VERSION, mask_fields
from rookgui.formats.files import one_line
from rookgui.formats.reading import FORMAT_VERSION, Clues
from rookgui.formats.tokens import Tokens, commonest

_CHUNK = 100_000
_RESERVED = re.compile(r"\W*(space|radius|size|layout|rookgui code)\b", re.IGNORECASE)
_MASK_KEY = re.compile(rf"\W*({'|'.join(MASK_KEYS)})\b", re.IGNORECASE)


class Table(NamedTuple):
    """One word a row, as written."""

    symbols: np.ndarray
    line_of: Callable[[int], int]


def require_equal(counts: np.ndarray, line_of: Callable[[int], int]) -> int:
    width = int(counts[0])
    if np.any(counts != width):
        width = commonest(counts)
        odd = int((counts != width).argmax())
        raise RookguiError(f"line {line_of(odd)} has {counts[odd]} symbols where the others have {width}")
    return width


def string_table(tokens: Tokens) -> Table:
    """Each token is a word."""
    return Table(tokens.characters.reshape(-1, require_equal(tokens.lengths, tokens.line)), tokens.line)


def joined_table(tokens: Tokens) -> Table:
    """Each row is a word, one character a symbol, however it is grouped."""
    width = require_equal(np.add.reduceat(tokens.lengths, tokens.row_starts), tokens.line_of_row)
    return Table(tokens.characters.reshape(-1, width), tokens.line_of_row)


def padded_table(tokens: Tokens, width: int, notes: list[str]) -> Table:
    """Each token is a word, from which a spreadsheet has dropped the leading zeros."""
    symbols = np.zeros((len(tokens), width), np.uint8)
    symbols[np.arange(width) >= width - tokens.lengths[:, None]] = tokens.characters
    notes.append(f"restored the leading zeros of {np.count_nonzero(tokens.lengths < width):,} words")
    return Table(symbols, tokens.line)


def symbol_table(tokens: Tokens, space: Space | None) -> Table:
    """Each token is a symbol, and each row a word. A lone row may hold many words."""
    if space is not None and len(tokens.row_starts) == 1 and len(tokens) % space.length == 0:
        width = space.length
    else:
        width = require_equal(tokens.row_counts, tokens.line_of_row)
    return Table(tokens.numbers().reshape(-1, width), lambda row: tokens.line(row * width))


def indices_of(table: Table, clues: Clues, may_count_from_1: bool = True) -> np.ndarray:
    """Settles the space, if need be, and whether symbols count from 0 or 1."""
    symbols, space = table.symbols, clues.space
    if space is not None and symbols.shape[1] != space.length:
        raise RookguiError(
            f"line {table.line_of(0)} has {symbols.shape[1]} "
            f"symbols where a word of {space} has {space.length}"
        )
    if symbols.shape[1] > 64:
        raise RookguiError(
            f"line {table.line_of(0)} has {symbols.shape[1]:,} symbols: over the limit of 10^11 words"
        )
    if space is None and clues.alphabet:
        space = clues.space = Space([clues.alphabet] * symbols.shape[1])
    highest = symbols.max(axis=0).astype(np.int64)
    may_count_from_1 = may_count_from_1 and not clues.own_format and symbols.min() == 1
    first = int(may_count_from_1 and (space is None or np.any(highest >= space.alphabets)))
    if first:
        clues.notes.append("symbols start at 1, so 1 was subtracted from each")
    if space is None:
        _require_no_stray_letter(table)
        space = clues.space = Space(np.maximum(highest + 1 - first, 2).tolist())
        require_within_limit(space)
        clues.notes.append(f"inferred the space {space} from the words")
    outside = symbols >= np.array(space.alphabets) + first
    if outside.any():
        row, column = divmod(int(outside.argmax()), space.length)
        raise RookguiError(
            f"line {table.line_of(row)} has symbol {_shown(symbols, row, column)}, "
            f"outside {first}..{space.alphabets[column] - 1 + first}"
        )
    return space.indices(symbols - symbols.dtype.type(first))


def _shown(symbols: np.ndarray, row: int, column: int) -> str:
    symbol = int(symbols[row, column])
    return DIGITS[symbol] if symbols.dtype == np.uint8 else str(symbol)


def _require_no_stray_letter(table: Table) -> None:
    """An O typed for a 0 must not silently make an alphabet of 25."""
    symbols = table.symbols
    if symbols.dtype == np.uint8 and symbols.max() > 9:
        used = np.count_nonzero(np.bincount(symbols[:_CHUNK].ravel()))
        if 3 * used < 2 * int(symbols.max()):
            row, column = divmod(int(symbols.argmax()), symbols.shape[1])
            raise RookguiError(
                f"line {table.line_of(row)} has symbol {quoted(_shown(symbols, row, column))}, "
                "far beyond the others; if it is meant, give --space"
            )


def header_lines(
    code: Code, mark: str = "#", layout: str | None = None, version: int = FORMAT_VERSION
) -> bytes:
    fields = {"space": code.space, "radius": code.radius, "size": len(code)}
    fields |= {"layout": layout} if layout else {}
    details = {one_line(key): one_line(text) for key, text in code.details.items()}
    kept = {key: text for key, text in details.items() if not _RESERVED.match(key)}
    if code.targets is not None:
        version = MASK_VERSION
        kept = {key: text for key, text in kept.items() if not _MASK_KEY.match(key)}
        kept |= {key: str(value).lower() for key, value in mask_fields(code.targets).items()}
    lines = [f"rookgui code {version}", *(f"{key}: {text}" for key, text in (fields | kept).items())]
    return "".join(f"{mark} {line}\n" for line in lines).encode("utf-8", "replace")


def word_chunks(code: Code) -> Iterator[np.ndarray]:
    for start in range(0, len(code), _CHUNK):
        yield code.space.words(code.indices[start : start + _CHUNK])


def rows_as_text(words: np.ndarray, before: str, between: str, after: str, signs: str | None = None) -> bytes:
    """Symbols as decimal numbers, or as `signs`."""
    if signs is None and words.max(initial=0) > 9:
        return "".join(before + between.join(map(str, word)) + after for word in words.tolist()).encode()
    template = (before + between.join("?" * words.shape[1]) + after).encode()
    text = np.tile(np.frombuffer(template, np.uint8), (len(words), 1))
    columns = len(before) + (len(between) + 1) * np.arange(words.shape[1])
    text[:, columns] = np.frombuffer((signs or DIGITS).encode(), np.uint8)[words]
    return text.tobytes()


def word_lines(code: Code) -> Iterator[bytes]:
    spaced = max(code.space.alphabets) > len(DIGITS)
    for words in word_chunks(code):
        yield rows_as_text(words, "", " ", "\n") if spaced else rows_as_text(words, "", "", "\n", DIGITS)


def listing_fits(code: Code) -> bool:
    """Whether `write_words` stays within the limit of a file."""
    length, room = code.space.length, MAX_FILE_BYTES - len(header_lines(code))
    if max(code.space.alphabets) <= len(DIGITS):
        return len(code) * (length + 1) <= room
    room -= len(code) * length * len("0 ")
    further_digits = (
        np.searchsorted(10 ** np.arange(1, 12), words, "right").sum() for words in word_chunks(code)
    )
    return room >= 0 and sum(further_digits) <= room


def write_words(code: Code) -> Iterator[bytes]:
    yield header_lines(code)
    yield from word_lines(code)
