"""Values and parts, edited in the tree."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QAbstractItemModelTester, QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QMenu, QStyleOptionViewItem

from edid_gui.edid.model import Field
from edid_gui.ui.editing.editors import make_editor
from edid_gui.ui.editing.transfer import copy_into
from edid_gui.ui.widgets import plain
from tests import build
from tests.editing import parts
from tests.editing.parts import kinds, vics
from tests.ui.drive import answer, choose, click_button, click_field, press


@pytest.fixture
def tv(open_bytes):
    page = open_bytes(parts.television())
    QAbstractItemModelTester(page.tree.field_model, page)
    return page


def select(page, field_id):
    page.selection.select(page.document.edid.node(field_id))
    page.tree.setFocus()


def open_editor(page, field_id):
    select(page, field_id)
    press(page.window(), "F2")
    return QApplication.focusWidget()


def type_value(page, field_id, text):
    editor = open_editor(page, field_id)
    QTest.keyClicks(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def value(page, field_id):
    return page.document.edid.node(field_id).value


@pytest.mark.parametrize(
    ("field_id", "typed", "expected"),
    [
        ("base.dtd1.h_sync", "48", 48),
        ("base.dtd1.pixel_clock", "148.35 MHz", 148.35),
        ("base.name.text", "<b>Lobby", "<b>Lobby"),
        ("base.identity.product_code", "0xBEEF", 0xBEEF),
        ("base.header", "00 ff ff ff ff ff fe 00", "00 ff ff ff ff ff fe 00"),
        ("cta.hdmi.cec_address", "2.1.0.0", "2.1.0.0"),
        ("cta.video.svd1.vic", "31", 31),
        ("cta.video.svd2.vic", "194", 194),
    ],
)
def test_a_typed_value_is_one_undo_step(tv, field_id, typed, expected):
    type_value(tv, field_id, typed)
    assert value(tv, field_id) == expected and tv.document.undo_stack.count() == 1
    choose(tv.window(), "Edit", f"Undo {tv.document.undo_stack.undoText()}")
    assert tv.document.dump == parts.television()


def test_every_field_has_an_editor_that_starts_unchanged(tv):
    for field in tv.document.edid.walk():
        if isinstance(field, Field):
            editor = make_editor(field, tv, print)
            assert editor.accessibleName() == field.label and editor.take_change() is None


def test_a_number_shows_its_range_and_is_never_cut(tv):
    assert open_editor(tv, "base.dtd1.h_sync").hint == "0 to 1023 pixels"
    press(tv.window(), "Esc")
    type_value(tv, "base.dtd1.h_sync", "1024")
    assert tv.banners.texts == ["Horizontal sync: 1024 is out of range; the range is 0 to 1023 pixels."]
    assert not tv.document.modified


def test_a_flag_has_a_check_box_and_toggles_with_space(tv):
    box = open_editor(tv, "cta.ycbcr444")
    assert isinstance(box, QCheckBox)
    QTest.keyClick(box, Qt.Key.Key_Space)
    assert value(tv, "cta.ycbcr444") is False
    press(tv.window(), "Space")
    assert tv.document.dump == parts.television()


def test_a_choice_has_a_list(tv):
    choices = open_editor(tv, "cta.audio.sad1.format")
    assert isinstance(choices, QComboBox) and choices.currentText() == "LPCM"
    choices.showPopup()
    QTest.keyClick(choices.view(), Qt.Key.Key_Down)
    QTest.keyClick(choices.view(), Qt.Key.Key_Return)
    assert tv.document.edid.node("cta.audio.sad1").label == "AC-3"


def test_a_value_that_takes_its_own_row_away_says_so(tv):
    type_value(tv, "base.name.tag", "0x10")
    assert tv.document.edid.node("base.dummy") and "changes how other bytes are read" in tv.banners.texts[0]


def test_a_value_is_not_written_to_a_row_that_has_become_another(tv):
    editor = open_editor(tv, "cta.video.svd2.vic")
    QTest.keyClicks(editor, "19")
    choose(tv.window(), "Edit", "Remove")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()
    assert vics(tv.document.edid) == [16, 97, 96, 1]


def test_checksums_can_be_left_alone(tv):
    choose(tv.window(), "Edit", "Keep Checksums Valid")
    type_value(tv, "base.identity.year", "2011")
    assert tv.document.dump[127] == parts.television()[127]
    assert tv.banners.texts == ["The checksum of block 0 is now wrong."]


def test_keys_move_and_remove_and_the_selection_follows(tv):
    select(tv, "cta.video.svd1.vic")
    press(tv.window(), "Alt+Down")
    press(tv.window(), "Alt+Down")
    assert vics(tv.document.edid) == [4, 97, 16, 96, 1]
    press(tv.window(), "Del")
    assert vics(tv.document.edid) == [4, 97, 96, 1]
    tv.document.undo_stack.setIndex(0)
    assert tv.document.dump == parts.television() and tv.document.undo_stack.count() == 3


def test_delete_removes_nothing_from_outside_the_tree_or_from_a_blocks_own_field(tv):
    select(tv, "cta.audio")
    tv.hex.setFocus()
    press(tv.window(), "Del")
    select(tv, "cta.revision")
    press(tv.window(), "Del")
    assert not tv.document.modified and "fixed part" in tv.banners.texts[0]


def test_the_context_menu_names_what_it_removes(tv):
    click_field(tv, "cta.audio")
    middle = tv.tree.rect().center()
    tv.tree.contextMenuEvent(QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, middle, middle))
    menu = tv.tree.findChild(QMenu)
    next(each for each in menu.actions() if each.text().startswith("&Remove Audio data block")).trigger()
    menu.close()
    assert not tv.document.edid.node("cta.audio")


def test_adding_selects_the_new_row_and_counts_down_the_free_bytes(tv):
    def shown():
        option, index = QStyleOptionViewItem(), tv.tree.field_model.index_of("cta").siblingAtColumn(1)
        tv.tree.itemDelegateForIndex(index).initStyleOption(option, index)
        return option.text

    assert shown() == "revision 3 · 64 bytes free"
    choose(tv.window(), "Edit", "Add\tIns", "Audio Format", "DTS")
    assert (tv.tree.current_node.label, shown()) == ("DTS", "revision 3 · 61 bytes free")


def test_what_does_not_fit_offers_an_extension(open_bytes):
    page = open_bytes(build.edid())
    choose(page.window(), "Edit", "Add\tIns", "Audio Format", "LPCM, stereo")
    assert not page.document.modified and "no CTA-861 extension" in page.banners.texts[0]
    QApplication.processEvents()
    click_button(page, "Add in a New Extension")
    assert kinds(page.document.edid) == ["base", "cta"] and page.document.undo_stack.count() == 1


def test_a_block_is_copied_across(tv, open_bytes):
    page = open_bytes(build.edid(build.cta(parts.video(19))), "other.bin")
    asked = answer("Keep Both")
    copy_into(page.document, tv.document.edid.node("cta.video"), page.banners)
    assert "Replace Video data block" in asked[0] and vics(page.document.edid) == [19, 16, 4, 97, 96, 1]
    copy_into(page.document, tv.document.edid.node("cta.video.svd1"), page.banners)
    assert "VIC 16 was not copied" in page.banners.texts[0]


def test_a_copy_does_not_overwrite_what_arrived_during_its_question(tv, open_bytes, monkeypatch):
    page, newer = open_bytes(build.edid(), "other.bin"), build.edid(patch={0x17: 0x8C})
    monkeypatch.setattr(plain, "ask", lambda *asked: page.document.apply(newer, "Read again") or asked[-1])
    copy_into(page.document, tv.document.edid.node("cta.video"), page.banners)
    assert page.document.dump == newer and "changed in the meantime" in page.banners.texts[0]
