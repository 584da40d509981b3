"""The DisplayID extension's frame: section header, data blocks and its own checksum."""

from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.model import Reader, Structure


def _read(block: Reader) -> None:
    block.opaque("The DisplayID section.", room_before_checksum(block))
    finish_block(block)


DISPLAYID_BLOCK = Structure(
    "displayid", "DisplayID extension", "VESA's newer description of a display, with modes too fast for a DTD.", _read
)
