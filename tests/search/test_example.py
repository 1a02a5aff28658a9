"""Follows docs/development.md's example of adding a source, in a copy of the program."""

import re
import shutil
import subprocess
import sys

from rookgui import load, verify
from tests.helpers import ROOT

WINDOW_CHOICES = """
from PySide6.QtWidgets import QApplication
from rookgui.gui.board.panels.method import MethodPanel
application, panel = QApplication([]), MethodPanel()
print(panel.group_source.findText("Translations"))
"""


def test_one_module_and_one_line_add_a_source_everywhere(tmp_path, kernels):
    for folder in ("rookgui", "resources"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    section = (ROOT / "docs/development.md").read_text("utf-8").partition("### An example")[2]
    module, line, command = re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[:3]
    sources = tmp_path / "rookgui/search/symmetry/sources"
    (sources / "translations.py").write_text(module, "utf-8")
    registry = (sources / "registry.py").read_text("utf-8").replace("\n]", f"\n{line}]")
    imported = "from rookgui.search.symmetry.sources import translations\n"
    (sources / "registry.py").write_text(imported + registry, "utf-8")

    def python(*words):
        return subprocess.check_output([sys.executable, *words], cwd=tmp_path, text=True)

    python("-m", *command.split())
    code = load(tmp_path / "code.txt")
    assert (len(code), verify(code).covers) == (27, True)
    assert code.details["source"].startswith("translations")
    assert "adding fixed words" in " ".join(python("-m", "rookgui", "solve", "--help").split())
    assert int(python("-c", WINDOW_CHOICES)) > 0
