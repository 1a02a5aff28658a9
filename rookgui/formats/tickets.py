"""Football-pool tickets. The signs 1, X and 2 are the symbols 0, 1 and 2."""

from collections.abc import Iterator

import numpy as np

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError, quoted
from rookgui.core.space import DIGITS, Space, require_within_limit
from rookgui.formats.reading import Clues
from rookgui.formats.tokens import Tokens
from rookgui.formats.words import Table, joined_table, rows_as_text, string_table, word_chunks

SIGNS = "1X2"
_NO_SIGN = 9
_SIGN_OF = np.full(len(DIGITS), _NO_SIGN, np.uint8)
_SIGN_OF[[DIGITS.index(sign) for sign in SIGNS]] = range(len(SIGNS))


def look_like_tickets(tokens: Tokens) -> bool:
    """Allows a few slips, so that they are reported as such."""
    signs = _SIGN_OF[tokens.characters[:100_000]]
    return bool(np.any(signs == 1) and np.mean(signs == _NO_SIGN) < 0.1)


def sign_table(tokens: Tokens) -> Table:
    """One ticket a row, as positions in SIGNS."""
    whole = tokens.lengths.min() > 1 and (
        tokens.lengths.min() == tokens.lengths.max() or tokens.row_counts.max() == 1
    )
    symbols, line_of = string_table(tokens) if whole else joined_table(tokens)
    signs = _SIGN_OF[symbols]
    if signs.max() == _NO_SIGN:
        row, column = divmod(int(signs.argmax()), signs.shape[1])
        raise RookguiError(
            f"line {line_of(row)} has {quoted(DIGITS[symbols[row, column]])}, which is not 1, X or 2"
        )
    return Table(signs, line_of)


def signs_used(signs: np.ndarray) -> list[list[int]]:
    present = np.array([(signs == sign).any(axis=0) for sign in range(len(SIGNS))])
    return [np.flatnonzero(match).tolist() for match in present.T]


def read_tickets(tokens: Tokens, clues: Clues) -> np.ndarray:
    signs, line_of = sign_table(tokens)
    if signs.shape[1] > 1000:
        raise RookguiError(f"line {line_of(0)} has {signs.shape[1]:,} signs, too many for a ticket")
    used, space = signs_used(signs), clues.space
    if space is None or space.length != len(used):
        open_matches = [match for match, picks in enumerate(used) if len(picks) > 1]
        if not open_matches:
            raise RookguiError("every match has one sign throughout, so the tickets span no space")
        if fixed := len(used) - len(open_matches):
            clues.notes.append(f"dropped {fixed} fixed match{'es' * (fixed > 1)}, with one sign throughout")
        signs, used = signs[:, open_matches], [used[match] for match in open_matches]
    if space is None:
        space = clues.space = Space(map(len, used))
        require_within_limit(space)
        clues.notes.append(f"inferred the space {space} from the 1X2 tickets")
    if space.length != len(used):
        raise RookguiError(
            f"the tickets have {len(used)} open matches where {space} has {space.length} coordinates"
        )
    for match, (picks, size) in enumerate(zip(used, space.alphabets, strict=True)):
        if len(picks) > size:
            raise RookguiError(f"open match {match + 1} has three signs where {space} has a double")
        if size == 2:
            signs[:, match] = signs[:, match] != (picks[0] if len(picks) == 2 else 0)
    return space.indices(signs)


def write_tickets(code: Code) -> Iterator[bytes]:
    """A double is written as 1 or X."""
    if max(code.space.alphabets) > len(SIGNS):
        raise RookguiError(f"tickets have three signs, too few for {code.space}")
    for words in word_chunks(code):
        yield rows_as_text(words, "", "", "\r\n", SIGNS)
