"""A display in a few words."""

from edid_gui.edid.capabilities.link import has_variable_refresh
from edid_gui.edid.capabilities.picture import preferred_mode
from edid_gui.edid.decoder import Edid


def hdr_formats(edid: Edid) -> list[str]:
    summary = edid.summary
    formats = {
        "HDR10": "pq" in summary.hdr_eotfs,
        "HLG": "hlg" in summary.hdr_eotfs,
        "Dolby Vision": summary.dolby_vision,
    }
    return [name for name, declared in formats.items() if declared]


def highlights(edid: Edid) -> list[str]:
    mode, vrr = preferred_mode(edid), has_variable_refresh(edid)
    return [*([str(mode)] if mode else []), *hdr_formats(edid), *(["VRR"] if vrr else [])]
