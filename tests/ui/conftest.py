import pytest
from PySide6.QtWidgets import QFileDialog

from edid_gui.ui.main_window import MainWindow
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from tests.build import case


@pytest.fixture
def settings(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return Settings(str(tmp_path / "config" / "window.ini"))


@pytest.fixture
def make_window(qtbot, settings, monkeypatch):
    """Opens a real main window on some sources. At the end each is closed, and its edits are discarded."""
    windows = []

    def make(*sources):
        windows.append(window := MainWindow(settings))
        window.open_launched([str(source) for source in sources])
        window.showNormal()
        window.resize(1280, 720)
        qtbot.waitUntil(window.isActiveWindow)
        return window

    yield make
    monkeypatch.setattr(plain, "ask", lambda *_, **__: "Discard")
    for window in windows:
        window.close()
        window.deleteLater()


@pytest.fixture
def window(make_window):
    return make_window()


@pytest.fixture
def open_bytes(window, tmp_path):
    """Writes a file and opens it; gives its page."""

    def open_(data, name="display.bin"):
        (tmp_path / name).write_bytes(data)
        window.opener.open(str(tmp_path / name))
        return window.workspace.page

    return open_


@pytest.fixture
def page(open_bytes):
    return open_bytes(case("mxx-matrix.bin"))


@pytest.fixture
def save_to(monkeypatch):
    """Answers the next Save dialogs with a path."""
    return lambda path: monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
