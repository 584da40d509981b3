"""The changes that people ask for most, each made wherever the EDID says the same thing."""

from edid_gui.edid.edit.jobs.identity import Identity, identity_of, set_cec_address, set_identity
from edid_gui.edid.edit.jobs.rgb import force_rgb
from edid_gui.edid.edit.jobs.stereo import add_stereo_audio
from edid_gui.edid.edit.jobs.vrr import set_vrr_range, vrr_range

__all__ = [
    "Identity", "add_stereo_audio", "force_rgb", "identity_of", "set_cec_address", "set_identity", "set_vrr_range",
    "vrr_range",
]  # fmt: skip
