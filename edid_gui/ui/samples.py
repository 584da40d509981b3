"""The EDIDs that ship with the program."""

from pathlib import Path
from typing import NamedTuple

from edid_gui.bundled import SAMPLES


class Sample(NamedTuple):
    path: Path
    title: str
    about: str


def samples() -> list[Sample]:
    return [
        Sample(SAMPLES / "displayid-vrr-hdr.bin", "4K gaming monitor", "144 Hz, DisplayID, VRR and HDR"),
        Sample(SAMPLES / "invecas-hdmi21.bin", "HDMI 2.1 receiver", "8K, 48 Gbit/s and surround sound"),
        Sample(SAMPLES / "mxx-matrix.bin", "HDMI matrix", "1080p and 1080i"),
        Sample(SAMPLES / "elo-et1715l.bin", "Elo touch monitor", "analog, base block only"),
        Sample(SAMPLES / "nec-lcd71v.bin", "NEC LCD71V", "a VGA monitor of 2004"),
        Sample(SAMPLES / "nec-n1701x-bad-checksum.bin", "NEC N1701X", "damaged by a stray write"),
    ]
