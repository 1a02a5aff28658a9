"""Finds the lists of words in a JSON or YAML tree, under whatever keys, with what is stated beside them."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from rookgui.core.errors import RookguiError, quoted
from rookgui.formats.codecs.mask import MASK_KEYS
from rookgui.formats.detect import names, records
from rookgui.formats.detect.section import Heading, Section
from rookgui.formats.detect.statements import KEYS, key_named
from rookgui.formats.detect.style import LONGEST_LINE, are_several_words
from rookgui.formats.detect.trees import Node, Record, Text
from rookgui.formats.reading import named
from rookgui.formats.tokens import ROW_END, TOKEN

_SYMBOLIC = re.compile(r"[0-9xXHUBDAN]+|[A-Za-z]|(?=.*[0-9])[0-9A-Za-z]{2,12}")
_SPACED_STRINGS = re.compile(r'\[\s*"[0-9xX]\w*[ ,;\t-]+[0-9xX]')
# Keys that state nothing outright, but that a guess or a generator matrix may use.
_HINTS = ("r", "t", "b", "ring", "mod", "modulus")
_Stated = dict[str, Heading]


class _Rank(IntEnum):
    """How sure it is that a list is a code. Only the surest in a file are taken."""

    NO_CODE = 0
    NAMED_OTHERWISE = 1
    NUMBERS = 2
    WORDS = 3


class _Found(NamedTuple):
    section: Section
    rank: _Rank


def sections_in(tree: Node) -> list[Section]:
    unused: list[str] = []
    found = list(_walk(tree, "", {}, unused))
    best = max((rank for _, rank in found), default=_Rank.NO_CODE)
    if best is _Rank.NO_CODE:
        raise RookguiError("no words in the file: none of its keys has a list of words")
    unused += [section.path for section, rank in found if rank < best]
    left_out = [f"left out {named('key', list(dict.fromkeys(map(quoted, unused))))}"] if unused else []
    sections = [section for section, rank in found if rank is best]
    for section in sections:
        if section.path not in ("", "words", "code") and not (section.own_format or _is_matrix(section)):
            section.notes.append(f"took the list {quoted(section.path)} on line {section.line}")
        section.notes += left_out
    return sections


def _walk(node: Node, path: str, stated: _Stated, unused: list[str]) -> Iterator[_Found]:
    if isinstance(node, Record):
        yield from _in_record(node, path, stated, unused)
    elif isinstance(node, Text):
        if records.holds_words(node):
            yield _found(path, stated, None, node)
        else:
            unused.append(path)
    elif rows := records.from_records(node):
        yield _found(path, stated, *rows)
    else:
        for number, item in enumerate(node, 1):
            yield from _walk(item, f"{path}[{number}]", stated, unused)


def _in_record(record: Record, path: str, outer: _Stated, unused: list[str]) -> Iterator[_Found]:
    mark = dict(record.fields).get("format")
    if isinstance(mark, Text) and mark.text.startswith("rookgui code"):
        yield _Found(_own_section(record, mark), _Rank.WORDS)
        return
    here, rest = _statements(record, unused)
    # A record that gives the space in one way does not take it in the other from an outer record.
    replaced = {"space"} if "n" in here or "q" in here else {"q", "n"} if "space" in here else set()
    stated = {key: heading for key, heading in outer.items() if key not in replaced} | here
    if rows := records.from_fields(rest):
        yield _found(path, stated, *rows)
        return
    within = f"{path}." if path else ""
    found = [each for key, value in rest for each in _walk(value, within + key, stated, unused)]
    # Beside a list of its words, a matrix only says how the code was made.
    listed = [section for section, rank in found if rank is _Rank.WORDS and not _is_matrix(section)]
    has_words = any(
        section.path == within + section.title and names.WORD_LIST.fullmatch(names.plain(section.title))
        for section in listed
    )
    for section, rank in found:
        is_aside = has_words and _is_matrix(section) and section.path == within + section.title
        yield _Found(section, _Rank.NAMED_OTHERWISE if is_aside else rank)


def _is_matrix(section: Section) -> bool:
    return names.is_generator_or_cosets(section.title)


def _statements(record: Record, unused: list[str]) -> tuple[_Stated, list[tuple[str, Node]]]:
    """What the record states, itself or in a record of settings, and its other fields."""
    stated: _Stated = {}
    settings: _Stated = {}
    rest = []
    for key, value in record.fields:
        name = key if key in _HINTS else key_named(key)
        if isinstance(value, Record) and _is_settings(value):
            inner, others = _statements(value, unused)
            settings |= inner
            unused += [f"{key}.{other}" for other, _ in others]
        elif isinstance(value, Text) and value.is_list and name in ("space", "q"):
            stated["space"] = Heading(value.line, f"space: {'x'.join(TOKEN.findall(value.text))}")
        elif isinstance(value, Text) and name in (*KEYS, *_HINTS) and not records.holds_words(value):
            if value.text not in ("", "null"):
                stated[name] = Heading(value.line, f"{name}: {value.text}")
        else:
            rest.append((key, value))
    return settings | stated, rest


def _is_settings(record: Record) -> bool:
    others = [value for key, value in record.fields if key_named(key) not in KEYS]
    are_plain = all(isinstance(value, Text) and not records.holds_words(value) for value in others)
    return are_plain and len(others) < len(record.fields)


def _own_section(record: Record, mark: Text) -> Section:
    values = dict(record.fields)
    words, details = values.get("words"), values.get("details")
    if not isinstance(words, Text):
        raise RookguiError(f'the code on line {record.line} has no list named "words"')
    stated, _ = _statements(Record(record.line, [each for each in record.fields if each[0] in KEYS]), [])
    headings = [Heading(record.line, mark.text), *stated.values(), Heading(record.line, "layout: symbols")]
    headings += [
        Heading(value.line, f"{key}: {value.text}")
        for key, value in record.fields
        if key in MASK_KEYS and isinstance(value, Text)
    ]
    section = Section(words.line, words.text, headings=headings, own_format="json")
    if isinstance(details, Record):
        section.details = {key: value.text for key, value in details.fields if isinstance(value, Text)}
    known = ("format", "details", "words", *KEYS, *MASK_KEYS)
    if others := [quoted(key) for key in values if key not in known]:
        section.notes.append(f"left out {named('key', others)}")
    return section


def _found(path: str, stated: _Stated, header: list[str] | None, value: Text) -> _Found:
    title, text = re.sub(r"\[[0-9]+\]$", "", path).rpartition(".")[2], value.text
    if _SPACED_STRINGS.match(text):
        text = re.sub(r'"(?=\s*,\s*")', ROW_END, text)
    section = Section(value.line, text, title, list(stated.values()), path, header)
    return _Found(section, _rank(title, value.text[:LONGEST_LINE], header is not None))


def _rank(title: str, sample: str, is_table: bool) -> _Rank:
    name, tokens = names.plain(title), TOKEN.findall(sample)
    symbolic = sum(bool(_SYMBOLIC.fullmatch(token)) for token in tokens)
    is_flat = not is_table and sample.count("[") < 2
    if not symbolic or (2 * symbolic <= len(tokens) and not is_table):
        return _Rank.NO_CODE
    if names.OTHER_LIST.fullmatch(name):
        return _Rank.NO_CODE if is_flat and not are_several_words(tokens) else _Rank.NAMED_OTHERWISE
    if names.WORD_LIST.search(name) or names.is_generator_or_cosets(title):
        return _Rank.WORDS
    if is_table:
        return _Rank.NUMBERS
    if re.search(r"[0-9]\.[0-9]*[1-9]", sample) or not re.search(r"[0-9]|[XHUB]{2}", sample):
        return _Rank.NAMED_OTHERWISE
    if is_flat:
        are_strings = '"' in sample or any(token[0] == "0" or not token.isdigit() for token in tokens)
        are_words = are_strings and len(set(map(len, tokens[:8]))) == 1 and len(tokens[0]) > 1
        return _Rank.WORDS if are_words or _SPACED_STRINGS.match(sample) else _Rank.NUMBERS
    return _Rank.WORDS if max(map(len, tokens)) == 1 or are_several_words(tokens[:3]) else _Rank.NUMBERS
