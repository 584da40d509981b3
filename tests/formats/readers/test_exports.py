"""Every export that holds the bytes reads back identically."""

from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, Category, Options
from edid_gui.formats.read import read_edids
from tests import build

WITHOUT_BYTES = ("xorg", "xorg-monitor")  # one names a file, the other holds modelines
FORMS = [key for key in FORMATS if key not in WITHOUT_BYTES]
OPTIONS = Options(connector="HDMI-A-1", instance=r"DISPLAY\TST0001\5&1a2b3c4d&0&UID4352")
TAGS = b"\x00\x02\x70\xf0\x33"
HOSTILE_NAMES = [b"*/ 0x12, /*", b"]]></data>", b'";\\', b"-- 00 : 00;", b"AP///////wAl1", b"00ffffffffff", b"@10 %ff%",
                 b"\r\n00 11 22", b"\x1b[2J\xff\0", b"CONTENT BEGIN", b"<plist>", b"[HKEY_A\\]", b"*"]  # fmt: skip


def edid_of(blocks, name, random, spoil):
    fills = (random.randbytes, bytes, lambda size: b"\xff" * size, lambda size: bytes(range(size)))
    extensions = [build.extension(bytes([random.choice(TAGS)]) + random.choice(fills)(126)) for _ in range(blocks - 1)]
    data = bytearray(build.edid(*extensions, descriptors=(build.DTD_1080P, build.text_descriptor(0xFC, name))))
    if spoil:
        data[random.randrange(blocks) * 128 + 127] ^= 0x55
    return bytes(data)


def assert_reads_back(key, data):
    edid = decode(data)
    if key == "linux" and (edid.linux.blocks_kept < len(edid.blocks) or not data.startswith(HEADER)):
        with pytest.raises(EdidError, match="Linux would reject this override"):
            FORMATS[key].export(edid, OPTIONS)
    else:
        assert [found.data for found in read_edids(FORMATS[key].export(edid, OPTIONS))] == [edid.data]


@pytest.mark.parametrize("key", FORMS)
@settings(max_examples=8, phases=[Phase.generate])
@given(st.integers(1, 4), st.sampled_from(HOSTILE_NAMES) | st.binary(max_size=13), st.integers(), st.booleans())
def test_small_edids(key, blocks, name, seed, spoil):
    assert_reads_back(key, edid_of(blocks, name, Random(seed), spoil))


# The device takes four blocks, and a report of 256 takes seconds to write.
@pytest.mark.parametrize("key", [key for key in FORMS if key != "mcu" and FORMATS[key].category is not Category.REPORT])
def test_the_longest_edid(key):
    assert_reads_back(key, edid_of(256, b"Long", Random(1), spoil=True))


@pytest.mark.parametrize("key", FORMS)
@pytest.mark.parametrize("name", ["header-bit-flipped.bin", "byte-dropped.bin", "nec-n1701x-bad-checksum.bin"])
def test_damaged_edids(key, name):
    data = build.case(name)
    if len(decode(data).data) == 128 * decode(data).declared_blocks or not FORMATS[key].steps:
        assert_reads_back(key, data)
