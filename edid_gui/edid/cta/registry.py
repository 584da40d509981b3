"""Which declaration reads which data block. A new block takes one line here."""

from edid_gui.edid.cta.header import BlockCode
from edid_gui.edid.model import Structure
from edid_gui.edid.model.by_name import Registry

_NAMES: dict[BlockCode, str] = {
    (1,): "cta.audio.AUDIO",
    (2,): "cta.video.VIDEO",
    (3,): "cta.unknown.VENDOR",
    (3, 0x00001A): "cta.vendors.amd.FREESYNC",
    (3, 0x00044B): "cta.vendors.others.NVIDIA",
    (3, 0x000C03): "cta.hdmi.HDMI",
    (3, 0x1ABBFB): "cta.vendors.others.FILMMAKER_MODE",
    (3, 0xC45DD8): "cta.hdmi_forum.FORUM_VSDB",
    (3, 0xCA125C): "cta.vendors.microsoft.MICROSOFT",
    (4,): "cta.speakers.SPEAKER_ALLOCATION",
    (5,): "cta.vesa.TRANSFER_CURVE",
    (6,): "cta.video_formats.VIDEO_FORMATS",
    (7, 0x00): "cta.colour.VIDEO_CAPABILITY",
    (7, 0x01): "cta.unknown.VENDOR_VIDEO",
    (7, 0x01, 0x00D046): "cta.vendors.dolby.DOLBY_VISION",
    (7, 0x01, 0x90848B): "cta.vendors.others.HDR10_PLUS",
    (7, 0x02): "cta.vesa.DISPLAY_DEVICE",
    (7, 0x05): "cta.colour.COLORIMETRY",
    (7, 0x06): "cta.hdr.HDR_STATIC",
    (7, 0x07): "cta.hdr.HDR_DYNAMIC",
    (7, 0x08): "cta.preference.NATIVE_RESOLUTION",
    (7, 0x0D): "cta.preference.PREFERENCE",
    (7, 0x0E): "cta.video.VIDEO_420",
    (7, 0x0F): "cta.video.MAP_420",
    (7, 0x11): "cta.unknown.VENDOR_AUDIO",
    (7, 0x11, 0x00D046): "cta.vendors.dolby.DOLBY_AUDIO",
    (7, 0x12): "cta.immersive_audio.HDMI_AUDIO",
    (7, 0x13): "cta.immersive_audio.ROOM",
    (7, 0x14): "cta.immersive_audio.SPEAKER_LOCATIONS",
    (7, 0x20): "cta.infoframes.INFOFRAMES",
    (7, 0x21): "cta.product.PRODUCT",
    (7, 0x22): "cta.displayid_timings.TYPE_7",
    (7, 0x23): "cta.displayid_timings.TYPE_8",
    (7, 0x2A): "cta.displayid_timings.TYPE_10",
    (7, 0x78): "cta.hdmi_forum.EXTENSION_OVERRIDE",
    (7, 0x79): "cta.hdmi_forum.FORUM_SCDB",
    (7, 0x7A): "cta.tone_mapping.TONE_MAPPING",
}
DATA_BLOCKS: Registry[BlockCode, Structure] = Registry(_NAMES)
