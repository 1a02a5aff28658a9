"""A table with one symbol a column, so that a spreadsheet has no leading zeros to drop."""

import re
from collections.abc import Iterator

from rookgui.core.code import Code
from rookgui.core.space import Space
from rookgui.formats.header import take_key
from rookgui.formats.reading import Clues
from rookgui.formats.words import rows_as_text, word_chunks

_COLUMN = r"x[0-9]{1,2} \(0\.\.([0-9]{1,9})\)"
_HEADER = re.compile(
    rf"""\s*(?:"?{_COLUMN}(?: radius (?P<radius>[0-9]{{1,10}}))?"?[,;\t]*)+$""", re.MULTILINE
)


def write_csv(code: Code) -> Iterator[bytes]:
    names = [f"x{number} (0..{size - 1})" for number, size in enumerate(code.space.alphabets, 1)]
    names[-1] += f" radius {code.radius}"
    yield (",".join(names) + "\r\n").encode()
    for words in word_chunks(code):
        yield rows_as_text(words, "", ",", "\r\n")


def without_own_header(text: str, clues: Clues) -> str:
    """The header row written above states the space and radius."""
    header = _HEADER.match(text[:5000])
    if not header:
        return text
    take_key("space", str(Space(int(top) + 1 for top in re.findall(_COLUMN, header[0]))), clues)
    if header["radius"]:
        take_key("radius", header["radius"], clues)
    clues.layout, clues.own_format = clues.layout or "symbols", "csv"
    return "\n" * header[0].count("\n") + text[header.end() :]
