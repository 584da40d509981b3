"""Each kind of damage gets its own name, in several shapes, and its repair gives back the sound EDID."""

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import with_checksums
from edid_gui.editing.repair import mend, repairs
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from tests.build import DTD_1080P, RANGE_LIMITS, descriptor, edid, text_descriptor
from tests.faults import (
    DTD_720P,
    MONITOR,
    NAME,
    OFFSET_SHORT,
    PLAIN,
    SOUND,
    STEREO,
    TV,
    changed,
    extended,
    hdmi,
    tv,
    tv_block,
)

SERIAL = text_descriptor(0xFF, b"AB12CD345678")
NUMBERED = edid(descriptors=(DTD_1080P, NAME, RANGE_LIMITS, SERIAL), patch={0x0C: b"\1\2\3\4"})


def rules(dump):
    return [finding.rule for finding in decode(dump).findings]


def finding(dump, rule):
    return next(finding for finding in decode(dump).findings if finding.rule == rule)


def fixed(dump, *named):
    return mend(decode(dump), named)[0].dump


def sealed(content):
    return content + bytes([-sum(content) % 256])


@pytest.mark.parametrize(("start", "length"), [(0x19, 4), (0x40, 16), (0x84, 6), (0xA8, 8)])
def test_a_run_of_ff_is_a_bad_read_and_gets_no_new_checksum(start, length):
    dump = changed(TV, {start: b"\xff" * length})
    assert finding(dump, "bad-read").span == range(start, start + length)
    assert "checksum" not in [repair.rule for repair in repairs(decode(dump))]


def test_three_ff_or_a_right_checksum_make_no_bad_read():
    assert "bad-read" not in rules(changed(TV, {0x19: b"\xff" * 3}))
    assert "bad-read" not in rules(edid(patch={0x19: b"\xff" * 8}))


def test_ff_at_the_unused_end_of_a_cta_block_can_be_sealed():
    assert "stays damaged (bad-read)" in repairs(decode(TV[:0xE0] + b"\xff" * 32))[0].caveat


@pytest.mark.parametrize("whole", [PLAIN, TV, PLAIN * 2, SOUND["mapped"]], ids=len)
@pytest.mark.parametrize("offset", [1, 4, 8, 77, 127])
def test_a_shifted_read_is_turned_back(whole, offset):
    dump = whole[offset:] + whole[:offset]
    assert rules(dump) == ["read-shifted"]
    assert fixed(dump) == whole


def test_a_read_that_began_at_the_extension_is_shifted():
    assert fixed(TV[128:] + TV[:128]) == TV


def test_a_shifted_read_may_have_an_unwritten_extension():
    whole = TV[:128] + b"\xff" * 128
    assert repairs(decode(whole[8:] + whole[:8]))[0].dump == whole


def test_only_right_checksums_prove_a_shift():
    damaged = changed(TV, {0xF0: 1})
    assert "read-shifted" not in rules(damaged[8:] + damaged[:8])
    assert "read-shifted" not in rules(b"\x55" * 128 + PLAIN)


@pytest.mark.parametrize("filling", [b"", b"\xff"])
@pytest.mark.parametrize("count", [2, 5, 16, 18])
@pytest.mark.parametrize(("whole", "start"), [(TV, 0x20), (TV, 0x4A), (TV, 0x88), (NUMBERED, 0x20)])
def test_several_lost_bytes_are_counted(whole, start, count, filling):
    dump = whole[:start] + whole[start + count :] + filling * count
    assert f"{count} bytes were lost" in finding(dump, "bad-read").problem


def test_losses_in_several_places_are_all_told():
    problem = finding(TV[:0x20] + TV[0x21:0x50] + TV[0x52:0xF0] + TV[0xF1:], "bad-read").problem
    assert "1 byte was lost" in problem and "2 more bytes were lost" in problem and "4 bytes short" in problem


def test_a_read_that_stops_inside_a_byte_lost_nothing():
    assert "reads FF" in finding(TV[:0xF0] + b"\x0f" + b"\xff" * 15, "bad-read").problem


@pytest.mark.parametrize("dtds", [[], [DTD_720P]])
@pytest.mark.parametrize("cut_off", [2, 4, 10])
def test_a_short_dtd_offset_is_named_and_raised(dtds, cut_off):
    whole = tv(hdmi(), extended(6, 5, 1), dtds=dtds)
    dump = with_checksums(changed(whole, {130: whole[130] - cut_off}))
    assert [rule for rule in rules(dump) if rule != "data-block-overrun"] == ["dtd-offset-short"]
    assert (fixed(dump), fixed(dump, "dtd-offset-short")) == (dump, whole)


def test_a_short_dtd_offset_says_what_it_cuts_off():
    assert "cuts off the audio data block and the HDMI" in finding(OFFSET_SHORT, "dtd-offset-short").problem


def test_an_odd_dtd_is_not_taken_for_data_blocks():
    no_sync = bytes.fromhex("565e00a0a0a0295030000000132b2100001e")
    assert "dtd-offset-short" not in rules(tv(hdmi(), dtds=[no_sync]))


@pytest.mark.parametrize(
    ("whole", "dump"),
    [
        (PLAIN, PLAIN[:127]),
        (TV, TV[:255]),
        (TV, TV[:127] + TV[128:]),
        (TV, TV[:127] + TV[128:255]),
        (MONITOR, MONITOR[:255]),
    ],
)
def test_absent_checksums_are_added_on_request(whole, dump):
    assert rules(dump) == ["block-length"]
    assert (fixed(dump), fixed(dump, "block-length")) == (dump, whole)


def test_a_lost_byte_is_not_an_absent_checksum():
    assert "block-length" not in rules(PLAIN[:0x7C] + PLAIN[0x7D:])
    assert "block-length" not in rules(TV[:0xF0] + TV[0xF1:])


@pytest.mark.parametrize("extensions", [(), (tv_block(hdmi()),)], ids=["alone", "extended"])
@pytest.mark.parametrize("slot", [1, 3])
@pytest.mark.parametrize(
    ("written", "kept"),
    [(b"LobbyWallPanel", b"LobbyWallPane"), (b"LobbyWallPanel7\n", b"LobbyWallPane"), (b"Hall\n", b"Hall")],
)
def test_a_text_of_the_wrong_length_is_fitted(extensions, slot, written, kept):
    slots = [DTD_1080P, RANGE_LIMITS, descriptor(0x10)]
    slots.insert(slot, text_descriptor(0xFC, kept))
    whole, start = edid(*extensions, descriptors=slots), 0x3B + 18 * slot
    dump = sealed(whole[:start] + written + whole[start + 13 : 127]) + whole[128:]
    assert rules(dump) == ["block-length"]
    assert f"has {len(written)} bytes" in finding(dump, "block-length").problem
    assert fixed(dump, "block-length") == whole


def test_a_name_that_ran_over_the_count_is_cut_back():
    whole = edid(descriptors=(DTD_1080P, RANGE_LIMITS, SERIAL, text_descriptor(0xFC, b"LobbyWallPane")))
    assert fixed(sealed(whole[:126] + b"l"), "block-length") == whole


def test_a_name_that_pushed_a_descriptor_out_has_no_repair():
    dump = sealed((PLAIN[:0x4D] + b"LobbyWallPanelNumber" + PLAIN[0x5A:])[:127])
    assert rules(dump) == ["block-length"]
    assert repairs(decode(dump)) == []


@pytest.mark.parametrize(
    "patch",
    [
        {0x0C: bytes(4), 0x71: bytes(12)},
        {0x0C: b"\xff" * 4, 0x71: b"\xff" * 13},
        {0x71: b"0" * 12},
        {0x75: b"XXXX"},
        {0x0C: b"****"},
    ],
)
def test_blanked_serials_explain_the_checksum(patch):
    dump = changed(NUMBERED, patch)
    assert [cause.rule for cause in finding(dump, "checksum").related] == ["serial-blanked"]
    assert "serial-blanked" not in rules(with_checksums(dump))


@pytest.mark.parametrize("patch", [{0x0C: bytes(4)}, {0x0C: b"\1" * 4}, {0x75: b"XXX"}])
def test_serials_that_a_maker_could_have_written_are_not_called_blanked(patch):
    assert "serial-blanked" not in rules(changed(NUMBERED, patch))


def test_a_masked_serial_is_blanked_whatever_stands_in_for_it():
    (blanked,) = (each for each in decode(NUMBERED, unknown=(0x0D,)).findings if each.rule == "serial-blanked")
    assert [node.id for node in blanked.nodes] == ["base.identity.serial"]


def test_a_zero_serial_is_blamed_only_if_it_is_the_only_serial_and_the_only_suspect():
    assert rules(changed(PLAIN, {0x0A: 2})) == ["checksum", "serial-blanked"]
    assert "serial-blanked" not in rules(changed(NUMBERED, {0x0C: bytes(4)}))
    assert "serial-blanked" not in rules(changed(PLAIN, {126: 1}))


def test_a_word_in_place_of_the_serial_text_is_a_blanking():
    assert "serial-blanked" in rules(changed(NUMBERED, {113: b"REDACTED\n    "}))


def test_ff_in_the_middle_of_a_serial_text_is_a_dropout():
    assert finding(changed(NUMBERED, {115: b"\xff" * 6}), "bad-read").span == range(115, 121)


@pytest.mark.parametrize("whole", [TV * 2, PLAIN * 2, edid(TV[128:], TV[128:])], ids=["twice", "small", "three blocks"])
@pytest.mark.parametrize("offset", [1, 40, 127])
def test_a_shifted_read_of_any_length_opens_and_is_turned_back(whole, offset):
    (found,) = read_edids(whole[offset:] + whole[:offset])
    assert fixed(found.data) == whole


@pytest.mark.parametrize("extension", [TV[128:], TV[168:] + TV[128:168]], ids=["base", "both"])
def test_a_read_that_wrapped_inside_each_block_is_turned_back(extension):
    (found,) = read_edids(TV[40:128] + TV[:40] + extension)
    assert "began at offset 0x28" in finding(found.data, "read-shifted").problem
    assert fixed(found.data) == TV


def test_a_read_from_the_wrong_offset_that_misses_the_header_is_refused_as_such():
    with pytest.raises(EdidError, match="began at the wrong offset"):
        read_edids(TV[40:168])


def test_a_lost_byte_is_found_though_the_next_block_makes_up_the_sum():
    assert TV[54] == TV[128]
    assert "1 byte was lost" in finding(TV[:54] + TV[55:], "bad-read").problem


def test_a_long_name_that_overwrites_the_next_descriptor():
    whole = edid(descriptors=(DTD_1080P, text_descriptor(0xFC, b"Thirteen char"), RANGE_LIMITS))
    nearly, wholly = (sealed(changed(whole, {90: rest})[:127]) for rest in (b"s\n", b"acters\n"))
    assert fixed(nearly, "block-length") == whole
    assert "overwrites the next descriptor" in finding(wholly, "block-length").problem
    assert fixed(wholly, "block-length") == wholly


@pytest.mark.parametrize("added", ["41 61", "65 b91400 0400"], ids=["one VIC", "unknown vendor"])
def test_a_short_dtd_offset_is_found_after_a_block_of_any_kind(added):
    block = bytes.fromhex(added)
    short, raised = (
        edid(sealed((bytes([2, 3, offset, 0]) + STEREO + block + DTD_1080P).ljust(127, b"\0")))
        for offset in (8, 8 + len(block))
    )
    assert fixed(short, "dtd-offset-short") == raised


def test_a_checksum_points_to_a_count_only_if_that_explains_the_sum():
    assert [cause.rule for cause in finding(changed(PLAIN, {126: 1}), "checksum").related] == ["blocks-missing"]
    assert finding(changed(edid(TV[128:], patch={0x0C: 5, 0x10: 60})[:128], {0x0A: 9}), "checksum").related == ()


def test_an_overrun_does_not_call_lost_what_is_declared_elsewhere():
    overrun = b"\x3f" + STEREO[1:]
    assert "Lost with it: the audio formats" in finding(tv(hdmi(), overrun), "data-block-overrun").problem
    assert "Lost" not in finding(tv(hdmi(), STEREO, overrun), "data-block-overrun").problem


def test_the_checksum_of_a_section_that_is_cut_short_has_its_byte():
    for length in range(129, 256):
        assert all(each.bits for each in decode(changed(MONITOR, {130: 0, 133: 9})[:length]).findings)


def test_no_repair_spoils_the_checksum_by_which_linux_mends_a_header():
    dump = changed(edid(patch={0x10: 60}), {1: 0x7F})
    accepted = {repair.rule: decode(repair.dump).linux.accepted for repair in repairs(decode(dump))}
    assert accepted == {"header-damaged": True, "week-invalid": True}
    assert fixed(dump, "week-invalid") == edid(patch={0x10: 0})


@pytest.mark.parametrize(
    "dtd",
    ["e77c70a0d0a029503020 3a00 000000 0000 1a", "cd4600a0a0381f403020 3a00 000000 0000 1a"],
    ids=["3440x1440", "2560x1080"],
)
def test_a_stray_interlace_bit_is_found_on_an_ultrawide_mode(dtd):
    sound = bytes.fromhex(dtd)
    stray = edid(descriptors=(sound[:-1] + b"\x9a", NAME))
    assert fixed(stray, "stray-interlace") == edid(descriptors=(sound, NAME))
