"""The one reader. Every line and column is used, or named in a note, or refused with its cause."""

import contextlib
import re
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from rookgui.core.code import Code, reordered, with_targets
from rookgui.core.errors import RookguiError, quoted
from rookgui.core.limits import MAX_FILE_BYTES
from rookgui.core.space import (
    Space,
    checked_radius,
    require_held_whole,
    require_within_limit,
    sorted_space,
    whole_number,
)
from rookgui.core.targets import Targets
from rookgui.formats.codecs.linear import read_linear
from rookgui.formats.codecs.mask import read_mask
from rookgui.formats.codecs.recipe import read_recipe, recipe_header
from rookgui.formats.codecs.tickets import read_signs
from rookgui.formats.detect.guesses import guesses_about, read_with_guesses
from rookgui.formats.detect.layouts import indices_in, plausible_layouts
from rookgui.formats.detect.margins import without_margins
from rookgui.formats.detect.parts import parts_of
from rookgui.formats.detect.section import Section
from rookgui.formats.detect.statements import take_statements
from rookgui.formats.files import read_text, with_plain_line_ends
from rookgui.formats.reading import (
    LAYOUTS,
    AmbiguousFile,
    Choice,
    Clues,
    Part,
    Reading,
    SeveralParts,
    listed,
)
from rookgui.formats.tokens import TOKEN, Tokens, bracket_depths, line_ends, tokenize

# Parts beyond these are listed without their sizes, which would take reading them.
_MOST_MEASURED = 100
_OVER_RING = re.compile(r"\b(?:ring|mod|modulo|modulus|Z_?\{?[0-9])", re.IGNORECASE)


def read_file(
    path: Path,
    space: Space | None = None,
    radius: int | None = None,
    layout: str | None = None,
    part: int | None = None,
) -> Reading:
    given = _given(space, radius, layout)
    return _read(read_text(path, given.notes, partial(_vet, space=space)), path.name, given, part)


def read_pasted(
    text: str,
    space: Space | None = None,
    radius: int | None = None,
    layout: str | None = None,
    part: int | None = None,
) -> Reading:
    given = _given(space, radius, layout)
    return _read(_pasted(text), "", given, part)


def read_start(path: Path, space: Space, radius: int) -> Reading:
    """A code for this space, which the file may list with its coordinates in another order."""
    text = read_text(path)

    def read(given: Clues) -> Reading:
        return _read(text, path.name, given, None)

    try:
        reading = read(Clues(radius=radius))
    except SeveralParts as several:
        raise _one_part_needed(several) from None
    except RookguiError:
        reading = None
    if reading is None or sorted_space(reading.code.space) != sorted_space(space):
        reading = read(Clues(space, radius))
    return Reading(reordered(reading.code, space), reading.notes, reading.layout, True)


def read_targets(path: Path, space: Space, inside: bool) -> tuple[Targets, list[str]]:
    """The words that a file lists, or its own mask if it has one. And the notes."""
    require_held_whole(space, "covering only some words")
    text = read_text(path)
    try:
        reading = _read_in_stated_space(text, path.name, space)
    except SeveralParts as several:
        raise _one_part_needed(several) from None
    except AmbiguousFile as doubt:
        raise RookguiError(f"{doubt.problem}: write it as words with rookgui convert --from") from None
    except RookguiError as error:
        raise RookguiError(f"{path.name} is no mask for {space}: {error}") from None
    if sorted_space(reading.code.space) != sorted_space(space):
        raise RookguiError(
            f"the mask is of the wrong size: {path.name} is for {reading.code.space}, not {space}"
        )
    code, notes = reordered(reading.code, space), list(reading.notes)
    if code.targets is None:
        return Targets(space, code.indices, inside=inside), notes
    notes.append("took the mask that is saved in it, and not its codewords")
    return Targets(space, code.targets.indices, inside=inside or code.targets.inside), notes


def _read_in_stated_space(text: str, name: str, otherwise: Space) -> Reading:
    """A space inferred from a mask's words would shrink wherever a whole row is blocked."""
    with contextlib.suppress(RookguiError):
        if (reading := _read(text, name, Clues(), None)).stated_space is not None:
            return reading
    reading = _read(text, name, Clues(otherwise), None)
    if reading.stated_space not in (None, otherwise):
        raise RookguiError(f"its header says {reading.stated_space}")
    return reading


def _one_part_needed(several: SeveralParts) -> RookguiError:
    return RookguiError(f"{several.problem}: write one to a file with rookgui convert --part N")


def read_ticket_signs(text: str, part: int | None = None) -> tuple[np.ndarray, list[str]]:
    """Someone's tickets, one a row as positions in SIGNS, with fixed matches and repeats. And the notes."""
    given = Clues(layout="tickets")

    def read(section: Section) -> tuple[np.ndarray, list[str]]:
        clues = _clues_about(section, given)
        if clues.own_format:
            raise RookguiError("this is a code, not tickets: rookgui convert --to tickets makes them of it")
        tokens = _tokens(section, clues)
        if not len(tokens):
            raise RookguiError("no tickets in the file")
        signs = read_signs(tokens, clues)
        if clues.size not in (None, len(signs)):
            clues.notes.append(f"the file announces {clues.size:,} tickets but holds {len(signs):,}")
        return signs, clues.notes

    sections = parts_of(_pasted(text), given)
    return read(_chosen(sections, part, given, ("system", "ticket"), lambda section: len(read(section)[0])))


def _pasted(text: str) -> str:
    if len(text) > MAX_FILE_BYTES:
        raise RookguiError(f"the text is over the limit of {MAX_FILE_BYTES // 10**6} MB")
    return with_plain_line_ends(text)


def _vet(opening: str, space: Space | None) -> None:
    """Refuses at a glance a file that is nested too deeply, or whose header claims too large a space."""
    if opening.lstrip().startswith(("[", "{", "(")):
        bracket_depths(opening.encode("ascii", "replace"))
    elif recipe_header(opening) is None and (header := re.match(r"(?:#.*\n)+", opening)):
        _clues_about(parts_of(header[0], Clues())[0], Clues(space))


def _given(space: Space | None, radius: int | None, layout: str | None) -> Clues:
    if layout is not None and layout not in LAYOUTS:
        raise RookguiError(f"the layout must be one of {', '.join(LAYOUTS)}, not {quoted(layout)}")
    if space is not None:
        require_within_limit(space)
    return Clues(space, radius if radius is None else checked_radius(radius), layout)


def _chosen(
    sections: list[Section],
    part: int | None,
    given: Clues,
    nouns: tuple[str, str],
    measure: Callable[[Section], int],
) -> Section:
    """The part asked for, counted from 1. `nouns` name a part and its members."""
    count, (noun, member) = len(sections), nouns
    if part is not None and whole_number(part, "the part", least=1) > count:
        raise RookguiError(f"there is no part {part}: the file holds {count:,} {noun}{'s' * (count > 1)}")
    if count == 1:
        return sections[0]
    if part is not None:
        given.notes.append(f"read part {part} of {count:,}, from line {_first_line(sections[part - 1])}")
        return sections[part - 1]
    parts = []
    for number, section in enumerate(sections):
        try:
            size = measure(section) if number < _MOST_MEASURED else None
        except RookguiError:
            size = None
        parts.append(Part(_first_line(section), section.path or section.title, size))
    sizes = [f"{each.size:,}" if each.size is not None else "?" for each in parts]
    measured = f", of {listed(sizes)} {member}s" * any(each.size for each in parts)
    starts = listed([f"line {each.line}" for each in parts])
    raise SeveralParts(f"the file holds {count:,} {noun}s{measured}, which start on {starts}", tuple(parts))


def _first_line(section: Section) -> int:
    """Of its title if it has one, else of its first word."""
    word = TOKEN.search(section.text)
    line = section.line + line_ends(section.text, 0, word.start() if word else 0)
    return line - any(heading.line == line - 1 for heading in section.headings if not section.path)


def _read(text: str, name: str, given: Clues, part: int | None) -> Reading:
    if (header := recipe_header(text)) is None:
        return _read_listing(parts_of(text, given), name, given, part)
    sections = parts_of(header, given)
    clues = _clues_about(_chosen(sections, part, given, ("code", "word"), lambda _: 0), given)
    targets = read_mask(clues)
    return _masked(_reading("words", read_recipe(text, clues), clues), targets)


def _read_listing(sections: list[Section], name: str, given: Clues, part: int | None) -> Reading:
    def read(section: Section) -> Reading:
        clues = _clues_about(section, given)
        targets = read_mask(clues)
        return _masked(read_words(section, clues), targets)

    def read_words(section: Section, clues: Clues) -> Reading:
        tokens = _tokens(section, clues)
        if not len(tokens):
            if not clues.own_format or clues.space is None or clues.size:
                raise RookguiError("no words in the file")
            return _reading(clues.layout or "words", np.empty(0, np.int64), clues)
        interpret = partial(_spanned if section.is_generator else _interpreted, section, tokens)
        return read_with_guesses(interpret, clues, guesses_about(section, name))

    reading = read(_chosen(sections, part, given, ("code", "word"), lambda section: len(read(section).code)))
    # Saving over the file would lose its other parts.
    return reading if len(sections) == 1 else replace(reading, own_format=None)


def _masked(reading: Reading, targets: Targets | None) -> Reading:
    return reading if targets is None else replace(reading, code=with_targets(reading.code, targets))


def _clues_about(section: Section, given: Clues) -> Clues:
    clues = deepcopy(given)
    take_statements(section, clues)
    if clues.space is not None:
        require_within_limit(clues.space)
    clues.notes += section.notes
    clues.match_a_line = section.match_a_line
    return clues


def _tokens(section: Section, clues: Clues) -> Tokens:
    if section.fault:
        raise RookguiError(section.fault)
    tokens = tokenize(section.text, section.line, clues.notes)
    return without_margins(tokens, clues) if len(tokens) and not section.is_generator else tokens


def _spanned(section: Section, generator: Tokens, clues: Clues) -> Reading:
    cosets = section.cosets and tokenize(section.cosets.text, section.cosets.line, clues.notes)
    over_ring = any(_OVER_RING.search(heading.text) for heading in section.headings) and not section.fields
    return _reading("symbols", read_linear(generator, cosets or None, clues, over_ring), clues)


def _interpreted(section: Section, tokens: Tokens, clues: Clues) -> Reading:
    readings: dict[Code, Reading] = {}
    errors = []
    for layout in plausible_layouts(tokens, clues, section.title):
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
    return Reading(code, tuple(notes), layout, clues.radius is not None, own_format, clues.stated_space)
