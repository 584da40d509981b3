import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.displayid.detailed_timings import TYPE_1_TIMING, TYPE_2_TIMING, TYPE_7_TIMING
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import ValueRefusedError
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.timings.encoding import (
    encode_dtd,
    encode_type_1,
    encode_type_7,
    lone_descriptor,
    set_timing,
    stored_timing,
)
from tests import build

FULL_HD = VICS[16].timing
ENCODERS = [(DTD, encode_dtd, 10_000), (TYPE_1_TIMING, encode_type_1, 10_000), (TYPE_7_TIMING, encode_type_7, 1000)]


def read(structure, data):
    return stored_timing(lone_descriptor(structure, data))


def test_known_descriptors():
    assert encode_dtd(FULL_HD).hex() == "023a801871382d40582c450000000000001e"
    assert encode_dtd(VICS[5].timing, build.DTD_1080P) == build.DTD_1080I
    assert encode_type_1(FULL_HD).hex() == "013a00047f07170157802b0037042c0003800400"
    assert encode_type_7(FULL_HD).hex() == "134402047f07170157802b0037042c0003800400"


@pytest.mark.parametrize(("structure", "encode", "step"), ENCODERS)
@given(
    figures=st.tuples(*[st.integers(1, 31)] * 6),
    size=st.tuples(st.integers(2, 4095), st.integers(1, 2047)),
    clock=st.integers(10_000_000, 655_350_000),
    flags=st.tuples(*[st.booleans()] * 3),
)
def test_a_timing_reads_back_with_only_its_clock_rounded(structure, encode, step, figures, size, clock, flags):
    timing = Timing(size[0], 2 * size[1], clock, *figures, *flags)
    stored = read(structure, encode(timing))
    assert abs(stored.pixel_clock_hz - clock) <= step / 2
    assert stored._replace(pixel_clock_hz=clock) == timing


def test_type_7_holds_every_standard_timing_that_has_a_front_porch():
    for timing in (standard.timing for standard in (*VICS.values(), *DMTS.values()) if standard is not DMTS[0x0F]):
        stored = read(TYPE_7_TIMING, encode_type_7(timing))
        assert (stored.h_total, stored.v_total, stored.refresh) == (timing.h_total, timing.v_total, timing.refresh)
        assert stored.h_front == timing.h_front + timing.h_border


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        ({"h_sync": 1024}, "Horizontal sync: 1024 is out of range; the range is 0 to 1023 pixels"),
        ({"v_front": 64}, "Vertical front porch: 64 .* 0 to 63 lines"),
        ({"width": 4096}, "Horizontal active: 4096 .* 0 to 4095"),
        ({"pixel_clock_hz": 655_400_000}, "Pixel clock: .* to 655.35 MHz"),
        ({"pixel_clock_hz": 655_355_000}, "Pixel clock: .* to 655.35 MHz"),
        ({"pixel_clock_hz": 9_000_000}, "9 is out of range; the range is 10 to 655.35 MHz"),
        ({"h_back": -1}, "Horizontal back porch: -1"),
        ({"h_front": -1}, "Horizontal front porch: -1"),
        ({"interlaced": True, "height": 1081}, "even number"),
        ({"interlaced": True, "half_line": False}, "1171 lines, not 1170"),
    ],
)
def test_what_a_dtd_cannot_hold_is_refused(change, refusal):
    with pytest.raises(ValueRefusedError, match=refusal):
        encode_dtd(FULL_HD._replace(**change))


def test_displayid_has_no_zero_porch():
    with pytest.raises(ValueRefusedError, match=r"front porch: 0 .* 1 to 32768"):
        encode_type_7(DMTS[0x0F].timing)


def test_vic_39_is_the_one_dtd_without_a_half_line():
    assert read(DTD, encode_dtd(VICS[39].timing)) == VICS[39].timing


def test_a_template_keeps_size_stereo_and_sync_type():
    analog_stereo = build.DTD_1080P[:17] + b"\x25"
    assert encode_dtd(VICS[4].timing, analog_stereo)[12:] == analog_stereo[12:]
    preferred_stereo = bytes([0, 0, 0, 0xA0]).ljust(20, b"\0")
    assert encode_type_7(DMTS[0x10].timing, preferred_stereo)[3] == 0xA2  # and 4:3
    with pytest.raises(ValueRefusedError, match="18 bytes, not 3"):
        encode_dtd(FULL_HD, b"abc")


@pytest.mark.parametrize("structure", [DTD, TYPE_1_TIMING, TYPE_7_TIMING])
def test_setting_a_timing_changes_only_its_descriptor_and_the_checksums(structure):
    blocks = build.displayid_block(0x03, encode_type_1(FULL_HD)), build.displayid_block(0x22, encode_type_7(FULL_HD))
    before = build.edid(build.displayid(blocks[0], version=0x13), build.displayid(blocks[1])) + b"tail"
    group = decode(before).first(structure)
    after = set_timing(group, VICS[4].timing)
    checksums = list(find_checksums(after))
    changed = {offset for offset, (old, new) in enumerate(zip(before, after, strict=True)) if old != new}
    assert changed <= {*range(group.start, group.end), *(checksum.offset for checksum in checksums)}
    assert all(checksum.holds(after) for checksum in checksums)
    assert stored_timing(decode(after).first(structure)) == VICS[4].timing


def test_type_2_refuses_a_figure_between_its_steps():
    group = lone_descriptor(TYPE_2_TIMING, bytes(11))
    with pytest.raises(ValueRefusedError, match="Horizontal sync: 44 cannot be stored"):
        set_timing(group, FULL_HD)


@given(st.binary(min_size=18, max_size=18))
def test_setting_the_same_timing_changes_nothing(data):
    assert encode_dtd(read(DTD, data), data) == data


def test_other_groups_are_refused():
    with pytest.raises(ValueRefusedError, match="not a whole detailed timing"):
        set_timing(decode(build.edid()).blocks[0], FULL_HD)
    with pytest.raises(ValueRefusedError, match="not a whole detailed timing"):
        set_timing(decode(build.edid()[:60]).first(DTD), FULL_HD)
