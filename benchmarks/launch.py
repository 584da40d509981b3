"""From starting the process to a painted window, against an empty PySide6 main window."""

import sys
import tempfile
from collections.abc import Iterator

from benchmarks.process import side_by_side
from edid_gui.bundled import SAMPLES

# Stands in for the event loop in both programs: run it until the window is exposed and painted, then leave.
_UNTIL_PAINTED = """
import os, sys
from PySide6.QtWidgets import QApplication, QMainWindow
def until_painted(*_):
    window = next(each for each in QApplication.topLevelWidgets() if isinstance(each, QMainWindow))
    while not window.windowHandle().isExposed():
        QApplication.processEvents()
    window.repaint()
    os._exit(0 if len(sys.argv) == 1 or "Invecas" in window.windowTitle() else 3)
QApplication.exec = until_painted
"""
_EMPTY = "application = QApplication(); window = QMainWindow(); window.show(); application.exec()"
_OURS = "from edid_gui.ui.app import main; main()"


def measure() -> Iterator[str]:
    commands = [
        [sys.executable, "-c", _UNTIL_PAINTED + _EMPTY],
        [sys.executable, "-c", _UNTIL_PAINTED + _OURS, str(SAMPLES / "invecas-hdmi21.bin")],
    ]
    with tempfile.TemporaryDirectory() as folder:
        empty, ours = side_by_side(commands, 15, XDG_CONFIG_HOME=folder, XDG_RUNTIME_DIR=folder)
    yield f"launch: {ours}; empty window: {empty}; ratio {ours.seconds / empty.seconds:.2f}"
