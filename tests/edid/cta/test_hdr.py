import pytest
from pytest import approx

from edid_gui.edid.model import ValueRefusedError
from tests.edid.cta.blocks import edited, extended, flags, read, rows, values


def test_static_metadata():
    group = read(extended(0x06, "0d 01 80 60 33"))
    assert group.text == "SDR, PQ, HLG, up to 800 cd/m²"
    assert values(group, "max_luminance", "max_average", "min_luminance") == [800, 400, 0.32]


def test_luminance_is_optional_and_never_taken_from_the_next_block():
    group = read(extended(0x06, "05 01"), extended(0x05, "c000"))
    assert group.complete
    assert group.field("max_luminance") is None


def test_luminance_code_0_is_not_an_amount():
    group = read(extended(0x06, "05 01 00 00 ff"))
    assert (group.text_of("max_luminance"), group.text_of("min_luminance")) == ("not given", "1 % of the maximum")
    assert group.tree.summary.hdr_max_luminance is None


def test_luminance_is_set_in_candelas():
    group = read(extended(0x06, "05 01 80 00 00"))
    assert edited(group, "max_luminance", "1600 cd/m²").raw("max_luminance") == 160
    assert edited(group, "min_luminance", 0.32).raw("min_luminance") == 0x33
    with pytest.raises(ValueRefusedError, match=r"nearest value is 993\.486"):
        edited(group, "max_luminance", 1000)


def test_dynamic_metadata():
    assert rows(read(extended(0x07, "03 0400 01  03 0200 51  02 0300  05 0100"))) == [
        ("SMPTE ST 2094-40", "version 1"),
        ("SL-HDR (ETSI TS 103 433)", "version 1, SL-HDR1, SL-HDR3"),
        ("H.265 colour remapping", "supported"),
        ("SMPTE ST 2094-10", "cut short"),
    ]


def test_tone_mapping_to_a_standard_model():
    assert read(extended(0x7A, "41")).text == "general model in HDR range"
    group = read(extended(0x7A, "81 d2"))
    assert (group.complete, group.text_of("hgig_peak"), group.text_of("gamut")) == (True, "1000 cd/m²", "BT.2020")
    assert flags(group) == {"display_model", "use_hgig"}


def test_tone_mapping_to_the_display_itself():
    group = read(extended(0x7A, "81 20  d084 803e c233 c486 4c1d b80b 133d 4240  20 82  81 c0"))
    assert (
        group.text_of("primaries") == "red (0.68, 0.32), green (0.265, 0.69), blue (0.15, 0.06), white (0.313, 0.329)"
    )
    assert values(group, "min_luminance", "full_frame_peak") == approx([0.0054, 100], rel=0.02)
    assert group.number("window1.peak") == approx(985, abs=1)
    assert group.text_of("window1").endswith("over 5% of the screen")
