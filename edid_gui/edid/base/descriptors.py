"""The 18-byte slots: a DTD, or a display descriptor chosen by its tag (E-EDID 1.4 section 3.10.3)."""

from edid_gui.edid.base.colour import COLOUR_MANAGEMENT, COLOUR_POINTS
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.panels import EPI, EPI_TAG, SLOTS, SPWG_PANEL, SPWG_PART_NUMBERS, is_spwg
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.base.standard_timings import CVT_CODES, MORE_STANDARD_TIMINGS
from edid_gui.edid.dtd import read_dtd
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import Choice, Group, Hex, Layout, Reader, Role, Spec, Structure, Text


def _string(key: str, label: str, help: str, role: Role = Role.CONTENT) -> Structure:
    text = Spec("text", "Text", "0..12", Text(), "Up to 13 characters, then a line feed and spaces.", role=role)
    return Structure(key, label, help, Layout(text), describe=lambda group: group.text_of("text"))


SERIAL_STRING = _string("serial", "Serial number text", "This unit's serial number, as on its label.", Role.SERIAL)
TEXT_STRING = _string("text", "Text", "Free text. Laptop panels put their maker and part number here.")
NAME = _string("name", "Display name", "The name that operating systems show for this display.")

DUMMY = Structure(
    "dummy", "Dummy descriptor", "Marks an unused slot.", lambda reader: reader.padding(), describe=lambda _: "unused"
)
EMPTY = Structure(
    "empty",
    "Empty descriptor",
    "Eighteen zeros. An unused slot should hold a dummy descriptor instead.",
    lambda reader: reader.padding(),
    describe=lambda _: "all zero",
)


def _read_manufacturer(reader: Reader) -> None:
    if any(reader.peek_bytes()):
        reader.opaque("Only the maker knows what these bytes mean.")
    else:
        reader.padding(help="The maker has left this descriptor blank.")


def _describe_tag(group: Group) -> str:
    return f"tag 0x{group.raw('tag'):02X}"


MANUFACTURER_DESCRIPTOR = Structure(
    "manufacturer_data",
    "Manufacturer's descriptor",
    "Tags 0x00 to 0x0F are for the maker's own use; sources ignore them.",
    _read_manufacturer,
    describe=_describe_tag,
)
UNKNOWN_DESCRIPTOR = Structure(
    "unknown_descriptor",
    "Unknown descriptor",
    "No standard defines this tag; sources ignore it.",
    lambda reader: reader.opaque("The content of a descriptor with an undefined tag."),
    describe=_describe_tag,
)

DESCRIPTORS = {
    0xFF: SERIAL_STRING,
    0xFE: TEXT_STRING,
    0xFD: RANGE_LIMITS,
    0xFC: NAME,
    0xFB: COLOUR_POINTS,
    0xFA: MORE_STANDARD_TIMINGS,
    0xF9: COLOUR_MANAGEMENT,
    0xF8: CVT_CODES,
    0xF7: ESTABLISHED_TIMINGS_III,
    0x10: DUMMY,
} | dict.fromkeys(range(0x10), MANUFACTURER_DESCRIPTOR)

_TAGS = Choice({tag: f"{structure.label} (0x{tag:02X})" for tag, structure in DESCRIPTORS.items()}, "undefined")
_HEADER_FIELDS = (
    Spec("marker", "Descriptor marker", "1 0", Hex(), "Zero where a DTD has its pixel clock.", role=Role.FRAMING),
    Spec("tag", "Tag", "3", _TAGS, "The kind of descriptor.", role=Role.FRAMING),
)
DESCRIPTOR_HEADER = Layout(*_HEADER_FIELDS, size=5)
_RANGE_LIMITS_HEADER = Layout(*_HEADER_FIELDS)  # its byte 4 belongs to the rates
_SPWG_SLOTS = {SLOTS[2]: SPWG_PART_NUMBERS, SLOTS[3]: SPWG_PANEL}


def _structure_at(block: Reader) -> Structure:
    """Choose the declaration for a slot. Panel standards reuse general tags, so the tag does not always decide."""
    tag, offset = block.peek(3), block.group.start + block.position
    if offset in _SPWG_SLOTS and is_spwg(block.tree.data):
        return _SPWG_SLOTS[offset]
    if tag == EPI_TAG and block.peek(DESCRIPTOR_SIZE - 1) >> 4 == 1:
        return EPI
    return DESCRIPTORS.get(tag, UNKNOWN_DESCRIPTOR)


def read_descriptor(block: Reader) -> None:
    slot = block.peek_bytes(DESCRIPTOR_SIZE)
    if any(slot[:2]):
        read_dtd(block)
    elif not any(slot):
        block.enter(EMPTY, DESCRIPTOR_SIZE)
    else:
        structure = _structure_at(block)
        header = _RANGE_LIMITS_HEADER if structure is RANGE_LIMITS else DESCRIPTOR_HEADER
        block.enter(structure, DESCRIPTOR_SIZE, header=header)


LONE_DESCRIPTOR = Structure(
    "descriptor",
    "Lone descriptor",
    "Eighteen bytes from a base block or a CTA extension, without the rest of their EDID.",
    read_descriptor,
    describe=lambda lone: lone.groups()[0].text,
)
