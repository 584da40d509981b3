import threading

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QAbstractItemModelTester, QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton

from edid_gui.analysis.diff import Mark
from edid_gui.analysis.edid import decode
from edid_gui.formats.found import Found
from edid_gui.sources import registry
from edid_gui.sources.api import Device, Plugin
from edid_gui.ui.compare import chooser as chooser_module
from edid_gui.ui.compare import comparer
from edid_gui.ui.compare.chooser import Chooser
from edid_gui.ui.compare.common_report import CommonReport
from edid_gui.ui.compare.exporting import ComparisonExportDialog
from edid_gui.ui.compare.page import ComparePage
from edid_gui.ui.compare.side import has_original
from edid_gui.ui.editing.applying import NEW_EXTENSION
from edid_gui.ui.inspector.panel_list import FINDINGS
from edid_gui.ui.live.source_dialog import SourceDialog
from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, hdmi, video
from tests.build import DESCRIPTORS, DTD_1080P, cta, data_block, edid, text_descriptor
from tests.ui.drive import (
    LEFT,
    answer,
    choose,
    click_button,
    click_byte,
    click_index,
    click_row,
    press,
    settled,
    type_bytes,
)

A, B = 0, 1
TELEVISION = edid(cta(HDR, video(16, 4, 31, 97)), descriptors=[*DESCRIPTORS, text_descriptor(0xFF, b"UNIT0001")])
RECEIVER = edid(
    cta(video(97, 16, 4, 31), AUDIO), descriptors=[*DESCRIPTORS, text_descriptor(0xFF, b"UNIT0002")], patch={0x17: 0x8C}
)
DIFFERENCES = ["base.gamma", "base.serial.text", "cta.hdr_static", "cta.video.svd1", "cta.audio"]


@pytest.fixture
def files(tmp_path):
    def write(a=TELEVISION, b=RECEIVER):
        (tmp_path / "tv.bin").write_bytes(a)
        (tmp_path / "avr.bin").write_bytes(b)
        return str(tmp_path / "tv.bin"), str(tmp_path / "avr.bin")

    return write


@pytest.fixture
def compare(window, files):
    def launch(*dumps):
        window.open_launched(files(*dumps), compare=True)
        return settled(window.workspace.page)

    return launch


def shown(view, parent=None):
    """The label and value of each row that can be seen by scrolling."""
    model, parent = view.model(), parent or view.rootIndex()
    for row in range(model.rowCount(parent)):
        index = model.index(row, 0, parent)
        yield index.data(), index.siblingAtColumn(1).data()
        if view.isExpanded(index):
            yield from shown(view, index)


def index_of(page, side, node_id):
    node = (page.comparison.a, page.comparison.b)[side].node(node_id)
    return page.trees.views[side].rows.index_of(page.comparison.row_of(node, side))


def click(page, side, node_id):
    settled(page)
    click_index(page.trees.views[side], index_of(page, side, node_id))


def differences(page):
    return [change.row.node.id for change in settled(page).comparison.changes]


def legend(page):
    return [label.text() for label in page.legend.counts.values() if label.isVisible()]


def button_named(chooser, name):
    (found,) = [each for each in chooser.findChildren(QPushButton) if each.accessibleName() == name]
    return found


def test_the_tab_opens_on_the_first_difference_under_what_was_gained_and_lost(window, compare):
    page = compare()
    assert window.windowTitle().startswith("tv.bin ↔ avr.bin")
    assert differences(page) == DIFFERENCES
    assert page.controls.headline.text() == "5 differences"
    assert page.controls.headline.width() >= page.controls.headline.sizeHint().width()
    assert legend(page) == ["2 changed", "1 added", "1 removed", "1 moved"]
    assert (page.current.node.id, page.controls.place.text()) == ("base.gamma", "1 of 5")
    words = page.summary.toPlainText().split()
    assert words.index("Lost") < words.index("HDR10") < words.index("Gained") < words.index("LPCM:")
    assert "A: tv.bin; B: avr.bin" in page.gamuts.accessibleDescription()
    assert window.size().width() == 1280
    assert not any(view.horizontalScrollBar().maximum() for view in (*page.hexes.views, *page.trees.views))


def test_differences_only_leaves_level_rows_that_say_what_happened(compare):
    page = compare()
    for view in page.trees.views:
        QAbstractItemModelTester(view.rows, QAbstractItemModelTester.FailureReportingMode.Warning, view)
    click_button(page, "Differences only")
    ours, theirs = (list(shown(view)) for view in page.trees.views)
    assert [(*a, *b) for a, b in zip(ours, theirs, strict=True)][5:] == [
        ("HDR static metadata data block", "SDR, PQ", "not in B", ""),
        ("Video data block", "4 formats: VIC 16, 4, 31, 97", "Video data block", "4 formats: VIC 97, 16, 4, 31"),
        ("VIC 97", "moved from place 4", "VIC 97", "3840×2160 @ 60 Hz, 16:9"),
        ("VIC 97", "3840×2160 @ 60 Hz, 16:9", "VIC 97", "moved to place 1"),
        ("not in A", "", "Audio data block", "LPCM"),
    ]
    click_button(page, "Differences only")
    assert ("Extension blocks", "1") in shown(page.trees.views[A])


def test_each_kind_has_a_shape_and_a_colour_of_its_own(compare):
    page = compare()
    places = [(B, "base.gamma"), (A, "cta.hdr_static"), (B, "cta.video.svd1"), (B, "cta.audio"), (B, "cta.checksum")]
    shapes, colours = set(), set()
    for index in (index_of(page, *place) for place in places):
        image = index.data(Qt.ItemDataRole.DecorationRole).pixmap(16).toImage()
        shapes.add(tuple(image.pixelColor(x, y).alpha() > 128 for x in range(16) for y in range(16)))
        colours.add(wash.name() if (wash := index.data(Qt.ItemDataRole.BackgroundRole)) else None)
    assert len(shapes) == len(colours) == len(places)


def test_next_and_previous_go_round(window, compare):
    page, visited = compare(), []
    for _ in DIFFERENCES:
        press(window, "F8")
        visited.append(page.current.node.id)
    assert visited == [*DIFFERENCES[1:], DIFFERENCES[0]]
    QTest.mouseClick(page.controls.previous, LEFT)
    assert page.current.node.id == "cta.audio"
    assert all(view.viewport().rect().contains(view.visualRect(view.currentIndex())) for view in page.trees.views)
    click(page, A, "base.dtd1")
    choose(window, "Compare", "Next Difference")
    assert page.current.node.id == "base.serial.text"


def test_trees_and_bytes_select_together(window, compare):
    page = compare()
    click(page, B, "cta.video.svd3")
    assert page.trees.views[A].currentIndex().data() == "VIC 4"
    assert [list(view.marked) for view in page.hexes.views] == [[138], [135]]
    assert "A: cta.video.svd2 · 0x8A" in window.status.text()
    click_byte(page.hexes.views[A], 140, low_nibble=True)
    assert page.trees.views[B].currentIndex().parent().data() == "VIC 97"
    assert list(page.hexes.views[B].marked) == [133]
    assert page.hexes.views[A].byte_marks[132] is Mark.REMOVED


def test_trees_and_bytes_scroll_and_open_together(compare):
    page = compare()
    for first, second in (page.trees.views, page.hexes.views):
        first.verticalScrollBar().setValue(3)
        assert second.verticalScrollBar().value() == 3
        second.verticalScrollBar().setValue(1)
        assert first.verticalScrollBar().value() == 1
    click(page, A, "base.dtd1")
    QTest.keyClick(page.trees.views[A], Qt.Key.Key_Right)
    assert ("Pixel clock", "148.5 MHz") in shown(page.trees.views[B])


def test_bytes_that_moved_to_another_block_are_shown_level(compare):
    page = compare(edid(cta(HDR, AUDIO), cta(), cta()), edid(cta(AUDIO), cta(), cta(HDR), cta()))
    click(page, B, "cta_3.hdr_static")
    ours, theirs = page.hexes.views
    assert ours.point_of(132).y() == theirs.point_of(388).y()
    assert 0 < ours.point_of(132).y() < ours.viewport().height()


def test_a_loss_leads_to_its_row(compare):
    page = compare()
    found = page.summary.document().find("HDR10")
    found.setPosition(found.selectionStart() + 2)
    QTest.mouseClick(page.summary.viewport(), LEFT, pos=page.summary.cursorRect(found).center())
    assert page.current.node.id == "cta.hdr_static.eotfs.pq"


def test_ignoring_serials(compare):
    page = compare()
    click_button(page, "Ignore serials, dates and checksums")
    assert differences(page) == [each for each in DIFFERENCES if each != "base.serial.text"]
    assert legend(page)[-1] == "1 ignored"


def test_swapping_mirrors_and_keeps_the_selection(compare):
    page = compare()
    click(page, A, "cta.hdr_static")
    click_button(page, "Swap Sides")
    assert page.title == "avr.bin ↔ tv.bin"
    assert (settled(page).current.mark, page.current.node.id) == (Mark.ADDED, "cta.hdr_static")
    assert page.hexes.views[A].edid.data == RECEIVER


def test_equal_edids_say_so_and_mention_a_tail(compare):
    page = compare(TELEVISION, TELEVISION + bytes(128))
    assert page.controls.headline.text() == "No differences"
    assert "B has 128 more bytes (blank)" in page.summary.toPlainText()
    assert not page.controls.next.isEnabled()


def test_a_name_stays_text(compare):
    page = compare(edid(), edid(descriptors=[DTD_1080P, text_descriptor(0xFC, b"<b>Bold")]))
    assert "&lt;b&gt;Bold" in page.trees.views[B].currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    press(page.window(), "Ctrl+C")
    assert QApplication.clipboard().text() == "Display name › Text: Test → <b>Bold"


def test_dropping_two_files(window, files):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in files()])
    point, nothing = QPointF(400, 300), Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(point, Qt.DropAction.CopyAction, data, LEFT, nothing))
    assert differences(window.workspace.page) == DIFFERENCES


def test_a_side_opens_in_its_own_tab_and_is_then_followed(window, compare):
    page = compare()
    QTest.mouseClick(page.bars[B].open, LEFT)
    inspector = window.workspace.inspector
    assert (inspector.document.dump, inspector.selection.node.id) == (RECEIVER, "base.gamma")
    type_bytes(inspector, 0x17, "78")
    window.workspace.show_page(page)
    assert differences(page) == DIFFERENCES[1:]
    assert page.title == "tv.bin ↔ avr.bin *"


def test_an_edit_against_its_original_outlives_the_tab(window, open_bytes):
    inspector = open_bytes(TELEVISION)
    type_bytes(inspector, 0x17, "8c")
    choose(window, "Compare", "With the Original")
    page = window.workspace.page
    assert (page.title, differences(page)) == ("Test (original) ↔ display.bin *", ["base.gamma"])
    choose(window, "Compare", "With the Original")
    assert len(window.workspace.pages) == 2
    answer("Discard")
    window.workspace.close_page(inspector)
    QTest.qWait(10)
    assert (page.title, differences(page)) == ("Test (original) ↔ Test (discarded edit)", ["base.gamma"])
    assert page.document is None


def test_copying_a_block_across_then_undo_and_save(window, compare, tmp_path):
    page = compare()
    click(page, A, "cta.hdr_static")
    assert [bar.copy.isEnabled() for bar in page.bars] == [True, False]
    click_button(page, "Copy to B")
    assert window.workspace.page is page
    assert settled(page).comparison.b.summary.hdr_eotfs == ("sdr", "pq")
    assert Mark.REMOVED not in [change.kind for change in page.comparison.changes]
    press(window, "Ctrl+Z")
    assert differences(page) == DIFFERENCES
    press(window, "Ctrl+Y")
    choose(window, "File", "Save")
    assert decode((tmp_path / "avr.bin").read_bytes()).summary.hdr_eotfs == ("sdr", "pq")
    assert (tmp_path / "tv.bin").read_bytes() == TELEVISION


def test_a_field_stands_for_its_data_block_but_not_for_a_whole_extension(compare):
    page = compare()
    click(page, A, "cta.hdr_static.length")
    assert "Copy HDR static metadata data block to B" in page.bars[A].copy.toolTip()
    click(page, A, "cta.revision")
    assert not page.bars[A].copy.isEnabled()


def test_undo_acts_on_the_side_that_was_edited_last_or_turned_to(window, compare):
    page = compare()
    click(page, A, "cta.hdr_static")
    press(window, "Alt+Right")
    click(page, B, "cta.audio")
    press(window, "Alt+Left")
    assert window.workspace.document is page.sides[A].document
    click(page, B, "base.gamma")
    press(window, "Ctrl+Z")
    assert [side.document.modified for side in page.sides] == [True, False]


def test_a_block_that_does_not_fit_asks_for_an_extension(compare):
    full = cta(*(data_block(3, [maker, 0x22, 0x33, *[1] * 26]) for maker in range(4)))
    page = compare(edid(cta(HDR)), edid(full))
    click(page, A, "cta.hdr_static")
    asked = answer(NEW_EXTENSION)
    click_button(page, "Copy to B")
    assert "extension" in asked[0]
    assert settled(page).comparison.b.node("cta_2.hdr_static")


def test_the_toolbars_button_offers_two_tabs(window, open_bytes):
    open_bytes(RECEIVER, "avr.bin")
    open_bytes(TELEVISION, "tv.bin")
    click_button(window.toolbar, "Compare")
    chooser = window.findChild(Chooser)
    assert [choices.currentText() for choices in chooser.lists] == ["Tab: tv.bin", "Tab: avr.bin"]
    click_button(chooser, "Compare")
    assert differences(window.workspace.page) == DIFFERENCES


def test_choosing_a_file_and_the_clipboard(window, files, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([files()[A]], ""))
    choose(window, "Compare", "Two EDIDs…")
    chooser = window.findChild(Chooser)
    QTest.mouseClick(button_named(chooser, "File for A"), LEFT)
    QApplication.clipboard().setText("a shopping list")
    QTest.mouseClick(button_named(chooser, "Paste for B"), LEFT)
    assert chooser.banners.texts[0].startswith("Cannot read the clipboard: ")
    assert not chooser.compare_button.isEnabled()
    QApplication.clipboard().setText(RECEIVER.hex(" "))
    QTest.mouseClick(button_named(chooser, "Paste for B"), LEFT)
    click_button(chooser, "Compare")
    assert differences(window.workspace.page) == DIFFERENCES


class Bench(Plugin):
    scheme, title = "bench", "Bench"

    def discover(self):
        return [Device("bench:1", "Socket 1", "Test", connected=True)]

    def read(self, address, job):
        return [Found(RECEIVER, "the bench")]


def test_choosing_a_device_and_closing_the_tab_while_it_is_read(window, open_bytes, qtbot, monkeypatch):
    real = registry.plugin_for
    monkeypatch.setattr(registry, "plugins", lambda: [Bench()])
    monkeypatch.setattr(registry, "plugin_for", lambda scheme: Bench() if scheme == "bench" else real(scheme))
    inspector = open_bytes(TELEVISION)
    press(window, "Ctrl+K")
    chooser = window.findChild(Chooser)
    qtbot.waitUntil(lambda: chooser.lists[B].count() == 2, timeout=20_000)
    QTest.mouseClick(button_named(chooser, "Device for B"), LEFT)
    click_button(chooser.findChild(SourceDialog), "Choose")
    assert chooser.lists[B].currentText() == "Bench: Socket 1  Test"
    click_button(chooser, "Compare")
    window.workspace.close_page(inspector)
    qtbot.waitUntil(lambda: isinstance(window.workspace.page, ComparePage), timeout=20_000)
    assert differences(window.workspace.page) == DIFFERENCES
    assert window.workspace.document is None


def test_export_hides_serials_and_never_replaces_a_side(compare, save_to, tmp_path):
    page = compare()
    click_button(page, "Export…")
    dialog = page.findChild(ComparisonExportDialog)
    save_to(tmp_path / "tv.bin")
    click_button(dialog, "Save…")
    assert "one of the two EDIDs" in dialog.banners.texts[0]
    assert (tmp_path / "tv.bin").read_bytes() == TELEVISION
    dialog.hide_serials.click()
    save_to(tmp_path / "page.html")
    click_button(dialog, "Save…")
    html = (tmp_path / "page.html").read_text("utf-8")
    assert "<li>HDR10</li>" in html and "UNIT" not in html


def test_the_last_of_256_blocks_is_found_and_shown(compare):
    blocks = [cta(video(1 + n % 100, 1 + n // 100)) for n in range(254)]
    page = compare(edid(*blocks, cta(AUDIO)), edid(*blocks, cta(AUDIO, HDR)))
    assert page.current.node.id == "cta_255.hdr_static"
    assert page.hexes.views[B].verticalScrollBar().value() > 2000


def test_a_side_that_was_not_read_whole_gets_a_banner(compare):
    assert compare(TELEVISION, TELEVISION[:128]).banners.texts[0].startswith("B has only 128 of its 256 bytes")


def test_a_copy_that_changes_nothing_says_so_until_the_next_edit(window, compare):
    page = compare()
    click(page, A, "base.name")
    press(window, "Alt+Right")
    assert page.banners.texts == ["avr.bin already has this Display name."]
    page.sides[B].document.apply(TELEVISION, "Edit")
    assert not page.banners.texts


def test_compare_edit_repair_save_and_reopen(window, compare, tmp_path):
    page = compare(TELEVISION, RECEIVER[:-1] + b"\0")
    click(page, A, "cta.hdr_static")
    press(window, "Alt+Right")
    click(page, B, "base.gamma")
    QTest.mouseClick(page.bars[B].open, LEFT)
    press(window, "F2")
    QTest.keyClicks(window.focusWidget(), "2.2")
    press(window, "Return")
    QApplication.processEvents()
    findings = window.workspace.inspector.panels.open(FINDINGS)
    QApplication.processEvents()
    click_row(findings.table, [finding.rule for finding in findings.table.items].index("checksum"))
    press(window, "Return")
    press(window, "Space")
    choose(window, "File", "Save")
    assert window.workspace.close_all()

    window.open_launched([str(tmp_path / "tv.bin"), str(tmp_path / "avr.bin")], compare=True)
    reopened = window.workspace.page
    assert differences(reopened) == ["base.serial.text", "cta.video.svd1", "cta.audio"]
    assert "checksum" not in {finding.rule for finding in reopened.comparison.b.findings}


def labels(page):
    return [label for label, _ in shown(page.trees.views[A])]


def test_the_filter_opens_the_way_to_its_matches_and_clearing_it_restores_the_rows(window, compare):
    page = compare()
    click(page, A, "base.dtd1")
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Left):  # closed by the user
        QTest.keyClick(page.trees.views[A], key)
    before = labels(page)
    press(window, "Ctrl+F")
    QTest.keyClicks(window.focusWidget(), "CLOCK 148.5")
    assert labels(page) == ["Base block", "DTD 1", "Pixel clock"]
    assert page.controls.headline.text() == "5 differences, 0 shown"
    assert not page.controls.next.isEnabled()
    page.controls.filter.setText("pq")  # the block's summary matches too, but does not bury the field
    assert labels(page)[1:] == ["HDR static metadata data block", "Transfer functions", "PQ"]
    page.controls.filter.setText("no such thing")
    assert (labels(page), page.controls.headline.text()) == ([], "5 differences; no row matches the filter")
    page.controls.filter.clear()
    assert (labels(page), page.controls.headline.text()) == (before, "5 differences")


@pytest.mark.parametrize(
    ("typed", "visits"),
    [
        ("cta", ["cta.hdr_static", "cta.video.svd1", "cta.audio"]),
        ("lpcm", ["cta.audio"]),
        ("3840x2160", ["cta.video.svd1"]),
    ],
)
def test_stepping_keeps_to_the_differences_that_the_filter_leaves(window, compare, typed, visits):
    page, visited = compare(), []
    page.controls.filter.setText(typed)
    for _ in range(len(visits) + 1):
        visited.append(page.current.node.id)
        press(window, "F8")
    assert visited == [*visits, visits[0]]


def test_the_window_goes_on_while_comparing_and_shows_only_the_last_request(window, compare, qtbot, monkeypatch):
    page, release, threads, real = compare(), threading.Event(), [], comparer.Comparison

    def slow(*edids, **options):
        threads.append(threading.current_thread())
        assert release.wait(60)
        return real(*edids, **options)

    monkeypatch.setattr(comparer, "Comparison", slow)
    click(page, A, "cta.hdr_static")
    for _ in range(3):
        page.swap()
    qtbot.waitUntil(lambda: page.controls.headline.text() == "Comparing…", timeout=20_000)
    press(window, "Alt+Right")  # the rows on the screen belong to the other side now
    assert window.status.text() == "Wait until the comparison is up to date."
    assert len(window.workspace.pages) == 1
    release.set()
    assert settled(page).comparison.a.data == RECEIVER
    assert (page.current.mark, page.controls.headline.text()) == (Mark.ADDED, "5 differences")
    assert len(threads) == 2 and threading.main_thread() not in threads


def test_a_failure_while_comparing_is_shown(compare, monkeypatch):
    monkeypatch.setattr(comparer, "Comparison", lambda *_, **__: 1 / 0)
    page = compare()
    assert page.controls.headline.text() == "Not compared"
    assert page.banners.texts[0].startswith("Cannot compare these two: unexpected failure: ZeroDivisionError")


def test_the_chooser_opens_before_the_devices_are_found(window, qtbot, monkeypatch):
    release, found = threading.Event(), registry.Discovery((registry.DeviceGroup(Bench(), Bench().discover()),), ())
    monkeypatch.setattr(chooser_module, "discover", lambda: release.wait(60) and found)
    press(window, "Ctrl+K")
    choices = window.findChild(Chooser).lists[A]
    assert choices.isVisible() and choices.count() == 0
    release.set()
    qtbot.waitUntil(lambda: choices.itemText(0) == "Bench: Socket 1  Test", timeout=20_000)
    assert choices.currentIndex() == -1


def test_everything_fits_a_small_screen(window, compare):
    window.resize(1024, 600)
    page = compare()
    QApplication.processEvents()
    assert window.size().toTuple() == (1024, 600)
    assert all(each.width() >= each.sizeHint().width() for each in page.controls.findChildren(QPushButton))
    assert page.trees.views[A].viewport().height() >= 6 * page.trees.views[A].sizeHintForRow(0)


def test_a_lone_dtd_is_copied_into_the_whole_edid(compare):
    page = compare(TELEVISION, DTD_720P)
    assert "compared only with A's DTD 1" in page.summary.toPlainText()
    assert not page.banners.texts
    assert [bar.copy.isEnabled() for bar in page.bars] == [False, True]
    click_button(page, "Copy to A")
    assert differences(page) == []
    dtds = [str(mode) for mode in page.comparison.a.modes if mode.origin == "dtd"]
    assert dtds == ["1920×1080 @ 60 Hz", "1280×720 @ 60 Hz"]


def test_a_lone_extension_is_copied_whole(compare):
    page = compare(TELEVISION, extension := edid(cta(video(97, 16)))[128:])
    click(page, B, "cta")
    asked = answer("Replace")
    click_button(page, "Copy to A")
    assert asked[0].startswith("Replace CTA-861 extension in tv.bin?")
    assert settled(page).comparison.a.data == TELEVISION[:128] + extension


def test_the_common_edid_opens_unsaved_with_what_was_kept_and_dropped(window, compare, qtbot):
    page = compare(edid(cta(video(16, 4, 31), hdmi(), AUDIO, HDR)), edid(cta(video(16, 4), hdmi(), AUDIO)))
    click_button(page, "Make Common EDID")
    qtbot.waitUntil(lambda: window.workspace.inspector is not None, timeout=60_000)
    made = window.workspace.inspector
    assert made.document.modified and made.document.save_path is None
    assert (made.document.edid.summary.hdr_eotfs, made.document.edid.summary.max_audio_channels) == ((), 2)
    sections = {section.title: section.lines for section in made.findChild(CommonReport).report.sections}
    assert sections["Made from"] == ["tv.bin (1), avr.bin (2)"]
    assert sections["Kept"][0] == "Modes: 1920×1080 @ 60 Hz · 1280×720 @ 60 Hz · 640×480 @ 60 Hz"
    assert any(line.startswith("Audio: LPCM: 2 channels") for line in sections["Kept"])
    assert {"1920×1080 @ 50 Hz", "HDR10"} <= {line.strip() for line in sections["Chosen and dropped"]}
    assert not has_original(made.document)


def test_no_common_edid_is_made_of_a_fragment(window, compare, qtbot):
    click_button(compare(TELEVISION, DTD_720P), "Make Common EDID")
    qtbot.waitUntil(lambda: bool(window.workspace.banners.texts), timeout=60_000)
    assert window.workspace.banners.texts[0].startswith("No common EDID was made of tv.bin (1), avr.bin (2): EDID 2 is")
    assert len(window.workspace.pages) == 1


def test_the_windows_export_exports_the_comparison(window, compare):
    compare()
    click_button(window.toolbar, "Export")
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, ComparisonExportDialog)
    dialog.reject()


def test_on_a_small_screen_the_trees_get_the_most_room(window, compare):
    window.resize(960, 500)
    page = compare()
    QApplication.processEvents()
    assert page.trees.views[A].parentWidget().height() > max(page.panels.height(), page.summary.height())


def test_the_selection_leaves_a_row_that_the_filter_hides(compare):
    page = compare()
    page.controls.filter.setText("hdr")
    assert page.current.node.id == "cta.hdr_static"
    page.controls.filter.setText("no such row")
    assert page.current is None and not any(bar.copy.isEnabled() for bar in page.bars)
