"""The other extension blocks, by tag."""

from edid_gui.edid.model import Structure

OTHER_EXTENSIONS: dict[int, Structure] = {}
