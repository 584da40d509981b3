"""Recognises a progressive mode whose interlace bit was set by mistake."""

from edid_gui.edid.timing.tables import matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

INTERLACE_BIT = 0x80
_FEWEST_LINES = 480  # a field of 240 or 288 lines is also a progressive VIC, and rightly interlaced


def explain_stray_interlace(timing: Timing, last_byte: int | None = None) -> str | None:
    """Why a DTD's timing seems interlaced by mistake; None if it does not. `last_byte` is the DTD's flags."""
    if not timing.interlaced or timing.field_height < _FEWEST_LINES or matching_standards(timing):
        return None
    meant = timing._replace(height=timing.field_height, interlaced=False, half_line=True)
    if standards := matching_standards(meant):
        name = f"{standards[0].name} ({meant.height}p{decimal(meant.refresh_hz or 0, 2)})"
    elif meant.height < meant.width < timing.height:  # no interlaced picture is taller than it is wide
        name = str(meant)
    else:
        return None
    said = f"{timing.width}×{timing.height}i at {decimal(timing.refresh_hz or 0)} Hz"
    remedy = "Clear bit 7 of the last byte."
    if last_byte is not None:
        remedy = f"The last byte is 0x{last_byte:02X} and should be 0x{last_byte & ~INTERLACE_BIT:02X}."
    return (
        f"A DTD counts the lines of one field, so these bytes say {said}. "
        f"This is {name} with the interlace bit set. {remedy}"
    )
