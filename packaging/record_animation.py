"""Records docs/images/rookgui.gif, which opens the README, from the real window. It needs no display.

python packaging/record_animation.py
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

os.environ["QT_QPA_PLATFORM"] = "offscreen"

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from rookgui import Code
from rookgui.gui.board.animation.gif import gif_bytes
from rookgui.gui.board.symmetry.model.examples import PAPER_EXAMPLE
from rookgui.gui.shell.main_window import MainWindow

TARGET = Path(__file__).parents[1] / "docs" / "images" / "rookgui.gif"
WIDTH, HEIGHT = 1120, 640
# The pause on a finished picture, in milliseconds.
HOLD = 1600


class Recorder:
    """Frames are taken by the progress of the work and not by the clock, so a busy machine will do."""

    def __init__(self) -> None:
        self.window = MainWindow()
        self.window.theme.choose("light")
        self.window.resize(WIDTH, HEIGHT)
        self.window.show()
        self.frames: list[QImage] = []
        self.milliseconds: list[int] = []
        self.until(lambda: not self.window.compiling.watching)

    def until(self, condition: Callable[[], object]) -> None:
        while not condition():
            QApplication.processEvents()
            time.sleep(0.002)

    def shoot(self, milliseconds: int) -> None:
        for _ in range(3):  # a layout settles in several passes
            QApplication.processEvents()
        picture = self.window.grab().toImage().copy(0, 0, WIDTH, HEIGHT)
        self.frames.append(picture.convertToFormat(QImage.Format.Format_RGB32))
        self.milliseconds.append(milliseconds)

    def anneal(self, space: str, seed: int, moves_a_frame: int, speeding_up: float) -> None:
        board, search = self.window.board, self.window.board.search
        board.show_code(Code(space, []))
        board.limits.seed.setText(str(seed))
        board.limits.from_board.setChecked(False)
        self.shoot(600)
        search.start.trigger()
        due = 0.0
        while search.runner.running:
            due = due * speeding_up + moves_a_frame
            self.until(lambda due=due: search.latest.steps >= due or not search.runner.running)
            board.plots.redraw()
            self.shoot(170 if search.runner.running else HOLD)

    def lift(self) -> None:
        symmetry = self.window.board.symmetry
        self.window.workspace.show_panels(())
        self.window.board.show_code(PAPER_EXAMPLE.code())
        symmetry.toggle.setChecked(True)
        self.until(lambda: symmetry.lift.possible)
        symmetry.lift.step_milliseconds = 4000
        symmetry.lift.play()
        while symmetry.lift.playing:
            due = time.monotonic() + 0.6
            self.until(lambda due=due: time.monotonic() > due)
            self.shoot(110 if symmetry.lift.playing else HOLD)

    def pool(self) -> None:
        self.window.workspace.show_panels(("settings", "plots"))
        self.window.pages.setCurrentWidget(self.window.pool)
        self.until(lambda: self.window.pool.system and not self.window.pool.maker.busy)
        self.shoot(2 * HOLD)


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        os.environ["ROOKGUI_HOME"] = home
        _application = QApplication([])
        recorder = Recorder()
        recorder.anneal("8^2", seed=4, moves_a_frame=300, speeding_up=1.1)
        recorder.anneal("4^3", seed=1, moves_a_frame=500, speeding_up=1.15)
        recorder.lift()
        recorder.pool()
        recorder.window.shut_down()
    TARGET.write_bytes(gif_bytes(recorder.frames, recorder.milliseconds))
    seconds, size = sum(recorder.milliseconds) / 1000, TARGET.stat().st_size
    print(f"{TARGET.name}: {len(recorder.frames)} frames, {seconds:.0f} s, {size:,} bytes")


if __name__ == "__main__":
    main()
