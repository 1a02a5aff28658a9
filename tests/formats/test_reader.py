import csv
import json
import re

import pytest

from rookgui import Code, RookguiError, Space
from rookgui.core.examples import paper_codes
from rookgui.formats.reader import read_file, read_pasted, read_start
from rookgui.formats.reading import AmbiguousFile
from tests.helpers import FIXTURES, HAMMING, HAMMING_CODE

ROWS = [list(map(int, word)) for word in HAMMING]
SIGNS = str.maketrans("012", "1X2")


def lines(pattern, between="", words=HAMMING):
    return "".join(
        pattern.format(between.join(word), number=number) + "\n" for number, word in enumerate(words, 1)
    )


with (FIXTURES / "inputs" / "expected.tsv").open() as table:
    EXPECTED = [tuple(row.values()) for row in csv.DictReader(table, delimiter="\t")]


@pytest.mark.parametrize(("name", "options", "expected"), EXPECTED)
def test_files_as_people_save_them(cli, name, options, expected):
    status, output, notes = cli("verify", FIXTURES / "inputs" / name, *options.split(), "--json")
    if expected.startswith("exit 2: "):
        assert (status, output, notes.count("\n")) == (2, "", 1)
        assert expected.removeprefix("exit 2: ") in notes
    else:
        result = json.loads(output)
        assert expected.startswith("space={space} size={size} uncovered={uncovered}".format(**result))
        assert status == (not result["covers"])
        remark = re.search(r"symbols start at 1|2 duplicates|9 fixed matches|leading zeros", expected)
        assert remark is None or remark[0] in notes


LAYOUTS = {
    "tabs": lines("{}", "\t"),
    "hyphens": lines("{}", "-"),
    "spaced hyphens": lines("{}", " - "),
    "trailing semicolons": lines("{};", ";"),
    "tuples": str(list(map(tuple, ROWS))),
    "tuples, one a line": lines("({}),", ", "),
    "assignment": f"code = {ROWS}",
    "set of strings": "C = {" + ", ".join(map(repr, HAMMING)) + "}",
    "numpy print": str(ROWS).replace(",", "").replace("] ", "]\n "),
    "numpy repr": f"array({ROWS}, dtype=int64)",
    "numpy savetxt": "".join(" ".join(f"{symbol:.18e}" for symbol in row) + "\n" for row in ROWS),
    "exponents": lines("{}E+00", "E+00;"),
    "fenced json": "```json\n// mine\n" + json.dumps({"radius": 1.0, "words": ROWS}) + "\n```\n",
    "floats": lines("{}.0", ".0,"),
    "indented json": json.dumps(ROWS, indent=2),
    "json strings": json.dumps(HAMMING),
    "json object": json.dumps({"q": 3, "n": 4, "note": "see #1 [a]", "codewords": HAMMING}),
    "json records": json.dumps([dict(zip("abcd", row, strict=True)) for row in ROWS]),
    "yaml strings": "---\nspace: 3^4\nwords:\n" + lines("  - '{}'"),
    "yaml flow": "code:\n" + lines("- [{}]", ", "),
    "yaml blocks": lines("- - {}", "\n  - "),
    "markdown table": "| a | b | c | d |\n|---|---|---|---|\n" + lines("| {} |", " | "),
    "markdown list": "```text\n" + lines("* `{}`") + "```\n",
    "html": "<table><tr><th>word</th></tr>" + lines("<tr><td>{}</td></tr>", "</td><td>") + "</table>",
    "latex": "\\begin{tabular}{cccc}\n" + lines("{} \\\\", " & ") + "\\end{tabular}",
    "latex words": ", ".join(f"$\\texttt{{{word}}}$" for word in HAMMING) + ".",
    "numbered": lines("{number}. {}"),
    "index column": ",0,1,2,3\n" + lines("{number},{}", ","),
    "numbered columns": "1;2;3;4\n" + lines("{}", ";"),
    "named columns": "c1,c2,c3,c4\n" + lines("{}", ","),
    "lettered columns": "A,B,C,D\n" + lines("{}", ","),
    "excel hint": "sep=;\n" + lines("{}", ";"),
    "excel text": "word\n" + lines('="{}"'),
    "two titles and a date": "My code\n2026-01-05\nCódigo de cobertura\n\n" + lines("{}"),
    "title with a colon": "Covering code: 9 words, found by me!\n" + lines("{}"),
    "footer": lines("{}") + "\nTotal: 9 words\n",
    "count first": "9\n" + lines("{}"),
    "q n R M first": "3 4 1 9\n" + lines("{}"),
    "comments": "% one\n// two\n/* three\nfour */\n" + lines("{} # 0000"),
    "old mac": lines("{}").replace("\n", "\r"),
    "typographic": lines("“{}”\u00a0", "–"),
    "full width": lines("{}").translate({48 + digit: 0xFF10 + digit for digit in range(10)}),
    "grouped": "".join(f"{word[:3]} {word[3]}\n" for word in HAMMING),
    "from 1": lines("{}").translate(str.maketrans("012", "123")),
    "tickets with commas": lines("{}", ",").translate(SIGNS),
    "tickets, many a line": " ".join(HAMMING).translate(SIGNS),
    "numbered tickets": "Coupon\n" + lines("{number}: {}", " ", [word.translate(SIGNS) for word in HAMMING]),
}


@pytest.mark.parametrize("space", [None, Space("3^4")])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_code(layout, space):
    assert read_pasted(LAYOUTS[layout], space).code == HAMMING_CODE


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac-roman"],
)
def test_every_encoding(tmp_path, encoding):
    (tmp_path / "code").write_bytes(("Código für Ålesund\r\n" + "\r\n".join(HAMMING)).encode(encoding))
    assert read_file(tmp_path / "code").code == HAMMING_CODE


def test_the_user_comes_before_the_header_the_name_and_the_words(tmp_path):
    path = tmp_path / "K4_4_2_M9.txt"
    path.write_text(lines("{}"))
    assert (read_file(path).code.space, read_file(path).code.radius) == (Space("4^4"), 2)
    path.write_text("# space: 5^4\n# radius: 3\n" + lines("{}"))
    assert (read_file(path).code.space, read_file(path).code.radius) == (Space("5^4"), 3)
    reading = read_file(path, Space("3^4"), 1)
    assert reading.code == HAMMING_CODE
    assert "the header says space" in reading.notes[0]


def test_a_title_about_another_code_is_ignored():
    assert read_pasted("# compare K_2(7,1)\n" + lines("{}")).code == HAMMING_CODE


def test_doubles_keep_the_order_of_their_signs():
    assert read_pasted("1X1\n122\n").code == Code.from_words("2^2", [(0, 0), (1, 1)])


def test_numbers_for_large_alphabets():
    rows = [(row, (7 * row + 3) % 40) for row in range(40)]
    assert read_pasted("".join(f"{x} {y}\n" for x, y in rows)).code == Code.from_words("40^2", rows)


def test_a_pace_solution_over_ten_symbols_is_not_taken_for_shortened_words():
    code = paper_codes()["Appendix 6.1: 10^3, 50 words"]
    assert read_pasted("\n".join(map(str, [50, *code.indices + 1])), code.space).code == code


def test_a_pace_solution():
    text = "c a solver's log line\n9\n" + "\n".join(str(index + 1) for index in HAMMING_CODE.indices)
    assert read_pasted(text, Space("3^4")).code == HAMMING_CODE
    with pytest.raises(AmbiguousFile, match="--space"):
        read_pasted(text)


@pytest.mark.parametrize(
    ("text", "space", "layouts"),
    [
        ("2\n1\n5\n", "2^4", {"pace", "skips"}),
        ("0 1 2", "3^3", {"skips", "symbols"}),
        ("121\n122\n", None, {"tickets", "words"}),
    ],
)
def test_two_readings_are_never_guessed_between(text, space, layouts):
    space = space and Space(space)
    with pytest.raises(AmbiguousFile, match="--from") as doubt:
        read_pasted(text, space)
    assert {choice.layout for choice in doubt.value.choices} == layouts
    for layout, code in doubt.value.choices:
        assert read_pasted(text, space, None, layout).code == code


@pytest.mark.parametrize(
    ("text", "space", "message"),
    [
        (lines("{}").replace("1120", "112O"), None, "line 5 has symbol 'O'"),
        (lines("{}").replace("0000", "00O0"), None, "line 1 has symbol 'O'"),
        (lines("{}").replace("1120", "11?0"), None, "line 5 has '?'"),
        (lines("{}").replace("1120", "120"), "3^4", "line 5 has 3 symbols"),
        (lines("{}").replace("1120", "oops, a sentence"), None, "line 5"),
        (lines("{}", " ").replace("1 1 2 0", "1 1 2"), "3^4", "line 5 has 3 symbols"),
        (lines("{}", ",").replace("1,1,2,0", "1,-1,2,0"), None, "line 5 has a negative"),
        (lines("{}", ",").replace("1,1,2,0", "1,1.5,0"), None, "line 5 has a fraction"),
        (lines("{}", " "), "3^6", "line 1 has 4 symbols where a word of 3^6 has 6"),
        (lines("{}").translate(SIGNS).replace("XX21", "XX31"), None, "line 5 has '3'"),
        ("x,y,z,w\n" + lines("{}", ",").replace("0,0,0,0", "0,NaN,0,0"), None, "line 2 has 'NaN'"),
        (lines("{}", ",").replace("1,1,2,0", "#DIV/0!,1,2,0"), None, "line 5 has the spreadsheet error"),
        ("0112\n1.21E+12\n", None, "line 2 has a number that a spreadsheet has rounded"),
        ("1, 40,\n30, 22, 9", "3^4", "line 2 the skips run past"),
        ('{"words": [[0, 1]],\n oops}', None, "line 2 is not valid JSON"),
        ("# rookgui code 2\n0000\n", None, "newer rookgui"),
        ("# space: 99^99\n0\n", None, "limit of 10^8"),
        ("# space: 2^1000000000\n0\n", None, "limit of 10^8"),
        ("# radius: -1\n00\n", None, "radius"),
        ("01" * 10**6, None, "limit of 10^8"),
        ("[" * 10**6, None, "nested"),
        ('{"a":' * 10**5, None, "nested"),
        ("\x00\x01", None, "binary"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_names_its_cause(text, space, message):
    with pytest.raises(RookguiError, match=re.escape(message)):
        read_pasted(text, space and Space(space))


def test_a_file_cut_short_is_noticed():
    assert (
        "announces 9 words but holds 8" in read_pasted("# size: 9\n" + lines("{}", "", HAMMING[:8])).notes[-1]
    )


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(200_000_001)
    with pytest.raises(RookguiError, match="200 MB"):
        read_file(tmp_path / "huge")


def test_a_start_may_list_its_coordinates_in_another_order(tmp_path):
    (tmp_path / "start").write_text("# space: 2x3\n02\n10\n")
    assert read_start(tmp_path / "start", Space("3x2"), 1).code == Code.from_words("3x2", [(2, 0), (0, 1)])
