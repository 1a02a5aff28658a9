import json
import signal

import pytest

import rookgui


def test_prove_gives_the_optimum_and_its_code(cli, tmp_path):
    status, out, _ = cli("prove", "4x4x5", "--json", "--out", tmp_path / "code.txt")
    wanted = {"space": "4^2x5^1", "radius": 1, "size": 10, "lower_bound": 10, "proved_optimal": True}
    assert status == 0
    assert json.loads(out).items() >= wanted.items()
    code = rookgui.load(tmp_path / "code.txt")
    assert (len(code), rookgui.verify(code).covers) == (10, True)


def test_prove_falls_short_when_time_runs_out(cli):
    status, out, notes = cli("prove", "3p6", "--time", "0.01")
    assert status == 1
    assert "73 words cover 3^6 at radius 1: the optimum is at least " in out
    assert "the known lower bound is 71" in notes


def test_ctrl_c_ends_a_proof_with_what_it_has(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("rookgui.cli.prove.note", lambda _: signal.raise_signal(signal.SIGINT))
    status, out, _ = cli("prove", "3p6", "--json", "--out", tmp_path / "code.txt")
    assert (status, json.loads(out)["proved_optimal"]) == (130, False)
    assert len(rookgui.load(tmp_path / "code.txt")) == 73


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["3p13"], "for a proof"),
        (["9p99"], "over the limit"),
        (["3p3", "--time", "0"], "the time"),
        (["3p3", "--time", "nan"], "the time"),
        (["3p3", "--radius", "-1"], "the radius"),
    ],
)
def test_prove_names_the_cause_of_a_refusal(cli, words, cause):
    status, _, notes = cli("prove", *words)
    assert status == 2
    assert cause in notes


def test_prove_takes_a_mask_and_a_start(cli, tmp_path):
    (tmp_path / "open.txt").write_text("00\n01\n02\n10\n11\n12\n")
    assert (
        cli("prove", "5x5", "--only", tmp_path / "open.txt", "--inside", "--out", tmp_path / "a.txt")[0] == 0
    )
    status, out, _ = cli("prove", "5x5", "--start", tmp_path / "a.txt", "--json")
    assert status == 0
    assert json.loads(out).items() >= {"size": 2, "targets": 6, "inside": True}.items()
    assert "does not cover" in cli("prove", "5x5", "--start", tmp_path / "a.txt", "--no-mask")[2]


def test_solve_names_its_proof_and_gives_its_bound(cli, kernels):
    assert "at radius 1: proved optimal (a computation by HiGHS)" in cli("solve", "3x4x5")[1]
    result = json.loads(cli("solve", "3x4x5", "--json")[1])
    assert (result["lower_bound"], result["proof"]["lower_bound"], result["proved_optimal"]) == (9, 9, True)
    assert rookgui.solve("3x4x5").proved_optimal
