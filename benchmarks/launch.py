"""From starting the process to a painted window, against an empty PySide6 main window of 1280×700."""

import sys
import tempfile
from collections.abc import Iterator

from benchmarks.process import side_by_side
from edid_gui.bundled import SAMPLES

# Stands in for the event loop in every program: run it until the window is painted on the screen, then leave.
_UNTIL_PAINTED = """
import os, sys
def leave_when_painted():
    from PySide6.QtCore import QEventLoop
    from PySide6.QtWidgets import QApplication, QMainWindow
    def until_painted(*_):
        window = next(each for each in QApplication.topLevelWidgets() if isinstance(each, QMainWindow))
        while not window.windowHandle().isExposed():
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.sync()  # finishes the layouts and painting that are due, and waits for the display server
        os._exit(0 if len(sys.argv) == 1 or "Invecas" in window.windowTitle() else 3)
    QApplication.exec = until_painted
"""
_EMPTY = """
leave_when_painted()
from PySide6.QtWidgets import QApplication, QMainWindow
application, window = QApplication(), QMainWindow()
window.resize(1280, 700)
window.show()
application.exec()
"""
# What Qt itself charges for text and item views.
_STOCK = """
leave_when_painted()
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QListWidget, QMainWindow, QPlainTextEdit, QSplitter, QTableWidget
application, window, panes = QApplication(), QMainWindow(), QSplitter(Qt.Orientation.Horizontal)
window.menuBar().addMenu("File")
for pane in (fields := QListWidget(), QPlainTextEdit("00 FF " * 128), QTableWidget(8, 4)):
    panes.addWidget(pane)
fields.addItems([f"Field {number}" for number in range(30)])
window.setCentralWidget(panes)
window.resize(1280, 700)
window.show()
application.exec()
"""
# edid-gui loads Qt in its own way, so the stand-in waits for that.
_OURS = """
class WhenQtIsDue:
    def find_spec(name, *_):
        if name == "edid_gui.ui.application":
            leave_when_painted()
sys.meta_path.insert(0, WhenQtIsDue)
from edid_gui.ui.app import main
main()
"""


def measure() -> Iterator[str]:
    empty, stock, ours = ([sys.executable, "-c", _UNTIL_PAINTED + program] for program in (_EMPTY, _STOCK, _OURS))
    with tempfile.TemporaryDirectory() as folder:
        commands = [empty, stock, [*ours, str(SAMPLES / "invecas-hdmi21.bin")]]
        costs = side_by_side(commands, 21, XDG_CONFIG_HOME=folder, XDG_RUNTIME_DIR=folder)
    for name, cost in zip(("an empty window", "three stock panes", "edid-gui"), costs, strict=True):
        yield f"launch, {name}: {cost}; ratio {cost.seconds / costs[0].seconds:.2f}"
