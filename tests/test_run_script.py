"""The set-up script, in a checkout of its own. pip and apt-get are stand-ins that note their arguments."""

import importlib.util
import io
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.helpers import ROOT

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins are shell scripts")

PIP = "import sys; print(*sys.argv[1:], file=open('pip-calls', 'a'))"


def add_pip(environment):
    (next(environment.glob("lib/*/site-packages")) / "pip.py").write_text(PIP)


def contents(folder):
    return {path: path.is_symlink() or path.is_dir() or path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def script(tmp_path):
    spec = importlib.util.spec_from_file_location("run", ROOT / "packaging" / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.ROOT = tmp_path
    (tmp_path / "pyproject.toml").touch()
    return module


@pytest.fixture
def install(script, monkeypatch):
    def create(environment, _agreed):
        venv.create(environment, symlinks=True)
        add_pip(environment)

    monkeypatch.setattr(script, "create", create)
    return lambda: script.install("", False)


@pytest.fixture
def apt_calls(tmp_path, monkeypatch):
    for name, text in (("apt-get", f'echo "$@" >> {tmp_path}/apt-calls'), ("sudo", 'exec "$@"')):
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "apt-calls").touch()
    return (tmp_path / "apt-calls").read_text


def test_it_installs_once_and_prefers_wheels(install, tmp_path):
    assert install() == install() == tmp_path / ".venv"
    (call,) = (tmp_path / "pip-calls").read_text().splitlines()
    assert "--prefer-binary" in call


def test_an_environment_without_pip_is_left_as_it_was(install, tmp_path):
    venv.create(tmp_path / ".venv", symlinks=True)
    (tmp_path / ".venv" / "notes.txt").write_text("mine")
    before = contents(tmp_path / ".venv")
    assert install() == install() == tmp_path / ".venv-2"
    assert contents(tmp_path / ".venv") == before


@pytest.mark.parametrize("upgrade", ["the old Python is gone", "the new Python looks elsewhere"])
def test_it_sets_up_afresh_after_an_upgrade_of_python(install, tmp_path, upgrade):
    old = install()
    if "gone" in upgrade:
        (old / "bin" / "python").unlink()
        (old / "bin" / "python").symlink_to(tmp_path / "gone")
    else:
        next(old.glob("lib/python*")).rename(old / "lib" / "python3.0")
    assert install() == tmp_path / ".venv-2"
    assert len((tmp_path / "pip-calls").read_text().splitlines()) == 2


def test_a_python_without_venv_gets_advice_and_leaves_nothing(script, tmp_path, monkeypatch):
    (tmp_path / "venv.py").write_text("import sys; open(sys.argv[1] + '/half', 'w'); sys.exit(1)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(SystemExit, match=r"apt-get install python3\.\d+-venv"):
        script.install("", False)
    assert not (tmp_path / ".venv").exists()


@pytest.mark.parametrize(
    ("flags", "terminal", "typed", "installs"),
    [
        ([], True, "y\n", True),
        ([], True, "\n", False),
        ([], True, "", False),
        ([], False, "y\n", False),
        (["--yes"], False, "", True),
    ],
)
def test_the_system_changes_only_with_consent(
    script, apt_calls, monkeypatch, flags, terminal, typed, installs
):
    keyboard = io.StringIO(typed)
    keyboard.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stdin", keyboard)
    script.LIST_MISSING = "print('libexample1')"
    script.install = lambda *_: Path()
    script.prepare_kernels = lambda _: None
    script.program = lambda *_: sys.executable
    script.hand_over_to = lambda command: command[1:]
    assert script.main(flags) == ["-m", "rookgui"]
    assert apt_calls() == ("update -qq\ninstall -y -qq libexample1\n" if installs else "")


SLOW_TO_SAVE = """
import sys, time
try:
    print("searching", flush=True)
    time.sleep(500)
except KeyboardInterrupt:
    time.sleep(1)
    print("saved")
    sys.exit(130)
"""


def test_on_windows_ctrl_c_waits_for_the_child_to_save():
    parent = (
        "import sys, run; run.WINDOWS = True; sys.exit(run.hand_over_to([sys.executable, *sys.argv[1:]]))"
    )
    with subprocess.Popen(
        [sys.executable, "-B", "-c", parent, "-c", SLOW_TO_SAVE],
        cwd=ROOT / "packaging",
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        assert process.stdout.readline() == "searching\n"
        # As a console does, to every process that is attached to it.
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == ("saved\n", 130)
