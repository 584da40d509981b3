"""What a display can do, in plain words. The overview shows these, and a comparison matches them by key."""

from edid_gui.edid.capabilities import colour, link, picture, sound
from edid_gui.edid.capabilities.capability import Area, Capability
from edid_gui.edid.model import Tree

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


def capabilities(tree: Tree) -> list[Capability]:
    """Only what is declared, in the order of `Area`. No two have one key."""
    return [capability for find in _FINDERS for capability in find(tree)] if tree.blocks else []
