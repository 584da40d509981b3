"""Makes a new EDID from a list of modes (docs/making.md)."""

from edid_gui.editing.new.building import MadeEdid, new_edid
from edid_gui.editing.new.picking import WantedMode
from edid_gui.editing.new.presets import PRESETS, EdidPreset
from edid_gui.editing.new.skeleton import INPUTS

__all__ = ["INPUTS", "PRESETS", "EdidPreset", "MadeEdid", "WantedMode", "new_edid"]
