import json

import pytest

import rookgui
from rookgui import Code, Targets, load, save

# Three rooks must stand on this diagonal to cover it, but two cover it from outside.
DIAGONAL = Targets("3x3", [0, 4, 8])


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "only.txt").write_text("00\n11\n22\n")
    save(Code("3x3", [1, 8], targets=DIAGONAL), "masked.txt")
    return tmp_path


@pytest.mark.parametrize("method", ["auto", "anneal"])
@pytest.mark.parametrize(("options", "size"), [([], 2), (["--inside"], 3)])
def test_solve_covers_only_the_listed_words(cli, folder, home, method, options, size):
    command = "solve", "3x3", "--only", "only.txt", "--method", method, "--steps", 3000, "--seed", 1
    status, output, _ = cli(*command, *options, "--out", "code.txt", "--json")
    result = json.loads(output)
    assert (status, result["size"], result["best_known"], result["targets"]) == (0, size, None, 3)
    assert result["lower_bound"] <= size
    assert load("code.txt").targets == Targets("3x3", DIAGONAL.indices, inside=bool(options))
    assert not list(home.glob("best/*.txt"))


def test_a_start_brings_its_mask(cli, folder):
    command = "solve", "3x3", "--start", "masked.txt", "--steps", 100
    assert cli(*command)[1].startswith("2 words cover the mask (3 of the 9 words of 3^2)")
    assert cli(*command, "--no-mask")[1].startswith("3 words cover 3^2")
    assert rookgui.solve("3x3", start=load("masked.txt"), steps=100).code.targets == DIAGONAL


def test_the_table_proves_nothing_of_a_masked_code():
    # The whole board needs eight too, but this start has seven to spare.
    start = Code("8x8", range(8), targets=Targets("8x8", range(8)))
    assert not rookgui.solve("8x8", start=start, method="anneal", target=8).proved_optimal
    result = rookgui.solve("8x8", targets=start.targets, steps=10**4, seed=1)
    assert (len(result.code), result.proved_optimal) == (1, True)


def test_verify_says_which_mask_it_checked(cli, folder):
    assert cli("verify", "masked.txt")[:2] == (
        0,
        "2 words cover the mask (3 of the 9 words of 3^2) at radius 1: no published size applies\n",
    )
    assert cli("verify", "masked.txt", "--no-mask")[0] == 1
    status, output, notes = cli("verify", "masked.txt", "--only", "only.txt", "--inside", "--json")
    assert (status, json.loads(output)["misplaced"], json.loads(output)["uncovered"]) == (1, 1, 0)
    assert "1 outside the mask, such as 01" in notes
    assert "takes the place of the saved mask" in notes


def test_convert_keeps_drops_or_adds_a_mask_as_asked(cli, folder):
    cli("convert", "masked.txt", "kept.json")
    assert "left out the saved mask" in cli("convert", "masked.txt", "plain.csv", "--no-mask")[2]
    cli("convert", "plain.csv", "again.txt", "--only", "only.txt")
    assert load("kept.json") == load("again.txt") == load("masked.txt") != load("plain.csv")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve 3x3 --inside", "--inside goes with --only"),
        ("verify masked.txt --inside", "--inside goes with --only"),
        ("solve 4x4 --only masked.txt", "the mask is of the wrong size"),
        ("solve 4x4 --start masked.txt", "mask is for 3^2, not for 4^2"),
        ("solve 3p20 --only only.txt", "over the limit of 10^8"),
        ("solve 3x3 --only missing.txt", "cannot read"),
        ("solve 3x3 --only only.txt --out code.csv", "cannot hold the code's mask"),
        ("convert masked.txt code.1x2", "--no-mask"),
        ("pool masked.txt", "this is a code, not tickets"),
    ],
)
def test_a_mask_that_cannot_be_honoured_is_bad_input(cli, folder, command, cause):
    status, output, notes = cli(*command.split())
    assert (status, output) == (2, "")
    assert cause in notes
