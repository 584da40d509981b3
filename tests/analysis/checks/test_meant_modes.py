"""Faults where one flag changes a mode or an input, and the repairs that must not make them worse."""

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.editing.repair import mend, repairs
from tests.build import DTD_1080I, DTD_1080P, RANGE_LIMITS, data_block, edid
from tests.faults import (
    DIGITAL_1_4,
    DTD_480_FRAME,
    MONITOR,
    NAME,
    PLAIN,
    SOUND,
    STEREO,
    TV,
    changed,
    forum,
    hdmi,
    tube,
    tv,
    tv_block,
    vics,
    with_dtd,
    with_vrr,
)

DTD_1080_FRAME = changed(DTD_1080P, {0: DTD_1080I[:2], 17: 0x9E})


def rules(dump):
    return [finding.rule for finding in decode(dump).findings]


def offered(dump):
    return [repair.rule for repair in repairs(decode(dump))]


def fixed(dump, rule):
    return mend(decode(dump), [rule])[0].dump


@pytest.mark.parametrize("patch", [{}, {6: 22, 10: 0x43}], ids=["all figures", "active lines only"])
def test_frame_lines_are_halved(patch):
    dump = tube(changed(DTD_480_FRAME, patch))
    assert "stray-interlace" not in rules(dump)
    timing = decode(fixed(dump, "interlace-frame-lines")).modes[0].timing
    assert (timing.height, timing.v_total, timing.v_front, timing.v_sync) == (480, 525, 4, 3)


def test_frame_lines_stay_where_linux_would_show_half_the_picture():
    dump = tube(changed(DTD_480_FRAME, {2: 0xC0, 3: 0x9A}))  # 704 wide
    assert "interlace-frame-lines" in rules(dump)
    assert offered(dump) == []


def test_a_15_khz_dtd_needs_no_range_limits_to_be_understood():
    assert rules(DTD_480_FRAME) == ["interlace-frame-lines"]


@pytest.mark.parametrize(("lowest_hz", "rule"), [(30, "stray-interlace"), (31, "interlace-frame-lines")])
def test_the_range_limits_tell_1080i_from_1080p30(lowest_hz, rule):
    found = rules(edid(descriptors=(DTD_1080_FRAME, NAME, changed(RANGE_LIMITS, {5: lowest_hz}))))
    assert {"stray-interlace", "interlace-frame-lines"} & set(found) == {rule}


@pytest.mark.parametrize(
    ("flags", "rule"), [(0xFF, "stray-interlace"), (0xBE, "stray-interlace"), (0x3E, "dtd-stereo")]
)
def test_stereo_bits_are_cleared(flags, rule):
    assert fixed(with_dtd({17: flags}), rule) == PLAIN


def test_a_nonsense_dtd_that_linux_drops_is_not_set_free():
    assert offered(with_dtd({17: 0x3E, 9: 200})) == []


@pytest.mark.parametrize(
    ("blocks", "is_found"),
    [((hdmi(0, 68),), True), ((hdmi(0, 60), forum()), False), ((hdmi(0, 60), forum(120, 0x80, 0x60)), False)],
)
def test_a_high_vic_is_doubted_only_if_it_is_far_beyond_the_link(blocks, is_found):
    assert ("vic-native-bit" in rules(tv(*blocks, video=vics(16, 218)))) is is_found


def test_the_native_bit_is_cleared_unless_the_link_is_too_slow_for_the_result():
    assert fixed(tv(hdmi(), video=vics(16, 0xDF)), "vic-native-bit") == tv(hdmi(), video=vics(16, 95))
    assert offered(tv(hdmi(0, 34), video=vics(16, 0xDF))) == []


def test_a_digital_input_in_edid_1_4_does_not_gain_ycbcr():
    mended = fixed(edid(tv_block(hdmi()), revision=4, patch={0x14: 0x0E}), "analog-with-hdmi")
    assert (mended[0x14], mended[0x18]) == (0x80, 0x06)


def test_displayport_needs_no_hdmi_block_for_audio():
    assert "audio-without-hdmi" not in rules(edid(tv_block(STEREO), revision=4, patch=DIGITAL_1_4))


def test_equal_vrr_ranges_are_no_finding():
    assert "vrr-ranges-differ" not in rules(with_vrr(48, 48))


@pytest.mark.parametrize(
    "fragment",
    [TV[128:], MONITOR[128:], SOUND["mapped"][128:256], SOUND["override"][128:256], tv(STEREO)[128:], DTD_1080P, NAME],
)
def test_a_fragment_of_a_sound_edid_has_no_findings(fragment):
    assert decode(fragment).fragment
    assert rules(fragment) == []


def test_a_lone_extension_is_checked_and_is_not_called_the_base_block():
    lone = changed(tv(data_block(4, [1, 0, 0]))[128:], {127: 0})
    assert decode(lone).findings[0].problem.startswith("The extension sums to")
    assert "the checksum of the extension" in repairs(decode(lone))[0].description
