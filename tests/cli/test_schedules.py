import json

import pytest

from rookgui import RookguiError, Schedule, load, solve


def test_the_fast_schedule_gives_one_code_by_command_and_by_call(cli, tmp_path):
    status, output, _ = cli(
        "solve", "3^6", "--schedule", "fast", "--steps", 5000, "--seed", 3, "--json", "--out", tmp_path / "c"
    )
    result, code = json.loads(output), load(tmp_path / "c")
    assert (status, result["method"], result["moves"]) == (0, "anneal", 5000)
    assert code.details["schedule"].startswith("fast, skipping about")
    for schedule in ("fast", Schedule(kind="fast")):
        assert solve("3^6", schedule=schedule, steps=5000, seed=3).code == code
    assert solve("3^6", schedule="paper", steps=5000, seed=3).code != code


@pytest.mark.parametrize("schedule", ["quick", "", 3])
def test_an_unknown_schedule_is_refused(schedule):
    with pytest.raises(RookguiError, match="the schedule must be one of paper, fast"):
        solve("3^3", method="anneal", schedule=schedule)
