import pytest
from hypothesis import given

from edid_gui.analysis.capabilities import capabilities
from edid_gui.analysis.display.gamut import STANDARD_GAMUTS, coverage
from edid_gui.analysis.edid import decode
from edid_gui.edid.displayid.queries import Primaries
from tests import build
from tests.build import case
from tests.strategies import dumps


def facts(dump):
    return {fact.key: fact for fact in capabilities(decode(dump).display)}


def test_a_receiver_in_plain_words():
    found = facts(case("invecas-hdmi21.bin"))
    expected = {
        "size": "57.8 in (1280 × 720 mm)",
        "density": "76 pixels an inch at 3840×2160",
        "mode.largest": "7680×4320 @ 60 Hz",
        "mode.fastest": "3840×2160 @ 120 Hz",
        "colour.rgb": "8, 10, 12 bits",
        "link.tmds": "600 MHz (18 Gbit/s)",
        "link.frl": "48 Gbit/s (4 lanes of 12)",
        "hdr.pq": "yes",
    }
    assert {key: found[key].text for key in expected} == expected
    assert found["link.tmds"].node.id == "cta.hdmi_forum.max_tmds"
    assert "hdr.max_luminance" not in found


def test_the_filler_of_an_unused_serial_number_is_no_serial():
    assert "serial" not in facts(build.edid(patch={0x0C: b"\1\1\1\1"}))
    assert facts(build.edid(patch={0x0C: b"\2\1"}))["serial"].text == "258"


def test_a_timing_without_a_picture_is_not_the_fastest_mode():
    no_width = bytes.fromhex("023a001801382d40582c4500132b2100001e")
    assert facts(build.edid(descriptors=(build.DTD_1080P, no_width)))["mode.fastest"].text == "1920×1080 @ 60 Hz"


def test_ycbcr_flags_mean_nothing_without_hdmi_or_displayport():
    extension = build.cta(flags=0x30)
    assert "colour.ycbcr444" not in facts(build.edid(extension))
    assert facts(build.edid(extension, revision=4, patch={0x14: 0xB5}))["colour.ycbcr444"].text == "8, 10 bits"


def test_displayport_range_limits_allow_adaptive_sync():
    limits = build.descriptor(0xFD, bytes([48, 144, 30, 160, 40, 1]) + b"\n      ")
    dump = build.edid(descriptors=[build.DTD_1080P, limits], revision=4, patch={0x14: 0xA5, 0x18: 0x07})
    assert facts(dump)["vrr.adaptive_sync"].text.startswith("48–144 Hz")


def test_coverage_counts_only_the_overlap():
    srgb, bt2020 = (Primaries(*STANDARD_GAMUTS[name], (0.31, 0.33)) for name in ("sRGB", "BT.2020"))
    assert coverage(srgb, STANDARD_GAMUTS["DCI-P3"]) == pytest.approx(0.737, abs=0.001)
    assert coverage(srgb, STANDARD_GAMUTS["BT.2020"]) == pytest.approx(0.529, abs=0.001)
    assert coverage(bt2020, STANDARD_GAMUTS["sRGB"]) == pytest.approx(1)


def test_blank_primaries_give_no_gamut():
    assert "colour.gamut" not in facts(build.edid(patch={0x19: bytes(10)}))


@given(dumps)
def test_any_bytes_give_unique_printable_facts(dump):
    found = capabilities(decode(dump).display)
    assert len({fact.key for fact in found}) == len(found)
    assert all(fact.text.isprintable() for fact in found)
