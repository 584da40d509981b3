"""File > New, and the modes that its box takes."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.typed_mode import parse_mode
from edid_gui.editing.changes import Changes
from edid_gui.editing.new import PRESETS, new_edid
from edid_gui.editing.timings.calculator import from_code
from edid_gui.editing.timings.report import TIMING_FORMS
from edid_gui.errors import EdidError
from edid_gui.ui.editing.typed_modes import MOST_MODES, mode_patterns, wanted_modes, without_notes
from tests.ui.drive import answer, choose, click_button
from tests.ui.forms import press_enter, previewed, retype, shown_form

FULL_HD = VICS[16].timing
MODELINE = 'Modeline "1920x1080" 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync'


def new_form(window, preset=None):
    choose(window, "File", "New…")
    dialog = shown_form()
    if preset:
        dialog.form.preset.choose(PRESETS[preset])
        dialog.form.preset.activated.emit(0)
    return dialog


def read(text):
    return [without_notes(mode) for mode in wanted_modes(text)]


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_gives_what_the_command_gives(window, name):
    press_enter(new_form(window, name))
    preset = PRESETS[name]
    assert window.workspace.document.dump == new_edid(preset.modes, preset.input, preset.changes).edid.dump


def test_every_input_reaches_the_edid_and_the_preview_says_what_was_picked(window):
    dialog = new_form(window)
    form = dialog.form
    for field, text in zip(
        (form.modes, form.name, form.hdr, *form.vrr.lines, *form.screen_cm.lines),
        ("1080p120", "Bench", "400", "48", "120", "60", "34"),
        strict=True,
    ):
        retype(field, text)
    form.input.choose("dp")
    form.audio.choose("5.1")
    form.rgb_only.click()
    shown = previewed(dialog)
    assert shown["What was picked, and why"][0] == "1920×1080 @ 120 Hz: VIC 63, 297 MHz, preferred."
    assert shown["The result"][0].startswith("256 bytes") and "VRR range: 48–120 Hz" in shown["What Linux sees"][1]
    QTest.keyClick(form.modes, Qt.Key.Key_Return)
    changes = Changes(name="Bench", hdr=400, vrr=(48, 120), size=(60, 34), audio="5.1", force_rgb=True)
    assert window.workspace.document.dump == new_edid([parse_mode("1080p120")], "dp", changes).edid.dump


def test_shift_enter_starts_a_line(window):
    dialog = new_form(window)
    retype(dialog.form.modes, "720p60")
    QTest.keyClick(dialog.form.modes, Qt.Key.Key_Return, Qt.KeyboardModifier.ShiftModifier)
    assert dialog.form.modes.toPlainText() == "720p60\n" and not window.workspace.pages
    dialog.reject()


@pytest.mark.parametrize(("typed", "reason"), [("", ""), ("1920x1080", "write its size and rate")])
def test_nothing_is_made_without_a_mode(window, typed, reason):
    dialog = new_form(window)
    retype(dialog.form.modes, typed)
    press_enter(dialog)
    assert reason in dialog.notice.text and list(previewed(dialog)) == ["No preview yet"]
    assert not dialog.confirm_button.isEnabled() and not window.workspace.pages
    click_button(dialog, "Cancel")


def test_a_new_edid_is_unsaved_until_it_is_saved(window, save_to, tmp_path):
    press_enter(new_form(window))
    page = window.workspace.page
    assert page.title == "1080p stereo *" and not page.document.undo_stack.canUndo()
    asked = answer("Cancel")
    assert not window.workspace.close_page(page) and "Save the changes" in asked[0]
    save_to(tmp_path / "new.bin")
    choose(window, "File", "Save")
    assert (tmp_path / "new.bin").read_bytes() == page.document.dump and page.title == "new.bin"


def test_a_new_edid_outlives_a_crash(window, make_window, settings):
    press_enter(new_form(window))
    window.recovery.flush()
    (draft,) = settings.drafts_folder.glob("*.json")
    draft.with_stem("orphan").write_bytes(draft.read_bytes())
    second = make_window()
    second.recovery.offer_orphans()
    QTest.qWait(1)
    click_button(second.workspace.banners, "Restore")
    assert second.workspace.document.dump == window.workspace.document.dump and second.workspace.document.modified
    assert not second.workspace.document.undo_stack.canUndo()  # there is nothing before a new EDID


def test_a_new_edid_opens_like_any_other(window):
    press_enter(new_form(window))
    page = window.workspace.page
    assert page.selection.node.id == "base.dtd1" and not page.document.changes
    assert page.tree.isExpanded(page.tree.field_model.index_of("cta"))


@pytest.mark.parametrize(
    ("text", "modes"),
    [
        ("1080p60,720p50;4K30", ["1080p60", "720p50", "4K30"]),
        ("1080p59,94, 1920x1080@59,94i,720p50", ["1080p59.94", "1080i59.94", "720p50"]),
        ("\n1920 1080 60\r\n\r\n 1920×1080 @ 50 Hz, \n1920 1080 60", ["1080p60", "1080p50"]),
        ("\ufeff720p60\u200b", ["720p60"]),
        ("  \n", []),
    ],
)
def test_typed_modes_are_separated_by_commas_or_lines(text, modes):
    assert read(text) == list(map(parse_mode, modes))


@pytest.mark.parametrize("form", [form for form in TIMING_FORMS if from_code("vic", 16).text_in(form)])
def test_a_timing_is_pasted_in_any_form_between_typed_modes(form):
    pasted = from_code("vic", 16).text_in(form)
    assert read(f"720p60\n{pasted}\n720p50") == [parse_mode("720p60"), FULL_HD, parse_mode("720p50")]


def test_timings_of_one_line_each_are_all_read():
    assert read(f"vic 4, 720p50\n# from cvt\n{MODELINE}\nvic 19") == [
        VICS[4].timing,
        parse_mode("720p50"),
        FULL_HD,
        VICS[19].timing,
    ]


def test_the_last_bytes_of_a_dtd_are_not_taken_for_a_size():
    assert read("02 3a 80 18 71 38 2d 40 58 2c 45 00 13 2b 21\n00 00 1e") == [FULL_HD]
    assert [mode.v_border for mode in read("02 3a 80 18 71 38 2d 40 58 2c 45 00 13 2b 21 00\n10 18")] == [16]


@pytest.mark.parametrize("text", [f"{MODELINE}\n1920x108O@60", "720p60, nonsense", "nonsense", "vic 16, vic 999"])
def test_a_mistyped_mode_is_never_skipped(text):
    with pytest.raises(EdidError):
        wanted_modes(text)


def test_a_pasted_timing_is_removed_by_its_size_and_rate():
    assert list(map(str, mode_patterns(f"24Hz, 1280x720\n{MODELINE}"))) == ["24 Hz", "1280×720", "1920×1080 @ 60 Hz"]


def test_the_number_of_modes_is_limited():
    modes = [f"1920x1080@{rate}" for rate in range(1, MOST_MODES + 2)]
    assert len(wanted_modes(", ".join(modes[1:]))) == 64
    with pytest.raises(EdidError, match="these are 65 modes"):
        wanted_modes(", ".join(modes))
