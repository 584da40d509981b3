import random

from PySide6.QtCore import Qt
from PySide6.QtTest import QAbstractItemModelTester, QTest
from PySide6.QtWidgets import QApplication

from edid_gui.edid.checksums import find_checksums
from tests import build
from tests.build import case
from tests.ui.drive import LEFT, choose, click_byte, click_field, click_row, press, type_bytes


def shown_value(page, field_id):
    return page.tree.field_model.index_of(field_id).siblingAtColumn(1).data()


def test_the_title_holds_the_displays_name(window, page):
    assert window.windowTitle() == "MXX-B-2 – display.bin – EDID Inspector"


def test_a_split_field_marks_its_bits_in_both_bytes(window, page):
    click_field(page, "base.dtd1.h_active")
    assert page.hex.marked == {0x38: 0xFF, 0x3A: 0xF0}
    assert window.status.text().startswith("base.dtd1.h_active · 0x38, 0x3A bits 7–4")


def test_each_nibble_selects_its_own_field(page):
    click_byte(page.hex, 0x3A)
    assert page.tree.current_node.id == "base.dtd1.h_active"
    click_byte(page.hex, 0x3A, low_nibble=True)
    assert page.tree.current_node.id == "base.dtd1.h_blank"
    assert page.tree.viewport().rect().contains(page.tree.visualRect(page.tree.currentIndex()).center())


def test_a_bit_selects_its_field_and_can_be_flipped(page):
    click_byte(page.hex, 0x47)
    QTest.mouseClick(page.bits, LEFT, pos=page.bits.cell(1).center())
    assert page.tree.current_node.id == "base.dtd1.h_polarity"
    QTest.keyClick(page.bits, Qt.Key.Key_Space)
    assert shown_value(page, "base.dtd1.h_polarity") == "negative"


def test_hovering_previews_without_selecting(window, page):
    QTest.mouseMove(page.hex.viewport(), page.hex.point_of(0x17).toPoint())
    assert "base.gamma" in window.status.text()
    assert page.tree.current_node.id == "base.dtd1"


def test_typing_decodes_again_and_keeps_selection_scroll_and_expansion(page):
    page.tree.expand(page.tree.field_model.index_of("base.identity"))
    click_byte(page.hex, 0x38)
    page.tree.verticalScrollBar().setValue(3)
    QTest.keyClicks(page.hex, "00")
    assert shown_value(page, "base.dtd1.h_active") == "1792 pixels"
    assert page.tree.current_node.id == "base.dtd1.h_active"
    assert page.tree.verticalScrollBar().value() == 3
    assert page.tree.isExpanded(page.tree.field_model.index_of("base.identity"))
    assert page.panels.open("Timings").figures.cells[0][0].text() == "1792"
    assert page.hex.spot.offset == 0x39


def test_a_typed_byte_is_one_undo_step(window, page):
    original = page.document.dump
    type_bytes(page, 0x17, "8c")
    edited = page.document.dump
    assert window.workspace.tabs.tabText(0) == "display.bin *"
    press(window, "Ctrl+Z")
    assert page.document.dump == original
    assert window.workspace.tabs.tabText(0) == "display.bin"
    press(window, "Ctrl+Shift+Z")
    assert page.document.dump == edited != original


def test_typing_in_a_huge_edid_shows_at_once_and_decodes_at_the_next_pause(qtbot, window, open_bytes):
    page = open_bytes(build.edid(*[build.cta()] * 255))
    decoded = page.document.edid
    type_bytes(page, 0x15, "3c22")
    assert page.hex.edid.dump[0x15:0x17] == b"\x3c\x22"
    assert page.document.edid is decoded
    qtbot.waitUntil(lambda: shown_value(page, "base.size").startswith("60 × 34 cm"), timeout=20_000)
    QTest.keyClicks(page.hex, "8c")
    press(window, "Ctrl+S")
    assert page.document.save_path.read_bytes()[0x15:0x18] == b"\x3c\x22\x8c"


def test_closing_asks_about_typing_that_is_not_decoded_yet(window, open_bytes, monkeypatch):
    page = open_bytes(build.edid(*[build.cta()] * 20))
    monkeypatch.setattr("edid_gui.ui.widgets.plain.ask", lambda *_, **__: "Cancel")
    type_bytes(page, 0x15, "3c")
    assert not window.workspace.close_page(page)
    assert page.document.dump[0x15] == 0x3C


def test_changed_rows_are_marked(page):
    type_bytes(page, 0x17, "8c")
    colours = {
        key: page.tree.field_model.index_of(key).data(Qt.ItemDataRole.ForegroundRole)
        for key in ("base.gamma", "base.dtd1")
    }
    assert colours["base.gamma"] is not None
    assert colours["base.dtd1"] is None


def test_a_right_checksum_stays_right_unless_that_is_switched_off(window, page):
    type_bytes(page, 0x17, "8c")
    assert sum(page.document.dump[:128]) % 256 == 0
    checksum = page.document.dump[127]
    choose(window, "Edit", "Keep Checksums Valid")
    type_bytes(page, 0x17, "78")
    assert page.document.dump[127] == checksum


def test_a_wrong_checksum_is_not_changed_even_when_half_a_byte_makes_it_right(open_bytes):
    data = bytearray(build.edid())
    data[0x17] = 0x18  # the checksum is for 0x78
    page = open_bytes(bytes(data))
    type_bytes(page, 0x17, "7a")
    assert page.document.dump[0x17] == 0x7A
    assert page.document.dump[127] == data[127]


def test_both_displayid_checksums_follow_an_edit(open_bytes):
    page = open_bytes(build.edid(build.displayid(build.displayid_block(0x29, bytes(16)))))
    type_bytes(page, 0x8A, "55")
    assert [checksum.holds(page.document.dump) for checksum in find_checksums(page.document.dump)] == [True] * 3


def test_text_can_be_typed_in_the_ascii_column(window, page):
    click_byte(page.hex, 0x5F)
    QTest.keyClick(page.hex, Qt.Key.Key_F2)
    QTest.keyClicks(page.hex, "<b>")
    assert window.windowTitle().startswith("<b>-B-2")


def test_bytes_can_be_copied_and_pasted_over(window, page):
    click_field(page, "base.dtd1.pixel_clock")
    page.hex.setFocus()
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text() == "02 3A"
    click_byte(page.hex, 0x48)
    page.hex.paste_bytes()
    assert shown_value(page, "base.dtd2.pixel_clock") == "148.5 MHz"
    click_byte(page.hex, 0xFF)
    page.hex.paste_bytes()
    assert "only 1 fit" in page.banners.texts[0]


def test_the_filter_keeps_matches_and_restores_the_tree(qtbot, window, page):
    model = page.tree.field_model
    press(window, "Ctrl+F")
    QTest.keyClicks(page.filter, "gamma\r")
    assert page.tree.current_node.id == "base.gamma"
    assert not model.index_of("base.dtd1").isValid()
    page.filter.clear()
    qtbot.waitUntil(lambda: model.index_of("base.dtd1").isValid())
    assert page.tree.isExpanded(model.index_of("cta"))
    assert page.tree.current_node.id == "base.gamma"


def test_the_models_stay_consistent_through_edits_that_change_the_trees_shape(open_bytes):
    page = open_bytes(build.edid(build.cta(build.data_block(2, [16, 4]), dtds=[build.DTD_1080I])))
    tables = [page.panels.open(name).table.model() for name in ("Findings", "Timings")]
    mode = QAbstractItemModelTester.FailureReportingMode.Warning  # which fails the test
    testers = [QAbstractItemModelTester(model, mode) for model in tables]
    chance = random.Random(1)
    for offset in (0x14, 0x5D, 0x84, 0x82, 0x7E, 0x13):
        page.document.overwrite(offset, bytes([chance.randrange(4)]), "edit")
        tables[1].sort(1)
        page.tree.expandAll()
        index, shown = page.tree.model().index(0, 0), []
        while index.isValid():
            shown.append(page.tree.field_model.node_at(index).id)
            index = page.tree.indexBelow(index)
        assert shown == [node.id for node in page.document.edid.walk()]
    testers.append(QAbstractItemModelTester(page.tree.field_model, mode))
    page.document.overwrite(0x14, b"\x80", "edit")


def test_choosing_a_mode_selects_its_field_and_shows_the_arithmetic(page):
    panel = page.panels.open("Timings")
    click_row(panel.table, 1)
    assert page.tree.current_node.id == "base.dtd2"
    assert set(page.hex.marked) == set(range(0x48, 0x5A))
    assert "2 × 74.25 MHz ÷ (2200 × 1125) = 60 fields a second exactly" in panel.figures.arithmetic.text()
    assert panel.figures.standards.text() == "matches VIC 5"


def test_selecting_a_field_shows_its_mode(page):
    click_field(page, "base.dtd2.h_sync")
    assert page.panels.open("Timings").table.current.name == "DTD 2"


def test_exact_figures_and_the_modeline(open_bytes):
    panel = open_bytes(case("elo-et1715l.bin")).panels.open("Timings")
    assert "63.981 kHz" in panel.figures.arithmetic.text()
    assert "6750000/112463 = 60.019740 Hz" in panel.figures.arithmetic.text()
    assert [cell.text() for cell in panel.figures.cells[1][:3]] == ["11.852", "0.444", "1.037"]
    panel.figures.actions()[0].trigger()
    assert "H pixels\t1280\t48\t112\t248\t408\t1688\tpositive" in QApplication.clipboard().text()
    panel.figures.copy_menu.aboutToShow.emit()
    panel.figures.copy_menu.actions()[0].trigger()
    assert QApplication.clipboard().text().endswith("108.00 1280 1328 1440 1688 1024 1025 1028 1066 +hsync +vsync")


def test_modes_sort_by_number(page):
    table = page.panels.open("Timings").table
    table.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    assert [mode.width for mode in table.items] == sorted((mode.width for mode in table.items), reverse=True)
    assert table.current.name == "DTD 1"
