"""The other extension blocks, by tag."""

from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.extensions.display_information import DISPLAY_INFORMATION
from edid_gui.edid.extensions.localised_strings import LOCALISED_STRINGS
from edid_gui.edid.extensions.video_timings import VIDEO_TIMING_BLOCK
from edid_gui.edid.model import Structure

OTHER_EXTENSIONS: dict[int, Structure] = {
    0x10: VIDEO_TIMING_BLOCK,
    0x40: DISPLAY_INFORMATION,
    0x50: LOCALISED_STRINGS,
    0xF0: BLOCK_MAP,
}
