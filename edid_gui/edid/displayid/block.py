"""A DisplayID section: header, data blocks and checksum (DisplayID 1.3 section 2.3, and 2.1 table 2-3)."""

from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD, checksum_layout, finish_block
from edid_gui.edid.displayid.data_block import HEADER_SIZE, OVERRUN
from edid_gui.edid.displayid.registry import structure_for
from edid_gui.edid.model import Choice, Group, Kind, Layout, Number, Reader, Role, Spec, Structure
from edid_gui.edid.model.identifiers import Version
from edid_gui.text import listing

VERSION_2 = 0x20

_PRODUCT_TYPES = [
    "extension section",
    "test equipment",
    "display panel",
    "standalone display",
    "television",
    "repeater or translator",
    "direct-drive monitor",
]
_USE_CASES = [
    "extension section",
    "test equipment",
    "generic display",
    "television",
    "desktop productivity display",
    "desktop gaming display",
    "presentation display",
    "virtual reality headset",
    "augmented reality headset",
]


def _header(label: str, products: list[str]) -> Layout:
    return Layout(
        Spec("version", "Version", "0", Version(), "The edition of DisplayID.", role=Role.FRAMING),
        Spec("length", "Section length", "1", Number("bytes"), "Its data blocks, up to 121.", role=Role.FRAMING),
        Spec("product_type", label, "2", Choice(products), "The kind of product; only the first section gives it."),
        Spec("extension_count", "Further sections", "3", Number(), "How many more DisplayID blocks follow the first."),
    )


_HEADER_1, _HEADER_2 = _header("Product type", _PRODUCT_TYPES), _header("Primary use", _USE_CASES)
_CHECKSUM = checksum_layout(
    "section_checksum", "DisplayID checksum", "Makes the section, from its version to here, sum to zero.", skip=1
)


def _read_data_blocks(block: Reader, end: int) -> None:
    while block.remaining and (room := end - block.position) >= HEADER_SIZE:
        tag, length = block.peek(), block.peek(2)
        if not tag and not length:  # an empty product identification cannot be, so this is filler
            break
        size = HEADER_SIZE + length
        block.enter(structure_for(block.peek_bytes(size)) if size <= room else OVERRUN, min(size, room))


def _read(block: Reader) -> None:
    block.read(_HEADER_2 if block.peek() >= VERSION_2 else _HEADER_1)
    end = block.position + min(block.group.raw("length"), DISPLAYID_MAX_PAYLOAD)
    _read_data_blocks(block, end)
    kind = Kind.OPAQUE if any(block.peek_bytes(end - block.position)) else Kind.PADDING
    block.run("filler", "Filler", "Room after the last data block. It should be zero.", end - block.position, kind=kind)
    block.read(_CHECKSUM)
    finish_block(block)


def _describe(block: Group) -> str:
    if not block.get("version"):
        return "cut short"
    return f"version {block.text_of('version')}: {listing(dict.fromkeys(g.label for g in block.groups()), 'empty')}"


DISPLAYID_BLOCK = Structure(
    "displayid",
    "DisplayID extension",
    "VESA's newer description of a display, with modes too fast for a DTD.",
    _read,
    describe=_describe,
)
