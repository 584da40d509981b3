"""The timing form, the calculator and repairs."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from edid_gui.ui.inspector.panel_list import FINDINGS, TIMINGS
from tests import build
from tests.editing import parts
from tests.ui.drive import choose, click_button, click_row, press, type_bytes
from tests.ui.forms import press_enter, previewed, retype, shown_form


def findings_of(page, rule=None):
    panel = page.panels.open(FINDINGS)
    QApplication.processEvents()
    if rule:
        click_row(panel.table, [finding.rule for finding in panel.table.items].index(rule))
    return panel


def test_totals_and_refresh_follow_as_a_timing_is_typed(page):
    panel = page.panels.open(TIMINGS)
    click_button(panel, "Edit Timing")
    retype(panel.form.figures["h_back"], "192")
    assert (panel.figures.timing.h_total, panel.form.rate.text()) == (2244, "58.824")
    retype(panel.form.rate, "75")
    assert (panel.form.clock.text(), panel.figures.timing.pixel_clock_hz) == ("189.34", 189_340_000)
    assert not page.document.modified
    QTest.keyClick(panel.form.rate, Qt.Key.Key_Return)
    assert panel.form is None and page.document.undo_stack.count() == 1
    assert page.document.edid.node("base.dtd1").text == "1920×1080 @ 75.001 Hz"


def test_a_figure_that_a_dtd_cannot_hold_is_not_applied_by_enter(page):
    panel = page.panels.open(TIMINGS)
    press(page.window(), "F2")
    retype(panel.form.figures["h_sync"], "1024")
    QTest.keyClick(panel.form.figures["h_sync"], Qt.Key.Key_Return)
    assert "the range is 0 to 1023" in panel.notice.text and not page.document.modified
    retype(panel.form.figures["h_sync"], "x")
    assert not panel.form.apply_button.isEnabled()


def test_a_displayid_timing_is_edited_and_its_form_closes_when_its_bytes_change(open_bytes):
    page = open_bytes(parts.monitor())
    panel = page.panels.open(TIMINGS)
    page.selection.select(page.document.edid.node("displayid.type1.timing1"))
    panel.edit_mode()
    retype(panel.form.rate, "144")
    QApplication.processEvents()
    click_button(panel, "Apply")
    assert page.document.edid.node("displayid.type1.timing1").text == "3840×2160 @ 144 Hz"
    panel.edit_mode()
    page.document.undo_stack.undo()
    assert panel.form is None and panel.table.isVisible()


def calculator_of(window, method=None):
    choose(window, "Edit", "Timing Calculator…")
    dialog = window.editing.calculator
    if method:
        dialog.inputs.method.setCurrentText(method)
    return dialog


def copy_forms(figures):
    figures.copy_menu.aboutToShow.emit()
    return {item.text(): item for item in figures.copy_menu.actions()}


def test_the_calculator_needs_no_edid(window):
    dialog = calculator_of(window, "CVT")
    assert dialog.figures.timing.pixel_clock_hz == 173_000_000 and not dialog.add_button.isEnabled()
    for index in range(dialog.inputs.method.count() - 1):
        dialog.inputs.method.setCurrentIndex(index)
        assert dialog.figures.timing
    dialog.inputs.method.setCurrentText("Pasted text")
    dialog.inputs.pasted.setPlainText(build.case("stray-interlace-dtd.txt").decode())
    assert "VIC 16" in dialog.notice.text


def test_the_calculator_shows_the_rounded_rate_and_replaces_and_adds(open_bytes):
    page = open_bytes(parts.monitor())
    dialog = calculator_of(page.window())
    retype(dialog.inputs.lines["rate"], "74.9")
    assert any("(rounded)" in label.text() for label in dialog.findChildren(QLabel))
    click_button(dialog, "Replace DTD 1…")
    press_enter(shown_form())
    assert round(page.document.edid.modes[1].refresh_hz) == 75
    dialog = calculator_of(page.window())
    retype(dialog.inputs.lines["rate"], "360")
    QApplication.processEvents()
    QTest.keyClick(dialog.inputs.lines["rate"], Qt.Key.Key_Return)
    press_enter(shown_form())
    assert page.selection.node.id == "displayid.type1.timing3"


@pytest.mark.parametrize(("rate", "can_replace"), [("144", True), ("145 Hz", False)])
def test_replace_is_enabled_only_while_the_dtd_can_hold_the_timing(open_bytes, rate, can_replace):
    dialog = calculator_of(open_bytes(build.edid()).window())
    retype(dialog.inputs.lines["rate"], rate)
    assert dialog.replace_button.isEnabled() == can_replace and dialog.add_button.isEnabled()
    assert dialog.why_disabled.text().startswith("DTD 1 cannot hold this timing. ") != can_replace


def test_replacing_is_previewed_and_cancel_returns_to_the_calculator(open_bytes):
    page = open_bytes(build.edid())
    calculator = calculator_of(page.window())
    retype(calculator.inputs.lines["rate"], "100")
    click_button(calculator, "Replace DTD 1…")
    dialog = shown_form()
    assert any("76 Hz to 100 Hz" in line for line in previewed(dialog)["What else has to change"])
    page.document.apply(newer := build.edid(patch={0x3E: 0x50}), "Read again")
    assert "changed in the meantime" in dialog.notice.text and not dialog.confirm_button.isEnabled()
    click_button(dialog, "Cancel")
    assert calculator.isVisible() and page.document.dump == newer


def test_a_lone_descriptor_can_be_replaced_but_not_added_to(open_bytes):
    page = open_bytes(build.DTD_1080P)
    dialog = calculator_of(page.window())
    assert not dialog.add_button.isEnabled()
    dialog.replace_button.click()
    press_enter(shown_form())
    assert len(page.document.dump) == 18 and page.document.edid.modes[0].timing == dialog.calculation.timing


def test_the_calculator_fits_a_1080p_screen_at_200_percent(window):
    dialog = calculator_of(window)
    for index in range(dialog.inputs.method.count()):
        dialog.inputs.method.setCurrentIndex(index)
        dialog.resize(940, 470)
        QApplication.processEvents()
        assert dialog.size().toTuple() == (940, 470)


def test_the_calculator_copies_a_dtd_only_if_one_can_hold_the_timing(window):
    dialog = calculator_of(window, "CVT")
    copy_forms(dialog.figures)["DTD bytes"].trigger()
    assert QApplication.clipboard().text() == "94 43 80 90 72 38 28 40 80 C8 35 00 00 00 00 00 00 1C"
    retype(dialog.inputs.lines["rate"], "360")
    assert not copy_forms(dialog.figures)["DTD bytes"].isEnabled()


def test_the_calculator_turns_one_board_form_into_another(window):
    dialog = calculator_of(window, "Pasted text")
    dialog.inputs.pasted.setPlainText("hdmi_timings=800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 32000000 6")
    forms = copy_forms(dialog.figures)
    forms["Device tree panel-timing"].trigger()
    assert "hback-porch = <88>;" in QApplication.clipboard().text()
    assert not forms["hdmi_cvt"].isEnabled()


def test_the_timing_form_warns_of_a_fault_before_it_is_made(open_bytes):
    panel = open_bytes(build.edid()).panels.open(TIMINGS)
    panel.edit_mode()
    retype(panel.form.rate, "100")
    assert panel.notice.text.startswith("New warning: The highest refresh rate is 76 Hz")
    assert panel.form.apply_button.isEnabled()


def test_a_new_checksum_over_damaged_data_is_said_to_be_just_that(open_bytes):
    detail = findings_of(open_bytes(build.case("nec-n1701x-bad-checksum.bin")), "checksum").detail
    assert detail.caveat.isVisible() and "mends no data" in detail.caveat.text
    assert "anyway" in detail.repair_button.text()


def test_undeclared_blocks_are_viewed_and_adopted(open_bytes):
    page = open_bytes(build.edid() + parts.television()[128:])
    panel = findings_of(page, "undeclared-extensions")
    click_button(panel, "View the Blocks")
    assert page.document.edid.node("cta") and not page.document.modified
    QApplication.processEvents()
    click_button(panel.banners, "Adopt the extensions")
    assert page.document.dump[126] == 1 and not page.document.shows_undeclared


def test_the_findings_panel_says_when_there_is_nothing(open_bytes):
    page = open_bytes(build.edid())
    panel = findings_of(page)
    assert panel.all_clear.isVisible() and not panel.table.isVisible()
    type_bytes(page, 1, "00")
    assert panel.table.isVisible() and not panel.all_clear.isVisible()


def test_a_dtd_is_copied_with_its_own_image_size_and_flags(page):
    figures = page.panels.open("Timings").figures
    figures.copy_menu.aboutToShow.emit()
    (item,) = [action for action in figures.copy_menu.actions() if action.text().startswith("DTD")]
    item.trigger()
    assert bytes.fromhex(QApplication.clipboard().text()) == page.document.dump[54:72]
