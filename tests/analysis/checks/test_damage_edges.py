"""How much evidence each kind of damage needs, and which bytes it is said to cover."""

from functools import reduce
from operator import xor

import pytest

from edid_gui.analysis.checks.damage.landmarks import has_block_header, is_block, is_descriptor, resembles_dtd
from edid_gui.analysis.edid import decode
from tests.build import DTD_1080P, RANGE_LIMITS, cta, data_block, descriptor, edid, extension, text_descriptor
from tests.faults import NAME, PLAIN, SPEAKERS, STEREO, TV, changed, hdmi, tv


def found(dump, rule):
    return [finding for finding in decode(dump).findings if finding.rule == rule]


def timing(width=800, h_blank=200, lines=480, v_blank=20, front=40, sync=40, v_sync=5, border=0, clock=None):
    """A DTD, at about 30 Hz unless `clock` gives its steps of 10 kHz."""
    clock = clock or (width + h_blank) * (lines + v_blank) * 30 // 10_000
    across = [width & 255, h_blank & 255, width >> 8 << 4 | h_blank >> 8]
    down = [lines & 255, v_blank & 255, lines >> 8 << 4 | v_blank >> 8]
    return clock.to_bytes(2, "little") + bytes(
        [*across, *down, front, sync, 0x10 | v_sync, 0, 0, 0, 0, border, 0, 0x1E]
    )


@pytest.mark.parametrize(
    ("plausible", "implausible"),
    [
        (timing(clock=1150), timing(clock=1149)),  # 23 Hz
        (timing(clock=25_000), timing(clock=25_001)),  # 500 Hz
        (timing(h_blank=799), timing(h_blank=800)),
        (timing(v_blank=479), timing(v_blank=480)),
        (timing(lines=200), timing(lines=199)),
        (timing(200, 100), timing(199, 100)),
        (timing(3900, 3100, 3900, 100, clock=64_400), timing(3900, 3100, 3900, 100, clock=64_399)),
        (timing(3900, 100, 3900, 3100, clock=64_400), timing(3900, 100, 3900, 3100, clock=64_399)),
        (timing(), timing()[:17]),
    ],
    ids=bytes.hex,
)
def test_what_resembles_a_dtd(plausible, implausible):
    assert (resembles_dtd(plausible), resembles_dtd(implausible)) == (True, False)


@pytest.mark.parametrize(
    ("landmark", "other"),
    [
        (timing(sync=1), timing(sync=0)),
        (timing(sync=159), timing(sync=160)),
        (timing(v_sync=1), timing(v_sync=0)),
        (timing(v_sync=14, v_blank=15), timing(v_sync=15, v_blank=15)),
        (timing(lines=800), timing(lines=802)),
        (timing(802, lines=482), timing(801, lines=481)),
        (timing(), timing(lines=481)),
        (timing(), timing(border=1)),
        (descriptor(0xF7), descriptor(0xF6)),
        (descriptor(0xFD, byte4=15), descriptor(0xFD, byte4=16)),
        (descriptor(0x10), descriptor(0x10, b"\1")),
    ],
    ids=bytes.hex,
)
def test_what_marks_the_start_of_a_descriptor(landmark, other):
    assert (is_descriptor(landmark, 0), is_descriptor(other, 0)) == (True, False)


def test_a_block_without_a_known_start_needs_a_known_tag_and_its_checksum():
    blocks = [edid(extension([tag, 1]))[128:] for tag in (0x10, 0x11, 0xFF)]
    assert [is_block(block, 0) for block in (*blocks, changed(blocks[0], {9: 1}))] == [True, False, False, False]
    assert not has_block_header(blocks[0], 0)


# The opcodes and lengths are those of VESA's DDC/CI, whose check byte covers the destination and the source address.
@pytest.mark.parametrize("destination", [0x6E, 0xA0])
@pytest.mark.parametrize("message", ["01 10", "03 10 00 32", "07", "0c", "b1", "e2 73 00 00", "f3 00 20"])
def test_each_ddc_ci_request_is_a_stray_write(destination, message):
    request = bytes([0x80 + len(bytes.fromhex(message))]) + bytes.fromhex(message)
    check = reduce(xor, request, destination ^ 0x51)
    (finding,) = found(changed(PLAIN, {0x51: request + bytes([check])}), "stray-write")
    assert finding.span == range(0x51, 0x52 + len(request))
    assert not found(changed(PLAIN, {0x51: request + bytes([check ^ 2])}), "stray-write")


@pytest.mark.parametrize("bit", range(8))
@pytest.mark.parametrize("level", [0, 1])
def test_each_stuck_bit_is_named(bit, level):
    (finding,) = found(bytes(byte & ~(1 << bit) | level << bit for byte in PLAIN), "bad-read")
    assert f"base block bit {bit} is {level}, as" in finding.problem and finding.span == range(128)


@pytest.mark.parametrize(
    ("patch", "span"),
    [
        ({0x0C: b"\xff" * 6}, None),
        ({0x0C: b"\xff" * 7}, range(0x0C, 0x13)),
        ({0x0B: b"\xff" * 5}, range(0x0B, 0x10)),
        ({0x07: b"\xff" * 4}, range(0x07, 0x0B)),
        ({0x7A: b"\xff" * 4}, range(0x7A, 0x7E)),
        ({0x7B: b"\xff" * 4}, range(0x7B, 0x80)),
        ({0x8C: b"\xff" * 4}, range(0x8C, 0x90)),
    ],
    ids=str,
)
def test_a_run_of_ff_outside_a_serial_number_is_a_dropout(patch, span):
    dump = changed(edid(cta()) if max(patch) > 127 else PLAIN, patch)
    assert [finding.span for finding in found(dump, "bad-read")] == ([span] if span else [])


def test_a_read_that_wraps_after_256_bytes_repeats_both_blocks():
    (finding,) = found(edid(cta(hdmi()), patch={126: 3}) * 2, "block-wrapped")
    assert finding.span == range(256, 384) and len(finding.nodes) == 2
    (other,) = found(TV[:128] + PLAIN, "block-wrapped")
    assert "is another base block" in other.problem


@pytest.mark.parametrize(
    ("dump", "words"),
    [
        (
            PLAIN[:0x20] + PLAIN[0x21:],
            "at 0x35 instead of 0x36: somewhere in bytes 0x08–0x34, 1 byte was lost, and the rest slid down.",
        ),
        (
            PLAIN[:0x50] + b"AB" + PLAIN[0x50:],
            "at 0x5C instead of 0x5A: somewhere in bytes 0x48–0x5B, 2 bytes were inserted, and the rest slid up.",
        ),
        (TV[:0x7A] + TV[0x7B:], "next block is at 0x7F instead of 0x80: somewhere in bytes 0x6C–0x7E, 1 byte was lost"),
        (TV[:0x10] + TV[0x50:], "64 bytes were lost"),
        (tv(hdmi())[:0x86] + tv(hdmi())[0x87:] + b"\xff", "checksum of block 1 is at 0xFE instead of 0xFF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_slip_is_placed_between_two_landmarks(dump, words):
    (finding,) = found(dump, "bad-read")
    assert words in finding.problem and "bytes short" not in finding.problem


@pytest.mark.parametrize(
    ("text", "words"),
    [(b"LobbyWallPanel", "14 bytes: it spills over"), (b"LobbyWallPa\n", "12 bytes: it is not padded")],
)
@pytest.mark.parametrize("extensions", [0, 7])
def test_a_text_of_the_wrong_length_is_measured(text, words, extensions):
    whole = edid(*[cta()] * extensions, descriptors=(DTD_1080P, NAME, RANGE_LIMITS, text_descriptor(0xFF, b"A7")))
    content = whole[:0x4D] + text + whole[0x5A:127]
    (finding,) = found(content + bytes([-sum(content) % 256]) + whole[128:], "block-length")
    assert f"at 0x4D has {words}" in finding.problem and finding.span == range(0x4D, 0x4D + len(text))


@pytest.mark.parametrize(
    ("swallowed", "named"),
    [
        (SPEAKERS, "speaker allocation"),
        (data_block(4, [1, 0, 0, 0]), None),
        (data_block(2, [16, 4]), "VIC modes"),
        (data_block(2, [16]), None),
        (data_block(5, [0, 0, 0]), None),
    ],
)
def test_only_a_block_of_a_fitting_length_counts_as_swallowed(swallowed, named):
    (finding,) = found(edid(cta(b"\x3f" + STEREO[1:], swallowed)), "data-block-overrun")
    losses = finding.problem.partition("Lost with it: ")[2]
    assert named in losses if named else losses == "the audio formats."


def test_a_checksum_points_to_errors_before_warnings():
    assert "is probably what is wrong, not the checksum: see dtd-stereo at 0x47." in (
        found(changed(PLAIN, {0x47: 0x3E, 0x5F: 80}), "checksum")[0].problem
    )
    assert "The cause may be range-limits-inverted at 0x5F." in found(changed(PLAIN, {0x5F: 80}), "checksum")[0].problem
    assert found(changed(edid(patch={0x0C: 7}), {0x47: 0x5E}), "checksum")[0].related == ()


def test_every_block_of_three_may_lack_its_checksum():
    whole = edid(cta(hdmi()), cta(STEREO))
    (finding,) = found(b"".join(whole[at : at + 127] for at in range(0, 384, 128)), "block-length")
    assert finding.problem.startswith("The base block has 127 bytes")


def test_a_blank_block_is_marked_in_every_bit():
    (finding,) = found(TV[:128] + bytes(128), "block-blank")
    assert finding.bits == tuple((offset, 0xFF) for offset in range(128, 256))


def test_a_dump_that_lacks_its_extension_as_well_as_a_checksum_is_cut_short():
    assert found(TV[:127], "truncated") and not found(TV[:127], "block-length")
