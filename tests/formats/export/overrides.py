"""EDIDs that the kernel's firmware loader takes or rejects. tests/rigs/test_override.py asks a real kernel."""

from tests import build


def _wrong_checksum(data):
    return data[:-1] + bytes([data[-1] ^ 1])


TAKEN = {
    "plain": build.edid(build.cta(), build.displayid()),
    "cta-checksum": _wrong_checksum(build.edid(build.cta())),
    "zero-block": build.edid(bytes(128)),
    "revision": build.edid(revision=9),
    "count-overridden": build.edid(build.cta(build.data_block(7, [0x78, 2])), build.cta(), patch={126: 1}),
}
# Each has the words that its refusal must hold.
REJECTED = {
    "header": (build.edid(patch={1: 0xFE}), "header is damaged"),
    "version": (build.edid(patch={18: 2}), "version is not 1"),
    "base-checksum": (_wrong_checksum(build.edid()), "checksum of block 0"),
    "displayid-checksum": (_wrong_checksum(build.edid(build.displayid())), "checksum of block 1"),
    "blank-block": (build.edid(build.cta())[:128] + b"\xff" * 128, "block 1 is blank"),
    "cut": (build.edid(build.cta())[:128], "128 of its 256 bytes"),
}
