"""The base block's order of parts (E-EDID 1.4 table 3.1)."""

from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.base.descriptors import read_descriptor
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS
from edid_gui.edid.base.identity import IDENTITY, VERSION
from edid_gui.edid.base.parameters import FEATURES, GAMMA, INPUT, SIZE
from edid_gui.edid.base.standard_timings import STANDARD_TIMINGS
from edid_gui.edid.checksums import finish_block
from edid_gui.edid.model import Bytes, Layout, Number, Reader, Role, Spec, Structure

_HEADER = Layout(
    Spec("header", "Header", "0..7", Bytes(), "Always 00 FF FF FF FF FF FF 00: it marks an EDID.", role=Role.FRAMING)
)
_EXTENSION_COUNT = Layout(
    Spec("extensions", "Extension blocks", "0", Number(), "How many 128-byte blocks follow.", role=Role.FRAMING)
)


def _read(block: Reader) -> None:
    block.read(_HEADER)
    block.enter(IDENTITY, 10)
    block.enter(VERSION, 2)
    block.enter(INPUT, 1)
    block.enter(SIZE, 2)
    block.read(GAMMA)
    block.enter(FEATURES, 1)
    block.enter(CHROMATICITY, 10)
    block.enter(ESTABLISHED_TIMINGS, 3)
    block.enter(STANDARD_TIMINGS, 16)
    for _ in range(4):
        read_descriptor(block)
    block.read(_EXTENSION_COUNT)
    finish_block(block)


BASE_BLOCK = Structure(
    "base",
    "Base block",
    "The first 128 bytes, which every source reads: identity, colour and the basic modes.",
    _read,
    describe=lambda block: f"EDID {block.text_of('version')}" if block.get("version") else "cut short",
)
