"""Describes a display at its best in a few words."""

from edid_gui.analysis.display import Display
from edid_gui.analysis.display.best_mode import is_much_larger, largest_mode
from edid_gui.analysis.edid import Edid
from edid_gui.edid.timing.timing import mode_name


def highlights(edid: Edid) -> list[str]:
    display = edid.display
    is_outright = any(each.outright for each in display.vrr_ranges)
    vrr = ["VRR" if is_outright else "possibly VRR"] if display.vrr else []
    return [*_modes(display), *display.hdr.formats, *vrr]


def _modes(display: Display) -> list[str]:
    if not (best := display.best_mode):
        return []
    largest = largest_mode([mode for mode in display.carried_modes if not mode.interlaced]) or best
    words = str(best)
    if best is not display.preferred_mode and best.refresh_hz:
        words = f"{mode_name(best.width, best.height, best.interlaced, None)} up to {round(best.refresh_hz)} Hz"
    if best.ycbcr420_only:
        words += " in 4:2:0"
    return [words, f"takes {largest.width}×{largest.height}"] if is_much_larger(largest, best) else [words]
