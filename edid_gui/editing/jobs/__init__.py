"""The changes that people ask for most, each made wherever the EDID says the same thing."""

from edid_gui.editing.jobs.identity import Identity, identity_of, set_cec_address, set_identity
from edid_gui.editing.jobs.rgb import force_rgb
from edid_gui.editing.jobs.stereo import add_stereo_audio
from edid_gui.editing.jobs.vrr import set_vrr_range, suggested_vrr_range

__all__ = [
    "Identity", "add_stereo_audio", "force_rgb", "identity_of", "set_cec_address", "set_identity", "set_vrr_range",
    "suggested_vrr_range",
]  # fmt: skip
