"""The changes that people ask for most, each made wherever the EDID says the same thing."""

from edid_gui.editing.jobs.audio import AudioLayout, set_audio, take_audio_from
from edid_gui.editing.jobs.hdr import remove_hdr, set_hdr
from edid_gui.editing.jobs.identity import Identity, identity_of, set_cec_address, set_identity, set_screen_size
from edid_gui.editing.jobs.modes import add_mode
from edid_gui.editing.jobs.preferring import prefer_mode
from edid_gui.editing.jobs.removing import remove_matching, remove_modes
from edid_gui.editing.jobs.rgb import force_rgb
from edid_gui.editing.jobs.vrr import remove_vrr, set_vrr_range, suggested_vrr_range

__all__ = [
    "AudioLayout", "Identity", "add_mode", "force_rgb", "identity_of", "prefer_mode", "remove_hdr",
    "remove_matching", "remove_modes", "remove_vrr", "set_audio", "set_cec_address", "set_hdr", "set_identity",
    "set_screen_size", "set_vrr_range", "suggested_vrr_range", "take_audio_from",
]  # fmt: skip
