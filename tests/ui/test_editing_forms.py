"""The forms that change an open EDID."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QScrollArea

from edid_gui.analysis.edid import decode
from edid_gui.analysis.targets import TARGETS, broken_limits
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.typed_mode import find_mode_pattern, parse_mode
from edid_gui.editing.changes import Changes, apply_changes
from edid_gui.editing.timings.encoding import encode_dtd
from edid_gui.ui.inspector.panel_list import TIMINGS
from tests import build
from tests.editing import parts
from tests.ui.drive import choose, click_button, click_row
from tests.ui.forms import open_form, press_enter, previewed, retype, shown_form

ADD, REMOVE, PREFER = "Add Modes…", "Remove Modes…", "Set the Preferred Mode…"
RGB, HDR, VRR, AUDIO = "Force RGB…", "HDR…", "Variable Refresh Rate…", "Audio…"
IDENTITY, FIT = "Name, Serial, Size and CEC Address…", "Fit to a Device or Link…"
RECEIVER = build.edid(build.cta(parts.video(16), build.data_block(1, [0x0F, 0x7F, 0x07]), parts.HDMI, flags=0x40))


@pytest.fixture
def tv(open_bytes):
    return open_bytes(parts.television())


def by_command_line(dump, grow=False, **changes):
    return apply_changes(decode(dump), Changes(**changes), grow=grow).edid.dump


def context_items(view, position):
    """Open a view's context menu, and give its items by their text."""
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, position, view.viewport().mapToGlobal(position))
    QApplication.sendEvent(view.viewport(), event)
    menu = view.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly)[-1]
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose, False)
    menu.close()
    return {item.text().replace("&", "").partition("\t")[0]: item for item in menu.actions()}


def tree_items(page, field_id):
    page.selection.select(page.document.edid.node(field_id))
    return context_items(page.tree, page.tree.visualRect(page.tree.currentIndex()).center())


@pytest.mark.parametrize(
    ("title", "typed", "changes"),
    [
        (ADD, ["2560x1440@60, vic 31"], {"add_modes": (parse_mode("1440p60"), VICS[31].timing)}),
        (REMOVE, ["1280x720, 50Hz"], {"remove_modes": (find_mode_pattern("1280x720"), find_mode_pattern("50Hz"))}),
        (PREFER, ["720p60"], {"prefer": parse_mode("720p60")}),
        (RGB, [], {"force_rgb": True}),
        (HDR, ["1000 nits"], {"hdr": 1000}),
        (VRR, ["40", "120 Hz"], {"vrr": (40, 120)}),
        (AUDIO, [], {"audio": "stereo"}),
        (IDENTITY, ["<b>Lobby"], {"name": "<b>Lobby"}),
        (
            IDENTITY,
            ["", "A7", "60", "33,5", "2.1.0.0"],
            {"name": "", "serial": "A7", "size": (60, 33.5), "cec": "2.1.0.0"},
        ),
    ],
)
def test_a_form_filled_from_the_keyboard_does_what_the_command_does_in_one_step(tv, title, typed, changes):
    dialog = open_form(tv, title)
    for number, text in enumerate(typed):
        if number:
            QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Tab)
        retype(dialog.focusWidget(), text)
    assert "What this does" in previewed(dialog) and not tv.document.modified
    press_enter(dialog)
    assert tv.document.dump == by_command_line(parts.television(), **changes) != parts.television()
    assert tv.document.undo_stack.count() == 1


@pytest.mark.parametrize(
    ("title", "on", "off"), [(HDR, {"hdr": 600}, {"hdr": "off"}), (VRR, {"vrr": (48, 60)}, {"vrr": "off"})]
)
def test_a_feature_is_turned_off(open_bytes, title, on, off):
    dump = by_command_line(parts.television(), **on)
    page = open_bytes(dump)
    dialog = open_form(page, title)
    dialog.form.off.click()
    assert "Lost" in previewed(dialog)
    click_button(dialog, "Apply")
    assert page.document.dump == by_command_line(dump, **off)


def test_the_preview_names_gains_losses_consequences_and_fields(tv):
    dialog = open_form(tv, ADD)
    assert list(previewed(dialog)) == ["No preview yet"] and not dialog.confirm_button.isEnabled()
    retype(dialog.form.box, "1080p120")
    shown = previewed(dialog)
    assert "1920×1080 @ 120 Hz" in shown["Gained"] and shown["The result"][0] == "It stays at 256 bytes."
    assert any("76 Hz to 120 Hz" in line for line in shown["What else has to change"])
    dialog.edit_preview.setCurrentIndex(1)
    assert any("VIC 63" in change.label for change in dialog.edit_preview.fields.items)
    click_button(dialog, "Apply")
    assert tv.selection.node.label == "VIC 63"


def test_enter_straight_after_typing_applies_what_was_typed(tv):
    dialog = open_form(tv, IDENTITY)
    retype(dialog.form.name, "Lobby")
    press_enter(dialog)
    assert tv.document.edid.node("base.name.text").value == "Lobby"


def test_a_new_fault_is_shown_before_enter_can_apply_it(tv):
    dialog = open_form(tv, IDENTITY)
    retype(dialog.form.name, "")
    press_enter(dialog)
    assert not tv.document.modified and dialog.edit_preview.report.sections[0].title.startswith("New ")
    press_enter(dialog)
    assert "name-missing" in [finding.rule for finding in tv.document.edid.findings]


@pytest.mark.parametrize(
    ("title", "typed", "reason"),
    [
        (IDENTITY, "Fourteen chars", "the most is 13"),
        (HDR, "bright", "Peak brightness: 'bright' is not a usable number"),
        (VRR, "47.5", "not a whole number"),
        (ADD, "1920x1080", "write its size and rate"),
        (REMOVE, "123x456", "declares no mode"),
        (PREFER, "720p60, 720p50", "only one can be preferred"),
    ],
)
def test_a_refusal_names_its_cause_and_applies_nothing(tv, title, typed, reason):
    dialog = open_form(tv, title)
    retype(dialog.focusWidget(), typed)
    press_enter(dialog)
    assert reason in dialog.notice.text and not dialog.confirm_button.isEnabled() and not tv.document.modified
    click_button(dialog, "Cancel")


def test_a_change_that_changes_nothing_cannot_be_applied(open_bytes):
    dialog = open_form(open_bytes(by_command_line(parts.television(), force_rgb=True)), RGB)
    assert "Nothing changes" in previewed(dialog) and not dialog.confirm_button.isEnabled()
    dialog.reject()


def test_growing_needs_a_tick_and_a_larger_size_needs_another(open_bytes):
    dump = build.edid(descriptors=parts.FULL_BASE, revision=4)
    page = open_bytes(dump)
    dialog = open_form(page, ADD)
    retype(dialog.form.box, "2560x1440@60, 2560x1080@75")
    press_enter(dialog)
    assert dialog.grow.text() == "Let the EDID &grow to 256 bytes" and "EEPROM" not in dialog.notice.text
    assert previewed(dialog)["What could go instead, to make room"] and not dialog.confirm_button.isEnabled()
    dialog.grow.click()
    assert dialog.confirm_button.isEnabled()
    QTest.keyClicks(dialog.form.box, ", 3840x2160@144")
    press_enter(dialog)
    assert not page.document.modified and "EEPROM holds only 256 bytes" in dialog.notice.text
    dialog.grow.click()
    press_enter(dialog)
    assert len(page.document.dump) == 384 and page.document.undo_stack.count() == 1


def test_the_preview_follows_an_edid_that_changes_behind_the_form(tv):
    dialog = open_form(tv, RGB)
    tv.document.apply(newer := by_command_line(parts.television(), name="Newer"), "Read again")
    press_enter(dialog)
    assert tv.document.dump == by_command_line(newer, force_rgb=True)


def test_picking_from_the_list_adds_to_the_typed_modes(tv):
    dialog = open_form(tv, ADD)
    retype(dialog.form.box, "720p50")
    picks = dialog.form.list
    picks.setCurrentText("1920×1080 @ 50 Hz (VIC 31)")
    picks.activated.emit(picks.currentIndex())
    assert dialog.form.changes().add_modes == (parse_mode("720p50"), VICS[31].timing)
    dialog.reject()


def test_audio_is_taken_from_another_tab(open_bytes):
    open_bytes(RECEIVER, "avr.bin")
    page = open_bytes(parts.television())
    dialog = open_form(page, AUDIO)
    assert dialog.form.sound.count() == 5
    dialog.form.sound.setCurrentText("Same as avr.bin")
    previewed(dialog)
    press_enter(dialog)
    assert page.document.dump == by_command_line(parts.television(), audio_from=decode(RECEIVER))


def test_audio_is_taken_from_a_file_that_can_be_read(tv, tmp_path, monkeypatch):
    path = tmp_path / "avr.bin"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    dialog = open_form(tv, AUDIO)
    click_button(dialog, "Take It from a File…")
    previewed(dialog)
    assert dialog.notice.text.startswith("Cannot read avr.bin") and not dialog.confirm_button.isEnabled()
    path.write_bytes(RECEIVER)
    click_button(dialog, "Take It from a File…")
    previewed(dialog)
    click_button(dialog, "Apply")
    assert tv.document.edid.display.audio.channels == 8


def test_fitting_shows_the_broken_limits_and_mends_them(tv):
    dialog, target = open_form(tv, FIT), TARGETS["tc358743"]
    assert "It fits" in previewed(dialog)
    dialog.form.target.choose(target)
    broken = [finding.message for finding in broken_limits(tv.document.edid.display, target)]
    assert previewed(dialog)["Limits broken now"] == broken != []
    press_enter(dialog)
    assert tv.document.dump == by_command_line(parts.television(), target=target)


def test_a_mode_is_removed_from_its_row_in_the_tree(tv):
    tree_items(tv, "cta.video.svd2.vic")["Remove 1280×720 @ 60 Hz Everywhere…"].trigger()
    press_enter(shown_form())
    assert all(mode.height != 720 for mode in tv.document.edid.modes)


def test_the_very_timing_that_was_clicked_in_the_table_is_preferred(open_bytes):
    twin = VICS[16].timing._replace(h_front=48, h_back=188)
    page = open_bytes(build.edid(build.cta(parts.video(16), dtds=[encode_dtd(twin)])))
    table = page.panels.open(TIMINGS).table
    click_row(table, [mode.timing for mode in table.items].index(twin))
    context_items(table, table.visualRect(table.currentIndex()).center())["Prefer 1920×1080 @ 60 Hz…"].trigger()
    press_enter(shown_form())
    assert page.document.edid.display.preferred_mode.timing == twin


def test_a_field_past_the_end_of_a_block_is_set(tv):
    tv.selection.select(tv.document.edid.node("cta.hdmi_forum.max_frl"))
    choose(tv.window(), "Edit", "Add\tIns", "Missing Field of This Block…")
    dialog = shown_form()
    dialog.form.field.choose("cta.hdmi_forum.vrr_min")
    retype(dialog.form.editor, "48")
    assert "lengthened by 3 bytes" in previewed(dialog)["What else has to change"][0]
    press_enter(dialog)
    assert (tv.selection.node.id, tv.selection.node.value) == ("cta.hdmi_forum.vrr_min", 48)


def test_a_block_that_lacks_no_field_offers_none(tv):
    adding = tree_items(tv, "cta.audio")["Add"].menu()
    assert [item.text() for item in adding.actions() if not item.isEnabled()] == ["Missing &Field of This Block…"]


def test_on_a_fragment_only_values_can_be_edited(open_bytes):
    page = open_bytes(parts.television()[128:])
    items = tree_items(page, "cta.video.svd1.vic")
    enabled = [text for text, item in items.items() if text and item.isEnabled() and not text.startswith("Copy")]
    assert enabled == ["Edit Value"]
    in_menu = {item.text().replace("&", ""): item.isEnabled() for item in page.window().menus.edit.actions()}
    assert in_menu["Edit Value"] and not any(in_menu[text] for text in ("Add\tIns", "Remove", "Common Changes"))


@pytest.mark.parametrize("title", [ADD, REMOVE, PREFER, RGB, HDR, VRR, AUDIO, IDENTITY, FIT])
def test_a_form_fits_a_1080p_screen_at_200_percent(tv, title):
    dialog = open_form(tv, title)
    dialog.resize(900, 470)
    QApplication.processEvents()
    assert dialog.size().toTuple() == (900, 470)
    assert {area.horizontalScrollBar().maximum() for area in dialog.findChildren(QScrollArea)} == {0}
    dialog.reject()
