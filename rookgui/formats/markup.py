"""Strips what surrounds words when they come from a program, a web page, a paper or a spreadsheet."""

import re
import unicodedata

from rookgui.core.errors import RookguiError, quoted

# A word ends at ROW_END without a new line; at SOFT_LINE a new line starts within a word.
ROW_END, SOFT_LINE = "\x1e", "\x1f"
_LOOKALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("‘’“”„«»•·", " ")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060", "")
    | {"×": "X", "⟨": "(", "⟩": ")"}
)
_WORDS_BEGIN = r"[\[({]|[0-9]{1,30}[ ,]+[0-9]{1,30}[ ,]+[0-9]"

# (a mark that must be present, the pattern, its replacement)
_MARKUP = (
    ("\x1b", r"\x1b\[[0-9;]{0,20}m", ""),
    ("<", r"(?i)</(?:tr|li|p|div)>|<br ?/?>", ROW_END),
    ("<", r"(?i)<(th|title|caption|h[1-6])\b[^<>\n]{0,200}>[^<\n]{0,200}", " "),
    ("<", r"<[/!?]?[A-Za-z][^<>\n,]{0,200}>", " "),
    ("&", r"&(?:nbsp|quot|amp);", " "),
    ("\\", r"\\\\", ROW_END),
    ("\\", r"\\(?:begin|end)(?:\{[^{}\n]{0,60}\}){1,2}|\\[A-Za-z]+", " "),
    ("```", r"```[A-Za-z]*", " "),
    ("dtype", r"dtype=[\w.']{1,20}", " "),
    ("(", r"(?<![\w.])(?:np\.|numpy\.)?(?:array|matrix|Matrix|list|set|frozenset|tuple|c)\(", "("),
    ("np.", r"np\.u?int[0-9]{1,2}\(([0-9]{1,9})\)", r"\1"),
    ('":', r'"[^"\n]{1,40}":', " "),
    # A label before the words, as in `code = [` or `73 tickets: {`.
    ("=", r"(?m)^(?=[^\n=]{0,60}[A-Za-z])[^\n=\"]{1,60}= *(?=[\[({])", ""),
    (":", r"(?m)^(?=[^\n:]{0,60}[A-Za-z]{2})[^\n:\"]{1,60}:[ \t]*(?=" + _WORDS_BEGIN + ")", ""),
    ("+", r"(?<![\w.])[0-9](?:\.[0-9]{1,20})?[eE]\+0{0,2}[0-7]\b", lambda match: f"{float(match[0]):.8g}"),
    (".0", r"(?<=[0-9])\.0+(?![0-9.])", ""),
    # A YAML list of lists with one symbol a line.
    ("- - ", r"\n(?= {1,9}- [^-])", SOFT_LINE),
)
_NOT_SYMBOLS = (
    ("+", re.compile(r"[0-9][eE]\+[0-9]"), "a number that a spreadsheet has rounded"),
    (".", re.compile(r"[0-9]\.[0-9]"), "a fraction"),
    ("-", re.compile(r"(?<![0-9A-Za-z-])-[0-9]"), "a negative number"),
)


def without_markup(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    for mark, pattern, replacement in _MARKUP:
        if mark in text:
            text = re.sub(pattern, replacement, text)
    return text


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + text.count(SOFT_LINE, 0, position) + 1


def require_whole_numbers(text: str) -> None:
    for mark, pattern, problem in _NOT_SYMBOLS:
        if mark in text and (match := pattern.search(text)):
            shown = quoted(text[match.start() : match.end() + 8].split()[0])
            raise RookguiError(
                f"line {line_at(text, match.start())} has {problem} at {shown}, which is not a symbol"
            )
