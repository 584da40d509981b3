import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QApplication, QComboBox, QLineEdit

from edid_gui.analysis.capabilities import Area
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.ui.inspector.panel_list import PANELS
from tests import build
from tests.build import case
from tests.ui.drive import LEFT, choose, type_bytes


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
