import re

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QMenu

from edid_gui.ui.inspector.panel_list import PANELS
from tests import build
from tests.ui.drive import click_byte, click_row, press, tab_round


def test_no_mnemonic_or_shortcut_is_used_twice(window, page):
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        letters = [letter.lower() for action in menu.actions() for letter in re.findall(r"&(\w)", action.text())]
        assert len(letters) == len(set(letters)), [action.text() for action in menu.actions()]
    keys = [each.toString() for action in window.findChildren(QAction) for each in action.shortcuts()]
    assert len(keys) == len(set(keys))


def test_enter_opens_a_sample_from_the_start_page(window):
    for _ in range(8):
        QTest.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
    QTest.keyClick(window.focusWidget(), Qt.Key.Key_Return)
    assert window.focusWidget() is window.workspace.page.tree


@pytest.mark.parametrize("name", PANELS)
def test_tab_goes_all_the_way_round_and_enters_a_panel_from_its_tab(window, page, name):
    panel = page.panels.open(name)
    page.tree.setFocus()
    stops = tab_round()
    assert stops[-2:] == [page.filter, page.tree]
    assert panel.isAncestorOf(stops[stops.index(page.panels.enlarge_button) + 1])


def test_tab_goes_through_the_timing_form_as_it_is_read(page):
    panel = page.panels.open("Timings")
    panel.edit_mode()
    stops = tab_round()
    names = [stop.accessibleName() or stop.text() for stop in stops if panel.form.isAncestorOf(stop)]
    assert names[:2] == ["Horizontal active", "Horizontal front porch"]
    assert names[10:15] == ["Pixel clock", "Refresh rate", "Interlaced", "Apply", "Cancel"]
    assert panel.isAncestorOf(stops[15])


def test_a_mode_can_be_typed_at_once_and_outlasts_a_round_of_tabs(window, page):
    press(window, "Ctrl+M")
    QTest.keyClicks(window.focusWidget(), "4k60")
    tab_round()
    assert page.panels.open("Ask").answer.text().startswith("No: 3840×2160 @ 60 Hz")


def test_copy_takes_the_row_of_a_table(window, page):
    table = page.panels.open("Timings").table
    click_row(table, 0)
    table.setFocus()
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text().startswith("1920×1080\t60.000\t148.5\tDTD 1")


@pytest.mark.parametrize("keys", ["Ctrl+V", "Ctrl+Shift+V"])
@pytest.mark.parametrize("text", ["12 34", "{0x12, 0x34}, // serial", "1234"])
def test_bytes_are_pasted_at_the_cursor(window, page, keys, text):
    QApplication.clipboard().setText(text)
    click_byte(page.hex, 0x0C)
    press(window, keys)
    assert page.document.dump[0x0C:0x0E] == b"\x12\x34"
    assert window.workspace.pages == [page]


def test_a_paste_starts_where_the_swept_bytes_start(window, page):
    QApplication.clipboard().setText("12 34")
    click_byte(page.hex, 0x0C)
    press(window, "Shift+Right")
    press(window, "Ctrl+V")
    assert page.document.dump[0x0C:0x0E] == b"\x12\x34"


def test_words_are_not_pasted_as_bytes(window, page):
    QApplication.clipboard().setText("a bad face?")
    click_byte(page.hex, 0x0C)
    press(window, "Ctrl+V")
    assert not page.document.modified
    assert page.banners.texts[0].startswith("Only bytes such as 02 3A 80 can be pasted here.")


def test_a_paste_outside_the_bytes_opens_a_tab(window, page):
    QApplication.clipboard().setText(build.edid().hex())
    press(window, "Ctrl+V")
    assert [each.document.dump for each in window.workspace.pages] == [page.document.dump, build.edid()]


def test_shrinking_the_panels_brings_back_the_height_that_they_had(window, page):
    page.panels.parentWidget().moveSplitter(250, 1)
    before = page.panels.height()
    press(window, "F4")
    assert page.panels.height() > before
    assert page.tree.viewport().rect().intersects(page.tree.visualRect(page.tree.currentIndex()))
    press(window, "F4")
    assert page.panels.height() == before


def test_only_the_pane_with_the_keyboard_is_outlined(window, page):
    panes = [page.tree, page.hex, page.panels.open("Timings").table]
    for focused in panes:
        focused.setFocus()
        assert [pane for pane in panes if pane.frameShape() == QFrame.Shape.Box] == [focused]


@pytest.mark.parametrize("key", [Qt.Key.Key_E, Qt.Key.Key_K, Qt.Key.Key_D])
def test_a_text_field_leaves_the_windows_shortcuts_alone(page, monkeypatch, key):
    event = QKeyEvent(QEvent.Type.ShortcutOverride, key, Qt.KeyboardModifier.ControlModifier)
    event.ignore()
    with monkeypatch.context() as patch:
        patch.setattr(QLineEdit, "event", lambda _, event: event.accept() or True)  # as Qt does on X11
        page.filter.event(event)
    assert not event.isAccepted()
