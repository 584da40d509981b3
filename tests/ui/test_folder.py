import csv

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from edid_gui.cli.main import main
from edid_gui.formats.display_table import COLUMN_KEYS
from edid_gui.ui.folder import page as page_module
from tests.build import case
from tests.ui.drive import LEFT, click_button, click_row, press

INVECAS, BROKEN, MATRIX, NEC = range(4)
NAMES = ("invecas-hdmi21.bin", "mxx-digits-lost.txt", "mxx-matrix.bin", "nec-n1701x-bad-checksum.bin")


@pytest.fixture
def lab(tmp_path):
    (folder := tmp_path / "lab").mkdir()
    for name in NAMES:
        (folder / name).write_bytes(case(name))
    (folder / "README").write_text("Dumps from the lab.")
    return folder


@pytest.fixture
def open_folder(window, qtbot, lab):
    def open_(folder=lab):
        window.opener.open(str(folder))
        page = window.workspace.page
        qtbot.waitUntil(page.progress.isHidden, timeout=60_000)
        return page

    return open_


def places(entries):
    return [entry.place for entry in entries]


def add_row(table, row):
    point = table.visualRect(table.model().index(row, 0)).center()
    QTest.mouseClick(table.viewport(), LEFT, Qt.KeyboardModifier.ControlModifier, point)


def switch(page, title):
    (action,) = [action for action in page.table.column_menu.actions() if action.text() == title]
    action.trigger()


def test_a_folder_is_a_table_that_sorts_filters_and_opens(window, open_folder, lab):
    page = open_folder()
    assert window.settings.recent == [str(lab)]
    assert page.count.text() == "3 EDIDs, 1 file not read"
    page.table.sortByColumn(COLUMN_KEYS.index("findings"), Qt.SortOrder.DescendingOrder)
    assert places(page.table.items) == [NAMES[each] for each in (NEC, BROKEN, MATRIX, INVECAS)]
    QTest.keyClicks(page.filter, "hdr10 3840X2160")
    assert page.count.text() == "1 shown, 3 EDIDs, 1 file not read"
    QTest.keyClick(page.filter, Qt.Key.Key_Return)
    QTest.keyClick(page.table, Qt.Key.Key_Return)
    assert window.workspace.document.edid.title == "Invecas"


def test_chosen_columns_are_filtered_copied_and_remembered(window, open_folder):
    page = open_folder()
    page.filter.setText("0Z502443NC")
    assert page.table.items == []
    for title in ("Serial", "HDR", "VRR", "Audio", "Findings", "Best mode"):
        switch(page, title)
    click_row(page.table, 0)
    press(window, "Ctrl+C")
    assert QApplication.clipboard().text() == f"{NAMES[NEC]}\tN1701X\t0Z502443NC"
    assert open_folder().table.shown_keys == ["file", "name", "serial"]
    switch(window.workspace.page, "All Columns")
    window.workspace.show_page(page)
    assert page.table.shown_keys == list(COLUMN_KEYS)


def test_a_stored_column_that_is_unknown_is_ignored(window, open_folder):
    window.settings.store("folder/columns", "weight vrr")
    assert open_folder().table.shown_keys == ["file", "vrr"]


def test_the_status_line_follows_the_selection(window, open_folder, qtbot):
    page = open_folder()
    click_row(page.table, BROKEN)
    unread = window.status.text()
    assert unread.startswith(f"{NAMES[BROKEN]}: not read: ")
    open_folder()
    assert window.status.text() == ""
    window.workspace.show_page(page)
    qtbot.waitUntil(lambda: window.status.text() == unread)
    add_row(page.table, MATRIX)
    add_row(page.table, NEC)
    assert window.status.text() == "2 EDIDs selected"
    page.filter.setText("n1701x")
    assert places(page.table.selected) == [NAMES[NEC]]
    assert window.status.text().startswith(f"{NAMES[NEC]}: ")
    page.filter.setText("invecas")
    assert (window.status.text(), page.table.current) == ("", None)


def test_two_rows_compare_and_more_make_a_common_edid(window, open_folder, qtbot):
    page, offered = open_folder(), []
    for row in (INVECAS, BROKEN, MATRIX, NEC, NEC):
        add_row(page.table, row)
        offered.append((page.compare_button.isEnabled(), page.common_button.isEnabled()))
    assert offered == [(False, False), (False, False), (True, True), (False, True), (True, True)]
    click_button(page, "Compare")
    assert window.workspace.page.title == f"{NAMES[INVECAS]} ↔ {NAMES[MATRIX]}"
    window.workspace.show_page(page)
    click_button(page, "Make Common EDID")
    qtbot.waitUntil(lambda: window.workspace.inspector is not None, timeout=60_000)
    assert str(window.workspace.document.edid.display.preferred_mode) == "1920×1080 @ 60 Hz"


@pytest.mark.parametrize(("locale", "options"), [("en_GB", []), ("de_DE", ["--semicolons"])])
def test_the_export_is_what_the_command_line_prints(
    open_folder, lab, save_to, tmp_path, capsysbinary, monkeypatch, locale, options
):
    monkeypatch.setattr(page_module, "QLocale", lambda: QLocale(locale))
    page = open_folder()
    save_to(tmp_path / "lab.csv")
    click_button(page, "Export CSV…")
    assert page.banners.texts == [f"Saved 4 rows to {tmp_path / 'lab.csv'}."]
    main(["decode", "--csv", "--columns", ",".join(page.table.shown_keys), *options, str(lab)])
    assert (tmp_path / "lab.csv").read_bytes() == capsysbinary.readouterr().out


def test_the_export_follows_the_filter_and_never_replaces_an_edid(open_folder, lab, save_to, tmp_path, monkeypatch):
    monkeypatch.setattr(page_module, "QLocale", QLocale.c)
    page = open_folder()
    page.filter.setText("invecas")
    for name in (NAMES[MATRIX], NAMES[BROKEN]):
        save_to(lab / name)
        click_button(page, "Export CSV…")
        assert page.banners.texts[0].startswith("Not saved: ")
        assert (lab / name).read_bytes() == case(name)
    save_to(tmp_path / "lab.csv")
    click_button(page, "Export CSV…")
    assert [row[0] for row in csv.reader((tmp_path / "lab.csv").read_text("utf-8-sig").splitlines())] == [
        "File",
        NAMES[0],
    ]


def test_a_folder_without_edids_says_so(open_folder, tmp_path):
    (tmp_path / "empty").mkdir()
    page = open_folder(tmp_path / "empty")
    assert page.banners.texts == ["No file in this folder, or below it, holds an EDID."]
    assert not page.export_button.isEnabled()


def test_the_windows_export_saves_the_table_or_says_why_not(window, open_folder, save_to, tmp_path):
    page = open_folder()
    save_to(tmp_path / "lab.csv")
    press(window, "Ctrl+E")
    assert page.banners.texts == [f"Saved 4 rows to {tmp_path / 'lab.csv'}."]
    page.filter.setText("no such display")
    press(window, "Ctrl+E")
    assert page.banners.texts == ["There is nothing to export yet. No row is shown."]


def test_a_long_name_is_shown_whole_while_there_is_room(window, open_folder, lab):
    window.settings.store("folder/columns", "name findings")
    (lab / "second floor, meeting room, left of the door.bin").write_bytes(case(NAMES[MATRIX]))
    table = open_folder().table
    assert table.columnWidth(0) >= table.sizeHintForColumn(0)
    assert table.horizontalScrollBar().maximum() == 0


def test_the_usual_columns_fit_the_window(window, open_folder, lab):
    (lab / f"{'a long name ' * 9}.bin").write_bytes(case(NAMES[INVECAS]))
    table = open_folder().table
    assert table.horizontalHeader().length() <= table.viewport().width()
