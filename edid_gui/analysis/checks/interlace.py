"""Recognises a DTD whose interlace bit and vertical figures disagree, and which of the two is the mistake."""

from edid_gui.analysis.display.range_limits import RangeLimits, Rates
from edid_gui.edid.timing.tables import matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

INTERLACE_BIT = 0x80
STEREO_BITS = 0x60
_STEREO_DETAIL_BIT = 0x01
_FEWEST_LINES = 480  # a field of 240 or 288 lines is also a progressive VIC, and rightly interlaced
_SLOWEST_HZ = 23
_UHD_LINES = 2160
_FRAME_LINES = range(350, 1201)  # the pictures that were ever sent interlaced
_USUAL_INTERLACED_SIZES = ((1920, 1080), (1440, 1080), (1024, 768))
_FIELD_RATES_HZ = (47, 90)
_TELEVISION_TOTALS = (525, 625, 1125, 1251)  # the last is VIC 39, as a DTD gives it
_FASTEST_TELEVISION_LINE_HZ = 20_000


def explain_stray_interlace(timing: Timing, last_byte: int | None = None) -> str | None:
    """Explain what seems wrong with the interlacing of a DTD on its own. `last_byte` holds the DTD's flags."""
    return explain_frame_lines(timing, None) or explain_stray_bit(timing, last_byte)


def explain_stray_bit(timing: Timing, last_byte: int | None) -> str | None:
    """Explain why this seems to be a progressive mode with the interlace bit set, or give None."""
    if not timing.interlaced or timing.field_height < _FEWEST_LINES or matching_standards(timing):
        return None
    meant = _as_progressive(timing)
    if standards := matching_standards(meant):
        name = f"{standards[0].name} ({meant.height}p{decimal(meant.refresh_hz or 0, 2)})"
    elif _is_too_tall(timing):
        name = str(meant)
    else:
        return None
    remedy = "Clear bit 7 of the last byte."
    if last_byte is not None:
        remedy = f"The last byte is 0x{last_byte:02X} and should be 0x{progressive_flags(last_byte):02X}."
    return f"{_as_written(timing)} This is {name} with the interlace bit set. {remedy}"


def _is_too_tall(timing: Timing) -> bool:
    """Say whether the picture would have 2160 lines or more, or be narrower than 5:4, as no interlaced one is."""
    is_narrow = timing.field_height < timing.width < timing.height * 5 / 4
    is_plausible = (timing.refresh_hz or 0) >= _SLOWEST_HZ and timing.field_height > timing.v_blank  # and not filler
    return is_narrow or (timing.height >= _UHD_LINES and is_plausible)


def progressive_flags(last_byte: int) -> int:
    """Clear the interlace bit. Stereo bits beside a stray one are stray too, and Linux would still drop the mode."""
    stereo = STEREO_BITS | _STEREO_DETAIL_BIT if last_byte & STEREO_BITS else 0
    return last_byte & ~(INTERLACE_BIT | stereo)


def explain_frame_lines(timing: Timing, limits: RangeLimits | None) -> str | None:
    """Explain why this seems to be a true interlaced mode whose vertical figures count the frame, or give None."""
    if not timing.interlaced or timing.field_height not in _FRAME_LINES:
        return None
    if (timing.width, timing.height) in _USUAL_INTERLACED_SIZES:  # right as written, however slow
        return None
    meant, progressive = counted_by_field(timing), _as_progressive(timing)
    if not _FIELD_RATES_HZ[0] <= (meant.refresh_hz or 0) <= _FIELD_RATES_HZ[1]:
        return None
    if _is_too_slow(progressive, limits):
        is_meant = not _is_too_slow(meant, limits)
    elif (timing.line_rate_hz or 0) < _FASTEST_TELEVISION_LINE_HZ:
        is_meant = True
    else:
        is_known = meant.v_total in _TELEVISION_TOTALS or bool(matching_standards(meant))
        is_meant = is_known and not matching_standards(progressive)
    if not is_meant:
        return None
    return (
        f"{_as_written(timing)} Its vertical figures count the whole frame: "
        f"with {meant.field_height} active lines and {meant.v_blank} of blanking it would be {meant}."
    )


def counted_by_field(timing: Timing) -> Timing:
    """Give the interlaced timing that was meant by a DTD whose vertical figures count the frame."""
    lines = timing.field_height
    if lines + 2 * timing.v_blank + 1 in _TELEVISION_TOTALS:  # only the active lines count the frame
        return timing._replace(height=lines // 2 * 2)
    front, sync, border = -(-timing.v_front // 2), -(-timing.v_sync // 2), timing.v_border // 2
    back = timing.v_blank // 2 - front - sync - 2 * border
    return timing._replace(height=lines // 2 * 2, v_front=front, v_sync=sync, v_back=back, v_border=border)


def _as_progressive(timing: Timing) -> Timing:
    return timing._replace(height=timing.field_height, interlaced=False, half_line=True)


def _as_written(timing: Timing) -> str:
    said = f"{timing.width}×{timing.height}i at {decimal(timing.refresh_hz or 0)} Hz"
    return f"A DTD counts the lines of one field, so these bytes say {said}."


def _is_too_slow(timing: Timing, limits: RangeLimits | None) -> bool:
    breaches = limits.breaches(Rates.of_timing(timing)) if limits else []
    return any(breach.limit.key == "v_min" for breach in breaches)
