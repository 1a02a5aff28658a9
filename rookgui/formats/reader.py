"""The one reader. It works out a file's layout itself, says what it did, and does not guess."""

from copy import deepcopy
from functools import partial
from pathlib import Path

import numpy as np

from rookgui.core.code import Code, reordered
from rookgui.core.errors import RookguiError, quoted
from rookgui.core.limits import MAX_FILE_BYTES
from rookgui.core.space import Space, checked_radius, require_within_limit, sorted_space
from rookgui.formats import json_format
from rookgui.formats.csv_format import without_own_header
from rookgui.formats.files import read_text, with_plain_line_ends
from rookgui.formats.header import mentioned_cell, take_name, without_comments
from rookgui.formats.layouts import indices_in, plausible_layouts
from rookgui.formats.margins import without_margins
from rookgui.formats.markup import without_markup
from rookgui.formats.reading import LAYOUTS, AmbiguousFile, Choice, Clues, Reading
from rookgui.formats.titles import without_titles
from rookgui.formats.tokens import Tokens, bracket_depths, tokenize


def read_file(
    path: Path, space: Space | None = None, radius: int | None = None, layout: str | None = None
) -> Reading:
    clues = _given(space, radius, layout)
    return _read(read_text(path, clues.notes, partial(_vet, space=space)), path.name, clues)


def read_pasted(
    text: str, space: Space | None = None, radius: int | None = None, layout: str | None = None
) -> Reading:
    if len(text) > MAX_FILE_BYTES:
        raise RookguiError(f"the text is over the limit of {MAX_FILE_BYTES // 10**6} MB")
    return _read(with_plain_line_ends(text), "", _given(space, radius, layout))


def read_start(path: Path, space: Space, radius: int) -> Reading:
    """A code for this space, which the file may list with its coordinates in another order."""
    text = read_text(path)
    try:
        reading = _read(text, path.name, Clues(radius=radius))
    except RookguiError:
        reading = None
    if reading is None or sorted_space(reading.code.space) != sorted_space(space):
        reading = _read(text, path.name, Clues(space, radius))
    return Reading(reordered(reading.code, space), reading.notes, reading.layout, True)


def _vet(opening: str, space: Space | None) -> None:
    """Refuses at a glance a file that is nested too deeply, or whose header claims too large a space."""
    clues = Clues(space)
    if opening.lstrip().startswith(("[", "{", "(")):
        bracket_depths(opening.encode("ascii", "replace"))
    else:
        without_comments(opening.rpartition("\n")[0], clues)
    if clues.space is not None:
        require_within_limit(clues.space)


def _given(space: Space | None, radius: int | None, layout: str | None) -> Clues:
    if layout is not None and layout not in LAYOUTS:
        raise RookguiError(f"the layout must be one of {', '.join(LAYOUTS)}, not {quoted(layout)}")
    if space is not None:
        require_within_limit(space)
    return Clues(space, radius if radius is None else checked_radius(radius), layout)


def tokens_of(text: str, name: str, clues: Clues) -> Tokens:
    """Everything that may be a word, with the rest taken into the clues."""
    is_object = json_format.is_json_object(text)
    text = json_format.list_of_words(text, clues) if is_object else without_comments(text, clues)
    take_name(name, clues)
    if clues.space is not None:
        require_within_limit(clues.space)
    text = without_markup(without_own_header(text, clues))
    tokens = tokenize(text if is_object else without_titles(text, clues), clues.notes)
    return without_margins(tokens, clues) if len(tokens) else tokens


def _read(text: str, name: str, clues: Clues) -> Reading:
    tokens = tokens_of(text, name, clues)
    if not len(tokens):
        if not clues.own_format or clues.space is None or clues.size:
            raise RookguiError("no words in the file")
        return _reading(clues.layout or "words", np.empty(0, np.int64), clues)
    cell = mentioned_cell(text) if clues.space is None else None
    if cell and (reading := _as_mentioned(tokens, deepcopy(clues), *cell)):
        return reading
    return _interpreted(tokens, clues)


def _as_mentioned(tokens: Tokens, clues: Clues, space: Space, radius: int) -> Reading | None:
    """A title may speak of some other code, so it counts only if the words fit it."""
    clues.space, clues.radius = space, radius if clues.radius is None else clues.radius
    clues.notes.append(f"took the space {space} and radius {clues.radius} from the header")
    try:
        require_within_limit(space)
        return _interpreted(tokens, clues)
    except RookguiError:
        return None


def _interpreted(tokens: Tokens, clues: Clues) -> Reading:
    readings: dict[Code, Reading] = {}
    errors = []
    for layout in plausible_layouts(tokens, clues):
        own_clues = deepcopy(clues)
        try:
            reading = _reading(layout, indices_in(layout, tokens, own_clues), own_clues)
            readings.setdefault(reading.code, reading)
        except RookguiError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if len(readings) > 1:
        choices = tuple(Choice(reading.layout, code) for code, reading in readings.items())
        raise AmbiguousFile(
            "the file can be read as " + " or as ".join(LAYOUTS[c.layout] for c in choices), choices
        )
    return readings.popitem()[1]


def _reading(layout: str, indices: np.ndarray, clues: Clues) -> Reading:
    assert clues.space is not None
    code = Code(clues.space, indices, 1 if clues.radius is None else clues.radius, clues.details)
    notes = list(clues.notes)
    if layout in ("skips", "pace") and not clues.layout:
        notes.append(f"read the numbers as {LAYOUTS[layout]}")
    if duplicates := len(indices) - len(code):
        notes.append(f"dropped {duplicates:,} duplicate{'s' * (duplicates > 1)}")
    if clues.size not in (None, len(code), len(indices)):
        notes.append(f"the file announces {clues.size:,} words but holds {len(code):,}")
    own_format = layout if clues.own_format and layout in ("skips", "pace") else clues.own_format
    return Reading(code, tuple(notes), layout, clues.radius is not None, own_format)
