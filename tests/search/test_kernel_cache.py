import os
import shutil
import subprocess
import sys

import pytest

from tests.helpers import ROOT

PROBE = """
from rookgui.search.kernels.jit import kernel
from rookgui.search.kernels.randomness import scrambled

@kernel
def probe(number):
    return scrambled(number)
"""
CALL = (
    "from rookgui.search.kernels.probe import probe; import numpy; "
    "print(probe(numpy.uint64(1)), sum(probe.stats.cache_hits.values()))"
)


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(ROOT / "rookgui", tmp_path / "rookgui", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "rookgui/search/kernels/probe.py").write_text(PROBE)
    return tmp_path


def call_probe(folder, **environment):
    """The kernel's answer, and whether it came from the cache."""
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    output = subprocess.check_output(
        [sys.executable, "-c", CALL], cwd=folder, env=inherited | environment, text=True
    )
    answer, hits = output.split()
    return answer, hits == "1"


def test_the_cache_survives_damage_and_sees_edits_in_other_files(copy):
    answer, _ = call_probe(copy)
    assert call_probe(copy) == (answer, True)
    for pattern in ("*.nbc", "*.nbi"):
        for path in copy.rglob(pattern):
            path.write_bytes(path.read_bytes()[:40])
        assert call_probe(copy) == (answer, False)
    assert call_probe(copy) == (answer, True)
    callee = copy / "rookgui/search/kernels/randomness.py"
    callee.write_text(callee.read_text().replace("np.uint64(31)", "np.uint64(29)"))
    assert call_probe(copy)[0] != answer


def test_kernels_compile_with_nowhere_to_cache(copy):
    blocker = copy / "rookgui/search/kernels/__pycache__"
    blocker.write_text("a file, so that no folder can be made here")
    nowhere = {"HOME": str(blocker), "XDG_CACHE_HOME": str(blocker)}
    assert call_probe(copy, **nowhere) == call_probe(copy, **nowhere)


@pytest.mark.skipif(bool(os.environ.get("NUMBA_BOUNDSCHECK")), reason="this is that run")
def test_kernels_stay_within_their_arrays():
    chosen = "test_quotients or every_move or completed or any_space_and_radius"
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "tests/search", "-k", chosen]
    run = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"NUMBA_BOUNDSCHECK": "1"}, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout[-3000:]
