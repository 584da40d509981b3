"""Lone extensions and descriptors, and damaged EDIDs that must reach the decoder whole."""

from random import Random

import pytest

from edid_gui.edid.checksums import with_checksums
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.fragments import is_fragment
from tests import build
from tests.formats.readers import texts
from tests.formats.readers.notes import annotated
from tests.formats.readers.texts import PANEL, TV, kernel_log, packed, rows

CTA = TV[128:]
DISPLAYID = build.edid(build.displayid(build.displayid_block(0x22, bytes(range(1, 21)))))[128:]
WRITERS = [
    bytes,
    bytes.hex,
    rows,
    lambda data: f"Is this right?\n{rows(data, '{cells},', '0x{:02X}', ', ', 12)}10 thanks",
    lambda data: rows(data, "{at:08x}: {cells}  {gutter}"),
    lambda data: str(list(data)),
    kernel_log,
    repr,
]
NAMED = build.edid(descriptors=(*build.DESCRIPTORS, build.text_descriptor(0xFE, b"LobbyWallPanel")))


def dumps(content):
    return [found.data for found in read_edids(content.encode() if isinstance(content, str) else content)]


def timing(width=1920, height=1080, clock=14850, border=0):
    data = bytearray(build.DTD_1080P)
    data[:3] = clock.to_bytes(2, "little") + bytes([width & 0xFF])
    data[4:6] = width >> 8 << 4 | 1, height & 0xFF
    data[7] = height >> 8 << 4
    data[15:17] = border, border
    return bytes(data)


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    "data",
    [CTA, CTA[:127] + b"\1", DISPLAYID, CTA + DISPLAYID, build.DTD_1080I, build.RANGE_LIMITS],
    ids=["CTA", "wrong checksum", "DisplayID", "two blocks", "timing", "range limits"],
)
def test_fragments_open(write, data):
    assert dumps(write(data)) == [data]


@pytest.mark.parametrize("write", [texts.b64, texts.intel_hex, texts.gdb, packed])
def test_an_extension_opens_in_other_forms(write):
    assert dumps(write(CTA)) == [CTA]


def test_an_extension_that_is_quoted_twice_is_one():
    assert dumps(f"{rows(CTA)}Once more:\n{rows(CTA)}") == [CTA]


def test_a_timing_opens_field_by_field():
    assert dumps(annotated(build.DTD_1080P, spans=[(0, 2), (2, 8), (8, 17), (17, 18)])) == [build.DTD_1080P]


@pytest.mark.parametrize(
    ("opens", "refused"),
    [
        (timing(width=160), timing(width=158)),
        (timing(height=120), timing(height=119)),
        (timing(border=8), timing(border=9)),
        (timing(clock=2475), timing(clock=2474)),  # 10 Hz
        (timing(640, 120, clock=15195), timing(640, 120, clock=15196)),  # 1001 Hz
    ],
)
def test_limits_of_a_plausible_timing(opens, refused):
    assert (is_fragment(opens), is_fragment(refused)) == (True, False)


def test_random_bytes_are_no_fragment():
    random = Random(1)
    assert not any(is_fragment(random.randbytes(size)) for size in (18, 128) for _ in range(5000))


def test_a_tag_and_a_checksum_alone_are_not_enough():
    block = with_checksums(PANEL[:126] + b"\1\0\2\3\x20" + bytes(range(3, 128)))[128:]
    with pytest.raises(EdidError, match="starts like an extension block, but is not laid out as one"):
        dumps(rows(block))


def test_the_extension_of_a_damaged_dump_is_no_fragment():
    with pytest.raises(EdidError, match="does not start with the header"):
        dumps(rows(TV[16:128]) + "\n" + rows(CTA))


def test_a_fragment_beside_an_edid_is_only_a_quotation():
    assert dumps(f"{rows(PANEL)}\nI would like\n{build.DTD_1080P.hex(' ')}") == [PANEL]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    "data",
    [
        PANEL[8:] + PANEL[:8],
        PANEL[3:] + PANEL[:3],
        TV[200:] + TV[:200],
        PANEL[:127],
        TV[:255],
        NAMED[:126] + b"l\0\x56",
    ],
    ids=["shifted", "shifted inside the header", "two blocks shifted", "no checksum", "no last checksum", "long text"],
)
def test_shifted_and_miswritten_edids_open_whole(write, data):
    assert dumps(write(data)) == [data]


def test_a_doubled_letter_is_not_taken_for_a_long_text():
    with pytest.raises(EdidError, match="digits too many"):
        dumps((NAMED[:116] + NAMED[115:]).hex())
