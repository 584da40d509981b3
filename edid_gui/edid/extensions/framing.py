"""What every extension block shares: the tag in its first byte."""

from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.model import Choice, Layout, Reader, Role, Spec, Structure

EXTENSION_NAMES = {
    0x02: "CTA-861",
    0x10: "Video timing block",
    0x20: "EDID 2.0",
    0x40: "Display information",
    0x50: "Localised strings",
    0x60: "Digital packet video link",
    0x70: "DisplayID",
    0xF0: "Block map",
    0xFF: "Manufacturer's own",
}
EXTENSION_TAGS = Choice(EXTENSION_NAMES, "undefined")
EXTENSION_HEADER = Layout(Spec("tag", "Extension tag", "0", EXTENSION_TAGS, "The kind of block.", role=Role.FRAMING))


def _read_unknown(block: Reader) -> None:
    if any(block.peek_bytes(room_before_checksum(block))):
        block.opaque("The content of an extension with no known layout.", room_before_checksum(block))
    finish_block(block)


UNKNOWN_EXTENSION = Structure(
    "extension",
    "Extension block",
    "A block whose layout is not public or whose tag is undefined. Sources skip it.",
    _read_unknown,
    describe=lambda block: block.text_of("tag"),
)
