"""The Qt application around the main window."""

import gc
import signal
import sys

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from edid_gui.bundled import APP_ID, ICON
from edid_gui.sources.file import STANDARD_INPUT
from edid_gui.sources.origin import absolute
from edid_gui.ui.single_instance import Listener, hand_over, server_name


def run(sources: list[str], *, compare: bool, new_window: bool) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's handler cannot run inside Qt's loop; drafts keep the edits
    application = QApplication(sys.argv[:1])
    sources = [absolute(source) for source in sources]
    shares = not new_window and STANDARD_INPUT not in sources and not any(s.startswith("/dev/fd/") for s in sources)
    if shares and hand_over(server_name(), sources, compare):
        return 0

    gc.disable()  # starting makes many lasting objects and no garbage
    from edid_gui.ui.main_window import FileOpenFilter, MainWindow
    from edid_gui.ui.settings import Settings

    application.setApplicationName(APP_ID)
    application.setDesktopFileName(APP_ID)
    application.setWindowIcon(QIcon(str(ICON)))
    window = MainWindow(Settings())
    if sys.platform == "darwin":
        application.installEventFilter(FileOpenFilter(window))
    if shares:
        Listener(server_name(), window.open_launched, window)
    window.open_launched(sources, compare)
    QTimer.singleShot(0, window.start_background_work)
    gc.freeze()
    gc.enable()
    return application.exec()
