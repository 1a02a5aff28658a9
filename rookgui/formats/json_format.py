"""A JSON object with the space, the radius and a list of words. A bare list needs no special reading."""

import json
import re
from collections.abc import Iterator

import numpy as np

from rookgui.core.code import Code
from rookgui.core.errors import RookguiError
from rookgui.formats.header import FORMAT_VERSION, take_key, take_statement
from rookgui.formats.reading import Clues
from rookgui.formats.tokens import bracket_depths
from rookgui.formats.words import rows_as_text, word_chunks

# The object may follow comment lines, or stand in a Markdown fence.
_OBJECT = re.compile(r'((?:\s*+(?:#|//|```).*+){0,100}+\s*+)\{\s*"[^"\n]{0,200}"\s*:')
_LIST = re.compile(r'"(words|codewords|code|tickets|rooks|rows|skips|solution|data)"\s*:\s*\[', re.IGNORECASE)
_MOST_BESIDES_WORDS = 10**7


def write_json(code: Code) -> Iterator[bytes]:
    head = {"format": f"rookgui code {FORMAT_VERSION}", "space": str(code.space), "radius": code.radius}
    yield (
        json.dumps(head | {"size": len(code), "details": code.details}, indent=1)[:-2].encode()
        + b',\n "words": ['
    )
    for number, words in enumerate(word_chunks(code)):
        yield rows_as_text(words, ",\n  [", ",", "]")[number == 0 :]
    yield b"\n ]\n}\n"


def is_json_object(text: str) -> bool:
    return _OBJECT.match(text) is not None


def list_of_words(text: str, clues: Clues) -> str:
    """The object's list, on its own lines. Only the rest goes through the JSON parser, which is slower."""
    opening = _OBJECT.match(text)
    if opening and opening[1].strip():
        text = "\n" * opening[1].count("\n") + text[opening.end(1) :].rstrip().removesuffix("```")
    key = _LIST.search(text)
    start = key.end() - 1 if key else 0
    positions, depths = bracket_depths(text[start:].encode("ascii", "replace"))
    if not key:
        raise RookguiError('no words in the file: the JSON object has no list named "words"')
    if not np.any(depths == 0):
        raise RookguiError(
            f"the JSON list that starts on line {text.count(chr(10), 0, start) + 1} is never closed"
        )
    end = start + int(positions[(depths == 0).argmax()]) + 1
    fields = _parsed(text[:start] + "[" + "\n" * text.count("\n", start, end) + "]" + text[end:])
    take_statement(str(fields.get("format", "")), clues)
    clues.own_format = clues.own_format and "json"
    if isinstance(fields.get("q"), int) and isinstance(fields.get("n"), int):
        fields = {"space": f"{fields['q']}^{fields['n']}"} | fields
    if isinstance(sizes := fields.get("space"), list):
        fields["space"] = "x".join(map(str, sizes))
    for name, value in (
        ("space", fields.get("space")),
        ("radius", fields.get("radius", fields.get("R"))),
        ("size", fields.get("size")),
    ):
        if value is not None:
            take_key(name, str(value), clues)
    if clues.own_format and isinstance(details := fields.get("details"), dict):
        clues.details |= {name: str(value) for name, value in details.items()}
    clues.layout = clues.layout or ("symbols" if clues.own_format else {"skips": "skips"}.get(key[1].lower()))
    return "\n" * text.count("\n", 0, start) + text[start:end]


def _parsed(text: str) -> dict[str, object]:
    if len(text.replace("\n", "")) > _MOST_BESIDES_WORDS:
        raise RookguiError("the JSON object holds over 10 MB besides its words")
    try:
        return dict(json.loads(text))
    except json.JSONDecodeError as error:
        raise RookguiError(f"line {error.lineno} is not valid JSON: {error.msg.lower()}") from None
    except RecursionError:
        raise RookguiError("the JSON is nested too deeply") from None
    except ValueError:
        raise RookguiError("the JSON holds a number that is too long") from None
