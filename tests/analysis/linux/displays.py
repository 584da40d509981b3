"""Parts for EDIDs that each meet one of Linux's rules. The unit tests and the kernel rig share them."""

from edid_gui.analysis.edid import decode
from tests.build import DTD_1080P, data_block, descriptor, edid

HDMI = data_block(3, bytes.fromhex("030c00 1000 00 3c"))
AUDIO = data_block(1, bytes.fromhex("090707"))
HDR = data_block(7, bytes.fromhex("06 05 01"))
INPUT, FEATURES, ESTABLISHED, STANDARD = 20, 24, 35, 38
CONTINUOUS = 0x0F


def dtd(width=1280, height=720, *, clock=7000, h=(110, 40, 370), v=(5, 5, 30), flags=0x1E):
    """The clock is in steps of 10 kHz; `h` and `v` are the front porch, the sync and the whole blanking."""
    sizes = [width & 255, h[2] & 255, width >> 8 << 4 | h[2] >> 8, height & 255, v[2], height >> 8 << 4]
    porches = [h[0] & 255, h[1], (v[0] & 15) << 4 | v[1], h[0] >> 8 << 6 | v[0] >> 4 << 2]
    return clock.to_bytes(2, "little") + bytes([*sizes, *porches, 0, 0, 0, 0, 0, flags])


def displayid_timing(width=2560, height=1440, *, clock=59_000, flags=0, h_front=48):
    figures = (width, 160, h_front, 32, height, 60, 3, 5)
    return (clock - 1).to_bytes(3, "little") + bytes([flags]) + b"".join((n - 1).to_bytes(2, "little") for n in figures)


def limits(v=(56, 61), h=(30, 83), clock=17, formula=1, rest=b"\n      ", offsets=0):
    return descriptor(0xFD, bytes([*v, *h, clock, formula]) + rest, offsets)


def video(*vics):
    return data_block(2, vics)


def video_420(*vics):
    return data_block(7, [0x0E, *vics])


def override(count):
    return data_block(7, [0x78, count])


def model(maker, product):
    code = sum(ord(letter) - 64 << shift for letter, shift in zip(maker, (10, 5, 0), strict=True))
    return {8: code.to_bytes(2) + product.to_bytes(2, "little")}


def display(*extensions, descriptors=(DTD_1080P,), revision=3, patch=None):
    """An EDID with no established timings, so that it has only the modes that a test gives it."""
    return edid(*extensions, descriptors=descriptors, revision=revision, patch={ESTABLISHED: 0} | (patch or {}))


def flipped(data, *offsets):
    return bytes(byte ^ (offset in offsets) for offset, byte in enumerate(data))


def with_bad_section(data, block):
    """Break a DisplayID section's own checksum, and keep the block's right."""
    spoilt = bytearray(data)
    spoilt[128 * block + 4] += 1
    spoilt[128 * block + 127] = (spoilt[128 * block + 127] - 1) % 256
    return bytes(spoilt)


def linux(*extensions, **options):
    return decode(display(*extensions, **options)).linux


def names(prediction):
    return [str(mode).replace("×", "x").replace(" @ ", "@").removesuffix(" Hz") for mode in prediction.modes]


def causes(prediction):
    """The outcome, field and rule of each reason but the purely informative ones."""
    reasons = [reason for reason in prediction.reasons if reason.outcome != "info"]
    return [(reason.outcome, reason.node and reason.node.id, reason.rule) for reason in reasons]
