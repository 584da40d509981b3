"""Fragments, and dumps whose serial numbers are masked."""

from datetime import UTC, datetime

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

from edid_gui.formats.export import FORMATS, Category
from edid_gui.formats.found import Found
from edid_gui.sources.capture import Capture
from edid_gui.ui.exporting import ExportDialog
from edid_gui.ui.inspector.field_model import VALUE_COLUMN
from tests import build
from tests.build import case
from tests.ui.drive import choose, click_button, click_field, click_row, press, settled


@pytest.fixture
def masked(open_bytes):
    digits = build.edid(patch={0x0C: 0x42}).hex(" ").split()
    digits[0x0C:0x10] = ["XX"] * 4
    return open_bytes(" ".join(digits).encode(), "report.txt")


@pytest.mark.parametrize(
    ("part", "what"),
    [(slice(128, 256), "extension data with no base block"), (slice(54, 72), "one 18-byte descriptor")],
)
def test_a_fragment_is_marked_and_has_its_tree_bytes_and_timing(open_bytes, part, what):
    data = case("mxx-matrix.bin")[part]
    page = open_bytes(data.hex(" ").encode(), "part.txt")
    assert page.fragment_notice.isVisible() and what in page.fragment_notice.text
    assert (page.hex.edid.dump, page.tree.field_model.rowCount()) == (data, 1)
    assert page.panels.open("Timings").figures.timing.width
    tabs = range(page.panels.count())
    assert [page.panels.tabText(tab) for tab in tabs if not page.panels.isTabEnabled(tab)] == ["Linux"]


def test_a_whole_edid_is_not_marked_as_a_fragment(page):
    assert not page.fragment_notice.isVisible()


def test_a_lone_descriptor_starts_opened_and_offers_no_whole_changes(open_bytes):
    page = open_bytes(build.DTD_1080P.hex(" ").encode(), "dtd.txt")
    assert page.tree.isExpanded(page.tree.currentIndex())
    assert "Common Changes" not in [each.text() for each in page.findChildren(QPushButton) if each.isVisible()]


def test_a_fragment_is_not_exported_as_an_override(window, open_bytes):
    dialog = ExportDialog(open_bytes(case("mxx-matrix.bin")[128:]).document, window)
    for key in [form.key for form in FORMATS.values() if form.category is Category.OVERRIDE]:
        dialog.formats.setCurrentIndex(dialog.formats.findData(key))
        assert not dialog.save_button.isEnabled() and "lone extension" in dialog.banners.texts[0], key


def test_a_lone_extension_is_copied_into_a_whole_edid(window, open_bytes):
    extension = case("mxx-matrix.bin")[128:]
    fragment, whole = open_bytes(extension, "part.bin").document, open_bytes(build.edid()).document
    window.workspace.compare_wanted.emit(fragment, whole)
    page = settled(window.workspace.page)
    page.select(page.comparison.row_of(page.comparison.a.blocks[0], 0))
    page.copy_across(0)
    assert (whole.dump[126], whole.dump[128:]) == (1, extension)


def test_masked_bytes_are_shown_and_copied_as_unknown(window, masked):
    click_field(masked, "base.identity.serial")
    assert masked.tree.currentIndex().siblingAtColumn(VALUE_COLUMN).data() == "unknown (masked)"
    press(window, "Ctrl+2")
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text() == "?? ?? ?? ??"


def test_masked_bytes_stay_unknown_when_the_whole_dump_is_copied_and_pasted(window, masked):
    press(window, "Ctrl+2")
    press(window, "Ctrl+A")
    press(window, "Ctrl+C")
    choose(window, "Edit", "Paste as New Tab")
    assert window.workspace.page is not masked
    assert window.workspace.document.edid.unknown == masked.document.edid.unknown == (0x0C, 0x0D, 0x0E, 0x0F)


def test_masked_bytes_are_not_saved(window, masked, save_to, tmp_path):
    save_to(tmp_path / "out.bin")
    press(window, "Ctrl+S")
    assert not (tmp_path / "out.bin").exists() and "unknown" in window.workspace.banners.texts[0]


def test_a_masked_part_is_not_copied_into_another_edid(window, open_bytes):
    with_serial = build.edid(descriptors=[*build.DESCRIPTORS, build.text_descriptor(0xFF, b"UNIT0001")])
    text = with_serial.hex(" ").replace(b"UNIT0001".hex(" "), " ".join(["XX"] * 8))
    source, target = open_bytes(text.encode(), "report.txt").document, open_bytes(build.edid()).document
    window.workspace.compare_wanted.emit(source, target)
    page = settled(window.workspace.page)
    page.select(page.comparison.row_of(page.comparison.a.node("base.serial"), 0))
    page.copy_across(0)
    assert not target.modified and "unknown" in page.banners.texts[-1]


def test_masked_bytes_are_not_saved_from_the_history(window, masked, save_to, tmp_path, monkeypatch):
    (folder := tmp_path / "out").mkdir()
    save_to(folder / "capture.bin")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))
    watch = window.live.watches[masked]
    watch.take(Capture(watch.source, Found(build.edid(), "raw bytes"), tmp_path / "report.txt"), datetime.now(UTC))
    panel = masked.panels.open("History")
    click_row(panel.table, 1)
    for text in ("Save…", "Save All…"):
        click_button(panel, text)
        assert not any(folder.iterdir()) and "unknown" in masked.banners.texts[-1]
