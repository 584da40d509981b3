"""What passes for a lone descriptor or extension, at both sides of each limit. The layouts are E-EDID's."""

import pytest

from edid_gui.formats.readers.fragments import is_fragment
from tests import build
from tests.build import DTD_1080P, cta, data_block, descriptor, displayid, displayid_block, extension
from tests.faults import changed

VIDEO = data_block(2, [16, 4])


def timing(width=1920, h_blank=280, height=1080, v_blank=45, front=88, sync=44, borders=(0, 0), clock=None):
    """A DTD, at about 30 Hz unless `clock` gives its steps of 10 kHz."""
    clock = clock or (width + h_blank) * (height + v_blank) * 30 // 10_000
    across = [width & 255, h_blank & 255, width >> 8 << 4 | h_blank >> 8]
    down = [height & 255, v_blank & 255, height >> 8 << 4 | v_blank >> 8]
    syncs = [front & 255, sync & 255, 0x45, front >> 8 << 6 | sync >> 8 << 4]
    return clock.to_bytes(2, "little") + bytes([*across, *down, *syncs, 0x13, 0x2B, 0x21, *borders, 0x1E])


def bordered(**figures):
    return timing(**{"borders": (1, 1)} | figures)


def sealed(block):
    return build.edid(block)[128:]


def unsealed(block):
    return changed(sealed(block), {127: sealed(block)[127] ^ 1})


@pytest.mark.parametrize(
    ("opens", "refused"),
    [
        (timing(h_blank=1), timing(h_blank=0)),
        (timing(v_blank=1), timing(v_blank=0)),
        (timing(h_blank=3840), timing(h_blank=3841)),
        (timing(v_blank=2160), timing(v_blank=2161)),
        (timing(width=4094), timing(width=4095)),
        (timing(width=1366), timing(width=1365)),
        (timing(3000, 1000, 4000, 1000, clock=20_000), timing(3000, 1000, 4000, 1000, clock=19_999)),  # 10 Hz
        (timing(borders=(0, 0), front=300), bordered(front=300)),
        (bordered(borders=(8, 8)), bordered(borders=(8, 0))),
        (bordered(borders=(1, 1)), bordered(borders=(0, 1))),
        (bordered(front=236), bordered(front=237)),
        (bordered(h_blank=2000, front=1000, sync=1000), bordered(h_blank=1999, front=1000, sync=1000)),
        (bordered(h_blank=812, front=300, sync=512), bordered(h_blank=811, front=300, sync=512)),
        (descriptor(0xF7, b"\x0a"), descriptor(0xF6, b"\x0a")),
        (descriptor(0xFF, b"A"), descriptor(0xFF)),
        (descriptor(0xFD, byte4=2), descriptor(0xFC, b"A", byte4=2)),
        (descriptor(0xFC, b"A"), b"\0\0\1" + descriptor(0xFC, b"A")[3:]),
    ],
    ids=lambda data: data.hex(),
)
def test_a_lone_descriptor(opens, refused):
    assert (is_fragment(opens), is_fragment(refused)) == (True, False)


def full_section(length):
    content = displayid(displayid_block(0x7E, b"\1" * (length - 3)))[:127]
    return content + bytes([-sum(content) % 256])


def padded_with(byte_at):
    return unsealed(changed(cta(VIDEO), {byte_at: 1}))


# With a wrong checksum, each of the two other tests decides.
@pytest.mark.parametrize(
    ("opens", "refused"),
    [
        *((unsealed(cta(data_block(tag, [1]))), unsealed(cta(data_block(6, [1])))) for tag in (1, 2, 3, 4, 5, 7)),
        (unsealed(cta(data_block(2, [1] * 31))), unsealed(cta(data_block(0, [1])))),
        (unsealed(changed(cta(), {2: 0})), unsealed(changed(cta(VIDEO), {2: 6}))),
        (unsealed(cta(VIDEO)), unsealed(changed(cta(VIDEO), {2: 8}))),
        (padded_with(120), padded_with(121)),
        (padded_with(120), padded_with(126)),
        (unsealed(changed(cta(VIDEO), {109: DTD_1080P})), unsealed(changed(cta(VIDEO), {110: DTD_1080P[:17]}))),
        (sealed(cta(data_block(6, [1]))), sealed(changed(cta(data_block(6, [1])), {126: 1}))),
        (full_section(121), full_section(122)),
        (
            unsealed(displayid(displayid_block(0x7E, b""))),
            unsealed(changed(displayid(displayid_block(0x7E, b"")), {7: 1})),
        ),
        (unsealed(displayid(displayid_block(0x7E, b"\1"), bytes(9))), unsealed(displayid(bytes(9)))),
        (unsealed(displayid(displayid_block(0x7E, b"\1"))), unsealed(displayid(displayid_block(0x7E, b"\1"), b"\0\1"))),
        (sealed(extension([0xF0, 2, 0x70, 0xFF])), sealed(extension([0xF0, 0, 2]))),
        (sealed(extension([0xF0, 2])), sealed(extension([0xF0, 1]))),
        (sealed(extension([0xF0, 2, *bytes(124), 2])), sealed(extension([0xF0, 2, *bytes(124), 1]))),
        (sealed(extension([0x10, 1])), sealed(extension([0x10, 2]))),
        (sealed(cta(VIDEO)) * 256, sealed(cta(VIDEO)) * 257),
        (sealed(cta(VIDEO)) * 2, sealed(cta(VIDEO)) + sealed(extension([0x10, 2]))),
    ],
    ids=lambda data: data[:9].hex(),
)
def test_a_lone_extension(opens, refused):
    assert (is_fragment(opens), is_fragment(refused)) == (True, False)
