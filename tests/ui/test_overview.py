import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QApplication, QComboBox, QLineEdit

from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.capabilities import Area
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from tests import build
from tests.build import case
from tests.ui.drive import LEFT, choose, click_index, click_row, press, type_bytes

PANELS = ("Timings", "Overview", "Ask", "Findings")


@pytest.fixture
def receiver(open_bytes):
    return open_bytes(case("invecas-hdmi21.bin"))


def test_an_overview_item_leads_to_its_field_and_follows_edits(receiver):
    link = receiver.panels.open("Overview").cards[Area.LINK].links["link.frl"]
    QTest.mouseClick(link, LEFT)
    assert receiver.tree.current_node.id == "cta.hdmi_forum.max_frl"
    type_bytes(receiver, 0xE9, "5")
    assert link.text().startswith("40 Gbit/s")


def test_the_diagram_gives_coverage_figures(open_bytes):
    gamut = open_bytes(build.edid()).panels.open("Overview").gamut
    assert gamut.accessibleDescription() == "This display; sRGB 100%; DCI-P3 74%; BT.2020 53%"


def test_every_speaker_has_a_place_in_the_room(open_bytes):
    page = open_bytes(build.edid(build.cta(build.data_block(4, b"\xff\xff\x0f"))))
    assert len(page.document.edid.first(SPEAKER_ALLOCATION).set_flags()) == 20
    assert not page.panels.open("Overview").speakers.grab().isNull()


def test_a_typed_mode_gets_reasons_that_lead_to_the_bytes(window, receiver):
    press(window, "Ctrl+M")
    panel = receiver.panels.open("Ask")
    panel.question.lineEdit().selectAll()
    QTest.keyClicks(panel.question, "7680x4320@60")
    assert panel.answer.text() == "No: 7680×4320 @ 60 Hz in 8-bit RGB"
    click_row(panel.reasons, 0)
    assert receiver.tree.current_node.id == "cta.hdmi_forum.max_frl"
    click_row(panel.reasons, [isinstance(line, ModeQuestion) for line in panel.reasons.items].index(True))
    QTest.keyClick(panel.reasons, Qt.Key.Key_Return)
    assert panel.answer.text().startswith("Yes")


def test_a_cell_of_the_grid_asks_its_question(receiver):
    panel = receiver.panels.open("Ask")
    cell = panel.grid.model().index(0, 12)
    assert (cell.siblingAtColumn(2).data(), cell.data()) == ("–", "✓*")
    panel.grid_button.setChecked(True)
    QApplication.processEvents()
    panel.grid.setFocus()
    click_index(panel.grid, cell)
    assert panel.answer.text() == "Yes, with a caveat: 7680×4320 @ 60 Hz in 10-bit YCbCr 4:2:0"


def test_a_suggestion_asks_its_question(receiver):
    panel = receiver.panels.open("Ask")
    assert panel.question.currentText() == panel.suggestions.items[0] == "3840x2160@120"
    click_row(panel.suggestions, panel.suggestions.items.index("HDR"))
    assert (panel.question.currentText(), panel.answer.text()) == ("HDR", "Yes: HDR")
    assert not panel.depth_box.isEnabled()


def test_the_next_step_can_be_applied_and_undone(open_bytes, qtbot):
    page = open_bytes(build.edid()[:127] + b"\0")
    panel = page.panels.open("Ask")
    assert panel.answer.text() == "No: 1920×1080 @ 60 Hz in 8-bit RGB"
    assert "--rule checksum" in panel.reasons.model().index(1, 0).data()
    QTest.mouseClick(panel.apply_button, LEFT)
    assert (page.document.dump, panel.apply_button.isEnabled()) == (build.edid(), False)
    qtbot.waitUntil(lambda: panel.answer.text().startswith("Yes"))
    assert not panel.apply_button.isVisible()
    page.document.undo_stack.undo()
    qtbot.waitUntil(panel.apply_button.isVisible)


def test_long_reasons_wrap_in_a_small_window(window, receiver):
    window.resize(1024, 600)
    panel = receiver.panels.open("Ask")
    panel.ask("8K120")
    QApplication.processEvents()
    assert (window.width(), panel.grid.isVisible()) == (1024, False)
    assert max(map(panel.reasons.rowHeight, range(len(panel.reasons.items)))) > 3 * panel.fontMetrics().height()


@pytest.mark.parametrize("length", [8, 60, 130, 256])
def test_every_panel_paints_a_dump_of_any_length_in_the_dark(window, open_bytes, length):
    page = open_bytes(case("invecas-hdmi21.bin")[:length])
    choose(window, "View", "Theme", "Dark")
    QApplication.processEvents()
    for name in PANELS:
        page.panels.open(name)
        assert window.grab().toImage().pixelColor(2, window.height() - 2).lightness() < 100
    choose(window, "View", "Theme", "Light")


def test_controls_have_accessible_names(window, receiver):
    for name in PANELS:
        receiver.panels.open(name)
    controls = [
        each
        for kind in (QAbstractItemView, QApplication, QComboBox, QLineEdit, QAbstractButton)
        for each in window.findChildren(kind)
    ]
    focusable = [each for each in controls if each.focusPolicy() & Qt.FocusPolicy.TabFocus and each.window() is window]
    unnamed = [
        each
        for each in focusable
        if not (
            each.accessibleName()
            or each.parent().accessibleName()
            or (isinstance(each, QAbstractButton) and each.text())
        )
    ]
    assert focusable
    assert unnamed == []
