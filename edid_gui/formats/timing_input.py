"""Reads a timing from pasted text."""

from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.timing.modeline import find_modelines, parse_modeline
from edid_gui.editing.timing_calculator import from_dtd, from_modeline
from edid_gui.editing.timing_report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.readers.pasted_bytes import pasted_bytes

MAX_TEXT_CHARACTERS = 65536


def read_timing(text: str) -> Calculation:
    """Read a modeline, or the 18 bytes of a DTD."""
    if len(text) > MAX_TEXT_CHARACTERS:
        raise EdidError(f"this is more than {MAX_TEXT_CHARACTERS} characters; give one modeline or one DTD")
    data = pasted_bytes(text)
    if data and len(data) == DESCRIPTOR_SIZE:
        return from_dtd(data)
    if find_modelines(text):
        return from_modeline(parse_modeline(text))
    if data:
        raise EdidError(f"a DTD has {DESCRIPTOR_SIZE} bytes, not {len(data)}; give exactly one descriptor")
    raise EdidError(f"this is neither a modeline nor {DESCRIPTOR_SIZE} bytes; give a clock and eight figures, or a DTD")
