"""The extension blocks, by tag."""

from edid_gui.edid.framing import CTA_TAG, DISPLAYID_TAG
from edid_gui.edid.model import Structure
from edid_gui.edid.model.by_name import Registry

_NAMES = {
    CTA_TAG: "cta.block.CTA_BLOCK",
    0x10: "extensions.video_timings.VIDEO_TIMING_BLOCK",
    0x40: "extensions.display_information.DISPLAY_INFORMATION",
    0x50: "extensions.localised_strings.LOCALISED_STRINGS",
    DISPLAYID_TAG: "displayid.block.DISPLAYID_BLOCK",
    0xF0: "extensions.block_map.BLOCK_MAP",
}
EXTENSIONS: Registry[int, Structure] = Registry(_NAMES)
