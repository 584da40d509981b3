"""What a display can do, in plain words. The overview shows these, and a comparison matches them by key."""

from edid_gui.analysis.capabilities import colour, link, picture, sound
from edid_gui.analysis.capabilities.capability import Area, Capability
from edid_gui.analysis.display import Display

__all__ = ["Area", "Capability", "capabilities"]

_FINDERS = (
    picture.identity,
    picture.screen,
    picture.modes,
    colour.formats,
    colour.hdr,
    link.variable_refresh,
    link.rates,
    sound.audio,
)


def capabilities(display: Display) -> list[Capability]:
    """List what the display declares, in the order of `Area`. Each capability has its own key."""
    return [capability for find in _FINDERS for capability in find(display)] if display.tree.blocks else []
