"""A display in a few words."""

from edid_gui.analysis.edid import Edid


def highlights(edid: Edid) -> list[str]:
    display = edid.display
    mode, vrr = display.preferred_mode, display.vrr
    has_vrr = ["VRR" if any(each.outright for each in display.vrr_ranges) else "possibly VRR"] if vrr else []
    return [*([str(mode)] if mode else []), *display.hdr.formats, *has_vrr]
