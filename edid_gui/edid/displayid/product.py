"""DisplayID's product identification, serial number, free text and container id blocks."""

from edid_gui.edid.base.identity import MODEL_YEAR, describe_date
from edid_gui.edid.displayid.codecs import STRING
from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.model import Hex, Layout, Number, Reader, Role, Spec, Structure, big_endian, little_endian
from edid_gui.edid.model.identifiers import Oui, Uuid
from edid_gui.text import listing


def unit_fields(first: int, *, oui: bool) -> tuple[Spec, Spec, Spec]:
    """Declare the nine bytes that name one unit. Version 1 gives the maker as a PNP id, and 2 as an OUI."""
    codec, kind = (Oui(), "IEEE identifier (OUI)") if oui else (STRING, "three-letter PNP id")
    serial = Number(special={0: "not given"})
    return (
        Spec("manufacturer", "Manufacturer", big_endian(first, 3), codec, f"The maker's {kind}."),
        Spec("product_code", "Product code", little_endian(first + 3, 2), Hex(), "The maker's number for this model."),
        Spec("serial", "Serial number", little_endian(first + 5, 4), serial, "This unit's number.", role=Role.SERIAL),
    )


def _identification(*, oui: bool) -> Structure:
    week = Number(special={0: "not given", MODEL_YEAR: "model year"})
    layout = Layout(
        *unit_fields(0, oui=oui),
        Spec("week", "Week", "9", week, "The week of manufacture; 255 makes the year a model year.", role=Role.DATE),
        Spec("year", "Year", "10", Number(offset=2000), "The year of manufacture, stored less 2000.", role=Role.DATE),
        Spec("name_length", "Name length", "11", Number("bytes"), "The length of the name.", role=Role.FRAMING),
    )

    def read(block: Reader) -> None:
        block.read(layout)
        block.run("name", "Product name", "The model's name.", block.group.raw("name_length"), codec=STRING)

    return data_block(
        "product",
        "Product identification",
        "The maker, model, unit and date.",
        read,
        describe=lambda block: listing(
            [*(block.text_of(key) for key in ("name", "manufacturer", "product_code")), describe_date(block)]
        ),
    )


PRODUCT_1, PRODUCT_2 = _identification(oui=False), _identification(oui=True)


def _string(key: str, label: str, help: str, sample: bytes, role: Role = Role.CONTENT) -> Structure:
    return data_block(
        key,
        label,
        help,
        lambda block: block.run("text", "Text", "Characters that fill the block.", codec=STRING, role=role),
        describe=lambda block: block.text_of("text") or "empty",
        template=sample.hex(),
    )


SERIAL_TEXT = _string(
    "serial",
    "Serial number text",
    "This unit's serial number, as on its label.",
    b"\x0a\0\x08" + b"00000001",
    Role.SERIAL,
)
FREE_TEXT = _string("text", "Text", "Free text from the maker.", b"\x0b\0\x10" + b"Text of 16 bytes")

CONTAINER_ID = data_block(
    "container",
    "Container id",
    "Lets an operating system see a display, its USB hub and its speakers as one device.",
    Layout(Spec("uuid", "UUID", "0..15", Uuid(), "The same on every port of this unit.", role=Role.SERIAL)),
    describe=lambda block: block.text_of("uuid"),
)
