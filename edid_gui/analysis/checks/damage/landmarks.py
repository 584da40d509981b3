"""Recognises blocks and descriptors wherever they lie, so that bytes which are out of place can be noticed."""

import re

from edid_gui.edid.extensions.framing import EXTENSION_NAMES
from edid_gui.edid.framing import DESCRIPTOR_SIZE, block_holds, dtd_raster
from edid_gui.edid.model import HEADER

_DISPLAY_DESCRIPTOR = re.compile(rb"\0\0\0(?:[\xf7-\xff]\0|\xfd[\0-\x0f]|\x10\0{8})")
# CTA-861 with data blocks or without, DisplayID, or a block map that lists two of those.
_EXTENSION_START = re.compile(
    rb"\x02\x03[\x04-\x7f]|\x02[\x01\x02]\x04|\x70[\x12\x13\x20\x21][\x03-\x79]|\xf0[\x02\x70]{2}[\0\x02\x70]"
)
_FEWEST_LINES = 200
_SLOWEST_HZ, _FASTEST_HZ = 23, 500


def has_block_header(dump: bytes, start: int) -> bool:
    return dump.startswith(HEADER, start) or bool(_EXTENSION_START.match(dump, start))


def is_block(dump: bytes, start: int) -> bool:
    if has_block_header(dump, start):
        return True
    return block_holds(dump, start) and dump[start] in EXTENSION_NAMES and dump[start] != 0xFF


def is_descriptor(dump: bytes, start: int) -> bool:
    slot = dump[start : start + DESCRIPTOR_SIZE]
    return bool(_DISPLAY_DESCRIPTOR.match(slot)) or is_likely_dtd(slot)


def resembles_dtd(slot: bytes) -> bool:
    """Say whether these bytes give a plausible picture and rate, whatever else is wrong with them."""
    if len(slot) < DESCRIPTOR_SIZE:
        return False
    width, h_blank, lines, v_blank = dtd_raster(slot)
    if h_blank >= width or v_blank >= lines or min(width, lines) < _FEWEST_LINES:
        return False
    clock_hz = int.from_bytes(slot[:2], "little") * 10_000
    return _SLOWEST_HZ <= clock_hz / ((width + h_blank) * (lines + v_blank)) <= _FASTEST_HZ


def is_likely_dtd(slot: bytes) -> bool:
    """Say whether these bytes are a DTD, so strictly that one read from the wrong offset fails."""
    if not resembles_dtd(slot):
        return False
    width, h_blank, lines, v_blank = dtd_raster(slot)
    syncs_fit = 0 < slot[9] < h_blank - slot[8] and 0 < slot[10] & 15 < v_blank
    return syncs_fit and not slot[15] and lines <= width and width % 2 == lines % 2 == 0
