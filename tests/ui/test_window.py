"""The toolbar, the start page, and the room that each pane gets."""

import pytest
from PySide6.QtCore import QByteArray, QRect, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton, QScrollArea, QToolButton

from edid_gui.ui import theme
from edid_gui.ui.inspector.panel_list import PANELS
from tests import build
from tests.build import case, case_path
from tests.ui.drive import answer, choose, click_button, press, type_bytes

RECEIVER = case_path("invecas-hdmi21.bin")
# As version 1 of window.ini holds them, written by the release that had no toolbar.
OLD_DOCKS = (
    "000000ff00000000fd00000002000000000000010400000333fc0200000001fb0000000e0073006f00750072006300650073010000001300"
    "0003330000004300fffffe00000003000000000000009afc0100000001fb00000006006c006f00670000000000ffffffff0000002300ffff"
    "ff000004460000033300000004000000040000000100000008fc00000000"
)
OLD_PANELS = "000000ff0000000100000002000003e8000003e800ffffffff010000000200"


def enabled_buttons(window):
    return [action.iconText() for action in window.toolbar.actions() if action.isEnabled() and not action.isSeparator()]


def resize(window, width, height):
    window.resize(width, height)
    for _ in range(3):
        QApplication.processEvents()


def test_the_toolbar_offers_what_can_be_done(window, open_bytes):
    assert enabled_buttons(window) == ["New", "Open", "Read Device", "Compare", "Sidebar"]
    page = open_bytes(build.edid())
    type_bytes(page, 0x17, "8c")
    assert enabled_buttons(window) == ["New", "Open", "Save", "Undo", "Read Device", "Compare", "Export", "Sidebar"]
    click_button(window.toolbar, "Undo")
    assert not page.document.modified


def test_the_icons_take_the_colour_of_the_text(window):
    def lightness():
        image = window.menus.new.icon().pixmap(16).toImage()
        pixels = [image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height())]
        return max(pixels, key=lambda pixel: pixel.alpha()).lightness()

    try:
        choose(window, "View", "Theme", "Dark")
        QApplication.processEvents()
        assert lightness() > 200
        choose(window, "View", "Theme", "Light")
        QApplication.processEvents()
        assert lightness() < 50
    finally:
        theme.apply_theme("system")
    window.toolbar.use_desktop_icons()
    assert all(not action.icon().isNull() for action in window.toolbar.actions() if not action.isSeparator())


def test_the_menu_the_toolbar_and_the_start_page_share_new(window):
    triggered = []
    window.menus.new.triggered.connect(lambda: triggered.append(True))
    for start in (
        lambda: choose(window, "File", "New…"),
        lambda: click_button(window.toolbar, "New"),
        lambda: click_button(window.workspace.start_page, "Make an EDID"),
    ):
        start()
        if dialog := QApplication.activeModalWidget():
            dialog.close()
    assert len(triggered) == 3


def test_the_start_page_leads_to_the_question_about_a_mode(window, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(RECEIVER)], ""))
    click_button(window.workspace.start_page, "Why is my mode missing?")
    assert window.workspace.inspector.panels.current_name == "Ask"


def test_a_layout_from_before_the_toolbar_still_opens(make_window, settings):
    settings.store("layout/docks", QByteArray.fromHex(OLD_DOCKS.encode()))
    settings.store("layout/panels", QByteArray.fromHex(OLD_PANELS.encode()))
    window = make_window(RECEIVER)
    resize(window, 1600, 720)
    assert all(button.isVisible() for button in window.toolbar.findChildren(QToolButton) if button.text())
    assert window.toolbar.geometry().bottom() < window.workspace.y()
    assert window.sources_dock.width() == 260
    panels = window.workspace.page.panels
    assert panels.height() / panels.parentWidget().height() == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize(("reply", "left"), [("Cancel", 3), ("Discard", 1)])
def test_close_others_asks_first_and_keeps_the_current_tab(window, page, open_bytes, reply, left):
    type_bytes(page, 0x17, "8c")
    open_bytes(build.edid(), "second.bin")
    kept = open_bytes(build.edid(), "third.bin")
    answer(reply)
    choose(window, "File", "Close Others")
    assert (len(window.workspace.pages), window.workspace.page) == (left, kept)
    assert [item.isEnabled() for item in window.menus.file.actions() if item.text() == "Close O&thers"] == [left > 1]


def test_a_reading_panel_gets_most_of_the_height_and_gives_it_back(page):
    usual, whole = page.panels.height(), page.panels.parentWidget().height()
    for name in ("Overview", "Ask", "Linux", "Findings"):
        page.panels.open(name)
        assert page.panels.height() > 0.6 * whole
    page.panels.open("Timings")
    assert page.panels.height() == usual < whole / 2


def test_a_dragged_divider_stays(page):
    page.panels.open("Findings")
    page.panels.parentWidget().moveSplitter(300, 1)
    dragged = page.panels.height()
    page.panels.open("Timings")
    page.panels.open("Overview")
    assert page.panels.height() == dragged


@pytest.mark.parametrize("size", [(1024, 560), (960, 500)])
def test_a_small_screen_shows_whole_rows_of_bytes_and_every_panel(make_window, size):
    window = make_window(RECEIVER)
    resize(window, *size)
    page = window.workspace.page
    for name in PANELS:
        panel = page.panels.open(name)
        QApplication.processEvents()
        assert window.size().toTuple() == size
        assert panel.height() >= panel.minimumSizeHint().height()
        assert [area for area in panel.findChildren(QScrollArea) if area.horizontalScrollBar().isVisible()] == []
    assert page.hex.horizontalScrollBar().maximum() == 0


def test_on_a_small_screen_an_enlarged_panel_covers_the_fields_until_they_are_wanted(window, page):
    resize(window, 960, 500)
    press(window, "F4")
    assert not page.tree.isVisible()
    press(window, "Ctrl+2")
    assert page.hex.isVisible() and page.hex.hasFocus()


@pytest.mark.parametrize("wanted", [True, False])
def test_the_sidebar_gives_way_in_a_narrow_window(window, wanted):
    resize(window, 1600, 700)
    window.sources_dock.setVisible(wanted)
    resize(window, 800, 500)
    assert not window.sources_dock.isVisible()
    resize(window, 1600, 700)
    assert window.sources_dock.isVisible() == wanted


def test_no_finding_is_cut_off(make_window):
    window = make_window(RECEIVER)
    table = window.workspace.page.panels.open("Findings").table
    resize(window, 900, 600)
    room = QRect(0, 0, table.columnWidth(1) - 8, 0)
    needs = [table.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, each.problem) for each in table.items]
    assert max(need.height() for need in needs) > 1.5 * table.fontMetrics().height()
    assert all(table.rowHeight(row) >= need.height() for row, need in enumerate(needs))


def test_every_match_of_the_filter_can_be_seen(open_bytes):
    page = open_bytes(case("invecas-hdmi21.bin"))
    model = page.tree.field_model

    def hidden():
        return [node for node in model.matches if not page.tree.visualRect(model.index_of(node.id)).isValid()]

    page.tree.set_filter("e")
    assert len(model.matches) > 300 and hidden() == []
    page.tree.set_filter("1234")
    page.document.overwrite(0x0A, b"\x34\x12", "Edit")
    assert model.matches and hidden() == []
    assert model.index_of(model.matches[-1].id).data(Qt.ItemDataRole.FontRole).bold()
    assert model.index_of("base").data(Qt.ItemDataRole.FontRole) is None


def test_a_small_screen_shows_the_selected_row_and_the_timings_buttons(window, open_bytes):
    resize(window, 960, 520)
    page = open_bytes(case("invecas-hdmi21.bin"))
    resize(window, 960, 520)
    assert page.tree.viewport().rect().contains(page.tree.visualRect(page.tree.currentIndex()).center())
    edit = page.panels.open("Timings").edit_button
    assert edit.visibleRegion().boundingRect() == edit.rect()


def test_the_headline_offers_the_common_changes(page):
    (changes,) = [each for each in page.findChildren(QPushButton) if each.text() == "Common Changes"]
    assert changes.isVisible() and "Force &RGB…" in [action.text() for action in changes.menu().actions()]


def test_the_filter_takes_a_hyphen_for_a_dash(page):
    text = page.document.edid.node("base.range_limits").text
    page.tree.set_filter(text.split()[0].replace("–", "-"))
    assert "–" in text and "base.range_limits" in [node.id for node in page.tree.field_model.matches]


def test_the_start_pages_links_follow_the_theme(window):
    (link,) = [each for each in window.findChildren(QPushButton) if each.text() == "Read the manual"]

    def contrast():
        QApplication.processEvents()
        image = link.grab().toImage()
        shades = [image.pixelColor(x, y).lightness() for x in range(image.width()) for y in range(image.height())]
        return max(shades) - min(shades)

    for name in ("Dark", "Light"):
        choose(window, "View", "Theme", name)
        assert contrast() > 90, name


def test_the_system_theme_brings_back_the_native_style(window, monkeypatch):
    monkeypatch.setattr(theme, "_native_style", lambda: "windows")
    choose(window, "View", "Theme", "Dark")
    choose(window, "View", "Theme", "System")
    style = QApplication.style().name()
    choose(window, "View", "Theme", "Light")
    assert style == "windows"
