"""The tag, length, extended tag and OUI that begin a data block (CTA-861-H section 7.4)."""

from edid_gui.edid.model import Choice, Codec, Layout, Number, Role, Spec
from edid_gui.edid.model.identifiers import Oui

VENDOR_TAG, EXTENDED_TAG = 3, 7
MAX_PAYLOAD = 31

BlockCode = tuple[int, ...]
"""What selects a data block's layout: its tag, then its extended tag and its OUI where it has them."""

VENDOR_CODES: tuple[BlockCode, ...] = ((VENDOR_TAG,), (EXTENDED_TAG, 0x01), (EXTENDED_TAG, 0x11))


_TAG_NAMES = {
    1: "audio",
    2: "video",
    3: "vendor-specific",
    4: "speaker allocation",
    5: "VESA transfer characteristic",
    6: "video format",
    7: "extended",
}
_EXTENDED_TAG_NAMES = {
    0x00: "video capability",
    0x01: "vendor-specific video",
    0x02: "VESA display device",
    0x03: "VESA video timing",
    0x04: "HDMI video",
    0x05: "colorimetry",
    0x06: "HDR static metadata",
    0x07: "HDR dynamic metadata",
    0x08: "native video resolution",
    0x0D: "video format preference",
    0x0E: "YCbCr 4:2:0 video",
    0x0F: "YCbCr 4:2:0 capability map",
    0x10: "miscellaneous audio",
    0x11: "vendor-specific audio",
    0x12: "HDMI audio",
    0x13: "room configuration",
    0x14: "speaker location",
    0x20: "InfoFrame",
    0x21: "product information",
    0x22: "DisplayID type VII timing",
    0x23: "DisplayID type VIII timing",
    0x2A: "DisplayID type X timing",
    0x78: "HDMI Forum extension override",
    0x79: "HDMI Forum sink capability",
    0x7A: "HDMI Forum source-based tone mapping",
}


def _framing(key: str, label: str, bits: str, codec: Codec, help: str) -> Spec:
    return Spec(key, label, bits, codec, help, role=Role.FRAMING)


TAG = _framing("tag", "Tag", "0[7:5]", Choice(_TAG_NAMES), "The kind of data block.")
_LENGTH = _framing("length", "Length", "0[4:0]", Number("bytes"), "The bytes that follow this one in the data block.")
_EXTENDED = _framing("extended_tag", "Extended tag", "1", Choice(_EXTENDED_TAG_NAMES), "The kind of extended block.")
_OUI_HELP = "The company that defines the rest of the block, lowest byte first."

_PLAIN_HEADER = Layout(TAG, _LENGTH)
_EXTENDED_HEADER = Layout(TAG, _LENGTH, _EXTENDED)
_VENDOR_HEADER = Layout(TAG, _LENGTH, _framing("oui", "OUI", "3 2 1", Oui(), _OUI_HELP))
_EXTENDED_VENDOR_HEADER = Layout(TAG, _LENGTH, _EXTENDED, _framing("oui", "OUI", "4 3 2", Oui(), _OUI_HELP))


def identify(block: bytes) -> tuple[BlockCode, Layout]:
    """Give a data block's code, as far as its bytes go, and the layout of its header."""
    code: BlockCode = (block[0] >> 5,)
    extended = code == (EXTENDED_TAG,)
    if extended:
        code += tuple(block[1:2])
    if code not in VENDOR_CODES:
        return code, _EXTENDED_HEADER if extended else _PLAIN_HEADER
    header = _EXTENDED_VENDOR_HEADER if extended else _VENDOR_HEADER
    if len(block) >= header.size:
        code += (int.from_bytes(block[header.size - 3 : header.size], "little"),)
    return code, header
