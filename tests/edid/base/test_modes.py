"""The base block's established timings, standard timings and DTDs."""

from fractions import Fraction

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.timing.tables import VICS
from tests import build
from tests.edits import values

CVT_LIMITS = build.descriptor(0xFD, bytes.fromhex("384c1e5311 04 11 00 00 f8 18 00 3c"))


def modes(origin, **options):
    return [mode for mode in decode(build.edid(**options)).modes if mode.origin == origin]


def test_established_timings():
    names = [str(mode) for mode in modes("established", patch={0x23: b"\x80\x10\xff"})]
    assert names == ["720×400 @ 70.082 Hz", "1024×768i @ 86.958 Hz", "1152×870 @ 75.062 Hz"]


@pytest.mark.parametrize(
    ("revision", "code", "expected"),
    [
        (3, "d1c0", [("DMT 0x52", 1920, 1080)]),
        (3, "7100", [("GTF", 1152, 720)]),
        (2, "7100", [("GTF", 1152, 1152)]),
        (1, "7140", [("Standard timing", 1152, 864)]),
        (3, "0101", []),
        (3, "0000", []),
    ],
)
def test_standard_timings(revision, code, expected):
    found = modes("standard", revision=revision, patch={0x26: bytes.fromhex(code)})
    assert [(mode.name, mode.width, mode.height) for mode in found] == expected
    assert all((mode.timing is None) == (revision < 2) for mode in found)


@pytest.mark.parametrize(("revision", "names"), [(3, ["GTF"]), (4, ["CVT", "GTF"])])
def test_a_cvt_display_takes_a_standard_timing_by_both_formulas(revision, names):
    found = modes("standard", revision=revision, descriptors=[build.DTD_1080P, CVT_LIMITS], patch={0x26: b"\x71\x40"})
    assert [mode.name for mode in found] == names


def test_cvt_without_standard_blanking_leaves_a_standard_timing_to_gtf():
    limits = CVT_LIMITS[:15] + bytes([CVT_LIMITS[15] & ~0x08]) + CVT_LIMITS[16:]
    found = modes("standard", revision=4, descriptors=[build.DTD_1080P, limits], patch={0x26: b"\x71\x40"})
    assert [mode.name for mode in found] == ["GTF"]


def dtd(data):
    return decode(build.edid(descriptors=[data])).node("base.dtd1")


def test_progressive_and_interlaced_dtds():
    first, second = modes("dtd", descriptors=[build.DTD_1080P, build.DTD_1080I])
    assert (first.timing, second.timing, second.timing.v_total) == (VICS[16].timing, VICS[5].timing, 1125)
    assert values(first.node, "width_mm", "height_mm") == [531, 299]


@pytest.mark.parametrize(("revision", "features", "preferred"), [(2, 0x08, False), (3, 0x0A, True), (4, 0x08, True)])
def test_when_the_first_dtd_is_preferred(revision, features, preferred):
    assert modes("dtd", revision=revision, patch={0x18: features})[0].preferred == preferred


def test_borders_are_part_of_the_blanking():
    (mode,) = modes("dtd", descriptors=[build.DTD_1080P[:15] + b"\x08\x02\x1e"])
    assert (mode.timing.h_back, mode.timing.v_back, mode.refresh) == (132, 32, Fraction(60))


@pytest.mark.parametrize(
    ("flags", "keys"),
    [(0x06, ["serrated", "sync_on_rgb"]), (0x16, ["serrated", "h_polarity"]), (0x1E, ["h_polarity", "v_polarity"])],
)
def test_the_sync_type_decides_the_last_flags(flags, keys):
    assert [field.key for field in dtd(build.DTD_1080P[:17] + bytes([flags])).set_flags()] == keys


def test_a_slow_clock_is_not_a_mode():
    assert dtd(b"\x01\x01" * 9).text == "not a mode: the clock is below 10 MHz"
    assert modes("dtd", descriptors=[b"\x01\x01" * 9]) == []


def test_a_clock_with_no_raster_is_not_a_mode():
    empty = b"\x00\x1a" + bytes(16)
    assert (dtd(empty).text, modes("dtd", descriptors=[empty])) == ("not a mode: the raster is empty", [])
