from edid_gui.ui.inspector.linux_panel import MOST_REASONS
from tests.analysis.linux.displays import HDMI, display, dtd, flipped
from tests.build import DTD_1080P, cta
from tests.ui.drive import click_row, type_bytes


def test_facts_reasons_and_modes_lead_to_their_fields(open_bytes):
    page = open_bytes(display(cta(HDMI), descriptors=[dtd(flags=0x3E), DTD_1080P]))
    panel = page.panels.open("Linux")
    assert panel.verdict.text() == "Linux accepts this EDID but drops part of it: 2 modes, first 1920×1080 @ 60 Hz"
    origins = [panel.modes.model().index(row, 1).data() for row in (0, 1)]
    assert origins == ["★ first, DTD 2, preferred", "DTD 2, inferred"]
    for table, row, field in (
        (panel.reasons, 0, "base.dtd1.stereo"),
        (panel.modes, 0, "base.dtd2"),
        (panel.facts, 1, "cta.hdmi"),
    ):
        click_row(table, row)
        assert page.selection.node.id == field


def test_the_panel_follows_an_edit_that_mends_the_edid(open_bytes, qtbot):
    page = open_bytes(flipped(display(), 127))
    panel = page.panels.open("Linux")
    assert "rejects" in panel.verdict.text()
    assert (panel.facts.isVisible(), panel.modes.isVisible()) == (False, False)
    type_bytes(page, 127, display()[127:].hex())
    qtbot.waitUntil(lambda: panel.edid is page.document.edid)
    assert (panel.facts.isVisible(), panel.modes.isVisible()) == (True, True)
    assert panel.verdict.text() == "Linux accepts this EDID: 1 mode, first 1920×1080 @ 60 Hz"
    assert [reason.text for reason in panel.reasons.items] == ["Linux takes the EDID as it is declared."]


def test_a_flood_of_reasons_is_cut_short(open_bytes):
    panel = open_bytes(display(*[cta(dtds=[dtd(flags=0x3E)] * 6)] * 17)).panels.open("Linux")
    assert [reason.text for reason in panel.reasons.items[MOST_REASONS:]] == [
        "And 3 more, which edid-cli predict lists."
    ]
