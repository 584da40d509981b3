"""Which declaration reads which data block. A new block takes one line here."""

from edid_gui.edid.cta import audio, colour, hdmi, hdmi_forum, hdr, speakers, unknown, video
from edid_gui.edid.cta.header import BlockCode
from edid_gui.edid.model import Structure

DATA_BLOCKS: dict[BlockCode, Structure] = {
    (1,): audio.AUDIO,
    (2,): video.VIDEO,
    (3,): unknown.VENDOR,
    (3, 0x000C03): hdmi.HDMI,
    (3, 0xC45DD8): hdmi_forum.FORUM_VSDB,
    (4,): speakers.SPEAKER_ALLOCATION,
    (7, 0x00): colour.VIDEO_CAPABILITY,
    (7, 0x01): unknown.VENDOR_VIDEO,
    (7, 0x05): colour.COLORIMETRY,
    (7, 0x06): hdr.HDR_STATIC,
    (7, 0x0E): video.VIDEO_420,
    (7, 0x0F): video.MAP_420,
    (7, 0x11): unknown.VENDOR_AUDIO,
    (7, 0x78): hdmi_forum.EXTENSION_OVERRIDE,
    (7, 0x79): hdmi_forum.FORUM_SCDB,
}
