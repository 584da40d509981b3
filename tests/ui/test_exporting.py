from fractions import Fraction

import pytest
from PySide6.QtWidgets import QApplication

from edid_gui.errors import EdidError
from edid_gui.ui import exporting
from edid_gui.ui.editing.typed import amount, whole
from edid_gui.ui.exporting import ExportDialog
from tests import build
from tests.ui.drive import click_button


@pytest.fixture
def dialog(window, page, tmp_path, monkeypatch):
    for name in ("card0-DP-1", "card0-HDMI-A-1", "card1-DP-1", "card0-Writeback-1"):
        (tmp_path / "sys/class/drm" / name).mkdir(parents=True)
    (tmp_path / "sys/class/drm/card1-DP-1/status").write_text("connected")
    monkeypatch.setattr(exporting, "SYSFS", tmp_path / "sys")
    dialog = ExportDialog(page.document, window)
    dialog.formats.setCurrentIndex(dialog.formats.findData("linux"))
    dialog.show()
    yield dialog
    dialog.reject()


def test_this_computers_connectors_are_offered_to_the_kernel_alone(dialog):
    offered = [dialog.connector.itemText(row) for row in range(dialog.connector.count())]
    assert offered == ["card0-DP-1", "HDMI-A-1", "card1-DP-1 (display attached)"]
    dialog.connector.setCurrentIndex(2)
    assert "drm.edid_firmware=DP-1:" in dialog.steps.toPlainText()
    dialog.formats.setCurrentIndex(dialog.formats.findData("xorg"))
    assert (dialog.connector.count(), dialog.connector.currentText()) == (0, "")


def test_the_steps_name_the_file_that_was_saved(dialog, save_to, tmp_path):
    save_to(tmp_path / "lobby.bin")
    dialog.save_button.click()
    assert "/lib/firmware/edid/lobby.bin" in dialog.steps.toPlainText()


def test_every_format_fits_a_small_screen(dialog):
    dialog.connector.setEditText("HDMI-1")
    for key in exporting.FORMATS:
        dialog.formats.setCurrentIndex(dialog.formats.findData(key))
        least = dialog.minimumSizeHint()
        assert least.width() <= 1000 and least.height() <= 540, key
    assert dialog.screen().availableSize().expandedTo(dialog.size()) == dialog.screen().availableSize()


def test_forms_read_numbers_as_fields_do():
    assert (amount("Rate", "２３,９７６"), whole("Width", "1,920")) == (Fraction("23.976"), 1920)
    with pytest.raises(EdidError, match=r"Clock: '1,188' could be 1\.188 or 1188"):
        amount("Clock", "1,188")


def test_a_refused_override_leads_to_the_findings(window, open_bytes):
    page = open_bytes(build.edid()[:127] + b"\0")
    click_button(window.toolbar, "Export")
    dialog = QApplication.activeModalWidget()
    dialog.formats.setCurrentIndex(dialog.formats.findData("linux"))
    QApplication.processEvents()
    click_button(dialog, "Show the Findings")
    assert (QApplication.activeModalWidget(), page.panels.current_name) == (None, "Findings")
