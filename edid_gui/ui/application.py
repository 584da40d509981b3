"""The Qt application around the main window."""

import gc
import sys

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from edid_gui.bundled import APP_ID, ICON
from edid_gui.ui.main_window import FileOpenFilter, MainWindow
from edid_gui.ui.settings import Settings

_AFTER_FIRST_PAINT_MS = 150


def run(sources: list[str], *, compare: bool, listens: bool) -> int:
    application = QApplication(sys.argv[:1])
    application.setApplicationName(APP_ID)
    application.setDesktopFileName(APP_ID)
    window = MainWindow(Settings())
    if sys.platform == "darwin":
        application.installEventFilter(FileOpenFilter(window))
    window.open_launched(sources, compare)
    QTimer.singleShot(_AFTER_FIRST_PAINT_MS, lambda: _finish_starting(window, listens))
    return application.exec()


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
