"""The Qt application around the main window."""

import gc
import sys
from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from edid_gui.bundled import APP_ID, ICON
from edid_gui.ui.main_window import FileOpenFilter, MainWindow
from edid_gui.ui.settings import Settings

_POLL_MS = 100
_MOST_POLLS = 20  # a window that starts minimised is never painted


def run(sources: list[str], *, compare: bool, listens: bool) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName(APP_ID)
    application.setDesktopFileName(APP_ID)
    window = MainWindow(Settings())
    if sys.platform == "darwin":
        application.installEventFilter(FileOpenFilter(window))
    window.open_launched(sources, compare)
    _after_first_paint(window, lambda: _finish_starting(window, listens))
    return application.exec()


def _after_first_paint(window: MainWindow, then: Callable[[], None], polls: int = _MOST_POLLS) -> None:
    if window.windowHandle().isExposed() or not polls:
        QTimer.singleShot(_POLL_MS, then)
    else:
        QTimer.singleShot(_POLL_MS, lambda: _after_first_paint(window, then, polls - 1))


def _finish_starting(window: MainWindow, listens: bool) -> None:
    import signal

    from edid_gui.ui.listener import Listener

    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler cannot run inside Qt's loop; drafts keep the edits
    QApplication.setWindowIcon(QIcon(str(ICON)))  # the SVG renderer is slow to load
    if listens:
        Listener(window.open_launched, window)
    gc.freeze()
    gc.enable()
    window.start_background_work()
