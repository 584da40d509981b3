"""Describes the bits of a group that no declared field owns, so that they can be shown and edited too."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from edid_gui.edid.model.bits import Bits
from edid_gui.edid.model.codecs import Bytes, Codec, Hex
from edid_gui.edid.model.roles import Kind

_WORDS = {
    Kind.RESERVED: ("reserved", "Reserved", "The standard gives these bits no meaning here. They are normally zero."),
    Kind.OPAQUE: (
        "unknown",
        "Uninterpreted data",
        "Data past the known fields, or part of a field that is cut short. It is kept as it is.",
    ),
}


class UnclaimedRun(NamedTuple):
    key: str
    label: str
    help: str
    bits: Bits
    codec: Codec
    kind: Kind


def unclaimed_runs(size: int, unclaimed: int, reserved: int) -> Iterator[UnclaimedRun]:
    """Give one run for neighbouring whole bytes, and one for each byte that is only partly unclaimed."""
    if not unclaimed:
        return
    for kind, mask in ((Kind.RESERVED, reserved), (Kind.OPAQUE, unclaimed & ~reserved)):
        for byte_mask, run in groupby(enumerate(mask.to_bytes(size, "little")), key=lambda pair: pair[1]):
            offsets = [offset for offset, _ in run]
            if byte_mask == 0xFF:
                yield _run(kind, tuple((at, 0, 8) for at in offsets))
            elif byte_mask:
                for at in offsets:
                    yield _run(kind, tuple((at, bit, 1) for bit in range(7, -1, -1) if byte_mask >> bit & 1))


def _run(kind: Kind, pieces: tuple[tuple[int, int, int], ...]) -> UnclaimedRun:
    bits, (key, label, help) = Bits(pieces), _WORDS[kind]
    return UnclaimedRun(f"{key}_{bits.start}", label, help, bits, Bytes() if bits.width >= 8 else Hex(), kind)
