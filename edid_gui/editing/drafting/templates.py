"""The bytes that new parts start with. They claim little; their fields are edited afterwards."""

from collections.abc import Iterable
from typing import NamedTuple

from edid_gui.edid.cta import registry as cta
from edid_gui.edid.displayid import registry as displayid
from edid_gui.edid.displayid.block import VERSION_2
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Structure

DISPLAYID_1_3 = 0x13


class Template(NamedTuple):
    label: str
    data: bytes


def _template(label: str, digits: str, size: int = 0) -> Template:
    return Template(label, bytes.fromhex(digits).ljust(size, b"\0"))


def _extension(*start: int) -> bytes:
    return bytes(start).ljust(BLOCK_SIZE, b"\0")


def empty_displayid(version: int) -> bytes:
    return _extension(0x70, version)


def text_descriptor(tag: int, text: str) -> bytes:
    return (bytes([0, 0, 0, tag, 0]) + text.encode("ascii") + b"\n").ljust(DESCRIPTOR_SIZE)[:DESCRIPTOR_SIZE]


def name_descriptor(name: str) -> bytes:
    return text_descriptor(0xFC, name)


def preference_block(code: int) -> bytes:
    """Make a video format preference block that names one mode."""
    return bytes([0xE2, 0x0D, code])


EMPTY_CTA = _extension(0x02, 3, 4)
EMPTY_BLOCK_MAP = _extension(0xF0)
OVERRIDE_BLOCK = bytes.fromhex("e2 78 01")
SHORTEST_FORUM_BLOCK = bytes.fromhex("67 d85dc4 01 00 00 00")
DUMMY_DESCRIPTOR = bytes([0, 0, 0, 0x10]).ljust(DESCRIPTOR_SIZE, b"\0")

EXTENSIONS = {
    "cta": Template("CTA-861", EMPTY_CTA),
    "displayid_1": Template("DisplayID 1.3", empty_displayid(DISPLAYID_1_3)),
    "displayid_2": Template("DisplayID 2.0", empty_displayid(0x20)),
}
DESCRIPTORS = {
    "name": Template("Display name", name_descriptor("Display")),
    "serial": Template("Serial number text", text_descriptor(0xFF, "1")),
    "text": Template("Text", text_descriptor(0xFE, "Text")),
    "range_limits": _template("Range limits", "000000fd00 32 3c 1e 50 11 00 0a202020202020"),
    "more_standard": _template("More standard timings", "000000fa00" + "0101" * 6 + "0a"),
    "established3": _template("Established timings III", "000000f700 0a", DESCRIPTOR_SIZE),
}
AUDIO_FORMATS = {
    "stereo": _template("LPCM, stereo", "09 07 07"),
    "lpcm_6": _template("LPCM, 5.1", "0d 07 07"),
    "lpcm_8": _template("LPCM, 7.1 up to 192 kHz", "0f 7f 07"),
    "ac3": _template("Dolby Digital (AC-3)", "15 07 50"),
    "eac3": _template("Dolby Digital Plus (Enhanced AC-3)", "57 06 00"),
    "truehd": _template("Dolby TrueHD (MAT)", "67 54 00"),
    "dts": _template("DTS", "3d 06 c0"),
    "dts_hd": _template("DTS-HD", "5f 7e 01"),
    "aac": _template("AAC LC", "35 07 28"),
}


def _declared(structures: Iterable[Structure]) -> dict[str, Template]:
    """Give the data blocks whose declarations have a template, by key."""
    offered = (each for each in structures if each.template)
    return {each.key: _template(each.label.removesuffix(" data block"), each.template) for each in offered}


CTA_BLOCKS = _declared(cta.DATA_BLOCKS.values())
DISPLAYID_1_BLOCKS = _declared(block for tag, block in displayid.DATA_BLOCKS.items() if tag < VERSION_2)
DISPLAYID_2_BLOCKS = _declared(block for tag, block in displayid.DATA_BLOCKS.items() if tag >= VERSION_2)
