import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.answers.question import ModeQuestion
from tests import build
from tests.build import case
from tests.ui.drive import LEFT, click_index, click_row, press
from tests.ui.forms import press_enter, previewed, shown_form


@pytest.fixture
def receiver(open_bytes):
    return open_bytes(case("invecas-hdmi21.bin"))


def lines(panel):
    return [panel.reasons.model().index(row, 0).data() for row in range(len(panel.reasons.items))]


def preview_next_step(panel):
    QTest.mouseClick(panel.apply_button, LEFT)
    return shown_form()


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
    assert "On the command line: edid-cli fix display.bin --rule checksum -o new.bin" in [
        line.replace('"', "") for line in lines(panel)
    ]
    press_enter(preview_next_step(panel))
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
    assert max(map(panel.reasons.rowHeight, range(len(panel.reasons.items)))) > 2 * panel.fontMetrics().height()


def test_the_answer_has_the_room_until_the_grid_is_asked_for(window, receiver):
    window.resize(1600, 900)
    panel = receiver.panels.open("Ask")
    QApplication.processEvents()
    assert not panel.grid.isVisible() and panel.reasons.width() > 0.7 * panel.width()


def test_a_next_step_shows_its_risk_and_grows_the_edid_only_with_consent(open_bytes):
    page = open_bytes(build.edid())
    panel = page.panels.open("Ask")
    panel.ask("HDR")
    dialog = preview_next_step(panel)
    sections = previewed(dialog)
    assert f"Risk: {sections['Risk'][0]}" in lines(panel) and "HDR10" in sections["Gained"]
    assert not dialog.confirm_button.isEnabled()
    dialog.grow.click()
    dialog.confirm_button.click()
    assert "HDR10" in page.document.edid.display.hdr.formats


def test_a_next_step_never_overwrites_a_later_change(open_bytes):
    page = open_bytes(build.edid()[:127] + b"\0")
    dialog = preview_next_step(page.panels.open("Ask"))
    page.document.overwrite(0x17, b"\x8c", "Edit")
    assert not dialog.confirm_button.isEnabled() and "changed in the meantime" in dialog.notice.text
    dialog.reject()
