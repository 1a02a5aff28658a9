"""Starts Qt and shows the window."""

import gc
import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from rookgui.core.signals import ending_signals
from rookgui.gui.shell.system_libraries import require_display

_INTERRUPTED = 130


def open_window(path: Path | None) -> int:
    require_display()
    # What is made at the start lasts to the end, so the collector would only walk it again and again.
    gc.disable()
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from rookgui.gui.shell.main_window import MainWindow

    application = QApplication(sys.argv[:1])
    application.setApplicationName("rookgui")
    application.setDesktopFileName("rookgui")
    window = MainWindow()
    window.show()
    gc.freeze()
    gc.enable()
    if path:
        QTimer.singleShot(0, lambda: window.open_path(path))

    def interrupt(*_: object) -> None:
        # A hang-up comes from both the shell and the kernel, and the second must not cut the saving short.
        for number in ending_signals():
            signal.signal(number, signal.SIG_IGN)
        window.rescue_unsaved()
        window.shut_down()
        application.exit(_INTERRUPTED)

    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        window.notices.warn(f"Something went wrong: {kind.__name__}: {error}")
        traceback.print_exception(kind, error, trace)

    sys.excepthook = report
    for number in ending_signals():
        signal.signal(number, interrupt)
    # Python handles a signal only when it next runs, which an idle event loop never lets it.
    heartbeat = QTimer(application)
    heartbeat.timeout.connect(lambda: None)
    heartbeat.start(200)
    return application.exec()
