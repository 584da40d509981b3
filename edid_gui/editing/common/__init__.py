"""Makes an EDID that offers only what several displays all take, for a splitter or a matrix (docs/making.md)."""

from edid_gui.editing.common.building import common_edid

__all__ = ["common_edid"]
