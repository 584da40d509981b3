"""A display in a few words."""

from edid_gui.edid.decoder import Edid
from edid_gui.edid.model import Mode, Tree


def preferred_mode(tree: Tree) -> Mode | None:
    """The mode that a source picks by itself: the one marked as preferred, else the first detailed one."""
    detailed = [mode for mode in tree.modes if mode.origin in ("dtd", "displayid")]
    return next((mode for mode in tree.modes if mode.preferred), detailed[0] if detailed else None)


def hdr_formats(edid: Edid) -> list[str]:
    summary = edid.summary
    formats = {
        "HDR10": "pq" in summary.hdr_eotfs,
        "HLG": "hlg" in summary.hdr_eotfs,
        "Dolby Vision": summary.dolby_vision,
    }
    return [name for name, declared in formats.items() if declared]


def highlights(edid: Edid) -> list[str]:
    mode, vrr = preferred_mode(edid), edid.summary.hdmi_vrr_hz
    return [*([str(mode)] if mode else []), *hdr_formats(edid), *(["VRR"] if vrr else [])]
