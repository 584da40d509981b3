"""Files that the last release wrote open whole. Those in `stored/` are never edited: a new format gets new ones."""

import shutil
from pathlib import Path

import pytest

from edid_gui import api
from edid_gui.sources.serial import saved
from edid_gui.ui.main_window import MainWindow
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from tests.build import case
from tests.ui.drive import click_button


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored"), tmp_path / "stored")


def test_window_settings(qapp, folder):
    settings = Settings(str(folder / "window.ini"))
    assert settings.recent == ["samples/mxx-matrix.bin", "samples/nec-lcd71v.bin"]
    assert (settings.keep_checksums, settings.folder, settings.text("view/theme")) == (False, Path("samples"), "dark")
    assert settings.text("sources/serial") == "serial:COM3?profile=bench"


def test_window_size_and_unsaved_edits(qtbot, folder, monkeypatch):
    settings = Settings(str(folder / "window.ini"))
    settings.store("view/theme", "system")  # a theme would outlast this test
    monkeypatch.setattr(plain, "ask", lambda *_, **__: "Discard")
    window = MainWindow(settings)
    assert (window.width(), window.height()) == (700, 600)
    window.show()
    window.recovery.offer_orphans()
    click_button(window.workspace.banners, "Restore")
    document = window.workspace.document
    assert api.decode(document.dump).summary.cec_address == "2.0.0.0"
    assert document.save_path == Path("samples/mxx-matrix.bin")
    document.undo_stack.undo()
    assert document.dump == case("mxx-matrix.bin")
    window.close()
    window.deleteLater()


def test_serial_profiles(folder, monkeypatch):
    monkeypatch.setattr(saved, "profiles_path", lambda: folder / "serial-profiles.json")
    bench = saved.load_profiles()["bench"]
    assert (bench.baud, bench.request, bench.timeout) == (115200, "GET EDID\\r\\n", 7)
