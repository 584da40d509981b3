"""Save, Export and closing take in what is still being typed."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.edid import decode
from tests.ui.drive import answer, choose, click_field, press, type_bytes


def retype(line, text):
    line.selectAll()
    QTest.keyClicks(line, text)


def front_porch(dump):
    return decode(dump).node("base.dtd1").raw("h_front")


@pytest.fixture
def panel(page):
    panel = page.panels.open("Timings")
    panel.edit_mode()
    return panel


@pytest.fixture
def saved(tmp_path):
    return (tmp_path / "display.bin").read_bytes


@pytest.mark.parametrize("shown", ["Timings", "Findings"])
def test_save_applies_an_open_timing_edit(window, page, panel, saved, shown):
    retype(panel.form.figures["h_front"], "90")
    page.panels.open(shown)
    choose(window, "File", "Save")
    assert (front_porch(saved()), panel.form, page.document.modified) == (90, None, False)


def test_export_applies_it(window, page, panel):
    retype(panel.form.figures["h_front"], "90")
    choose(window, "File", "Export…")
    assert front_porch(page.document.dump) == 90
    QApplication.activeModalWidget().close()


def test_closing_asks_about_it(window, page, panel):
    retype(panel.form.figures["h_front"], "90")
    asked = answer("Cancel")
    choose(window, "File", "Close Tab")
    assert asked[0].startswith("Save the changes to display.bin?")
    assert front_porch(window.workspace.document.dump) == 90


def test_an_untouched_form_changes_nothing_and_asks_nothing(window, page, panel):
    assert window.workspace.close_page(page)


@pytest.mark.parametrize(("reply", "gamma"), [("Cancel", 0x78), ("Discard the Edit", 0x8C)])
def test_a_timing_that_cannot_be_stored_stops_save_until_it_is_discarded(window, page, panel, saved, reply, gamma):
    type_bytes(page, 0x17, "8c")
    retype(panel.form.figures["h_front"], "wide")
    asked = answer(reply)
    choose(window, "File", "Save")
    assert asked[0].startswith("The timing that you are editing cannot be stored.")
    assert (saved()[0x17], front_porch(saved()), panel.form is None) == (gamma, 88, reply != "Cancel")


def test_a_timing_that_would_be_moved_is_asked_about(window, page, panel, saved):
    retype(panel.form.clock, "700")
    asked = answer("Apply")
    choose(window, "File", "Save")
    assert asked[0].startswith("Apply the timing that you are editing?")
    assert 700_000_000 in [mode.timing.pixel_clock_hz for mode in decode(saved()).modes if mode.timing]


def test_a_form_that_is_overtaken_says_so(page, panel):
    retype(panel.form.figures["h_front"], "90")
    type_bytes(page, 0x36, "1")
    assert panel.notice.isVisible()
    assert panel.notice.text == "The timing's bytes changed, so what you typed was not applied."


@pytest.mark.parametrize(("typed", "stored"), [("2.4", 0x8C), ("99", 0x78)])
def test_save_takes_a_value_that_is_being_typed_or_stops(window, page, saved, typed, stored):
    type_bytes(page, 0x0C, "55")
    click_field(page, "base.gamma")
    page.tree.setFocus()
    press(window, "F2")
    retype(window.focusWidget(), typed)
    choose(window, "File", "Save")
    assert (saved()[0x17], saved()[0x0C] == 0x55, len(page.banners.texts)) == (stored, typed == "2.4", typed == "99")
