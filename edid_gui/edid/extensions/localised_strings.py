"""VESA's localised string extension (LS-EXT): the maker, model and serial number in any script."""

from edid_gui.edid.base.vendors import PnpId
from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.model import Choice, Layout, Number, Reader, Role, Spec, Structure, Text
from edid_gui.text import listing

_ENCODINGS = ("UTF-8", "UTF-16BE", "UTF-32BE")
_TEXTS = [Text(encoding, terminator=b"", fill=" ".encode(encoding)) for encoding in _ENCODINGS]


class _Language(PnpId):
    """A language code. Its letters are packed like those of a PNP id."""

    def text(self, raw: int, width: int) -> str:
        return self.value(raw, width).rstrip("@") or "any"


_TABLE_HEADER = Layout(
    Spec("length", "Length", "0", Number("bytes"), "The table's size, this byte included.", role=Role.FRAMING),
    Spec("encoding", "Encoding", "1[2:0]", Choice(_ENCODINGS), "How the strings are stored.", role=Role.FRAMING),
    Spec("country", "Country", "2[5:0] 3", Number(special={0: "any"}), "The ISO 3166 number of the country."),
    Spec("language", "Language", "4[6:0] 5", _Language(), "The ISO 639 code of the language."),
)
_STRINGS = [
    (key, label, role, Layout(Spec(f"{key}_length", f"{label} length", "0", Number("bytes"), help, role=Role.FRAMING)))
    for key, label, role, help in (
        ("manufacturer", "Manufacturer", Role.CONTENT, "The size of the maker's name."),
        ("model", "Model", Role.CONTENT, "The size of the model's name."),
        ("serial", "Serial number", Role.SERIAL, "The size of the serial number."),
    )
]


def _read_table(table: Reader) -> None:
    table.read(_TABLE_HEADER)
    encoding = table.group.raw("encoding")
    if encoding >= len(_TEXTS):
        return
    for key, label, role, length in _STRINGS:
        size = table.peek()
        table.read(length)
        table.run(key, label, "The text in this table's language.", size, codec=_TEXTS[encoding], role=role)


STRING_TABLE = Structure(
    "table",
    "String table",
    "The display's names in one language.",
    _read_table,
    describe=lambda table: listing((table.text_of(key) for key in ("language", "manufacturer", "model")), "cut short"),
)

_HEADER = Layout(
    Spec("version", "Version", "0", Number(), "The extension's major version; 1."),
    Spec("revision", "Revision", "1", Number(), "The extension's minor version."),
    Spec("unicode_major", "Unicode version", "2[7:4]", Number(), "The major version of Unicode that the text follows."),
    Spec("unicode_minor", "Unicode minor version", "2[3:0]", Number(), "The second part of that version."),
    Spec("unicode_update", "Unicode update", "3", Number(), "The third part of that version."),
)


def _read(block: Reader) -> None:
    block.read(_HEADER)
    ordinal = 0
    while (room := room_before_checksum(block)) and (size := block.peek()):
        ordinal += 1
        if (table := block.enter(STRING_TABLE, min(size, room), ordinal=ordinal)) and size > room:
            table.complete = False
    finish_block(block)


LOCALISED_STRINGS = Structure(
    "strings",
    "Localised string extension",
    "The maker, model and serial number in Unicode, for one or more languages.",
    _read,
    describe=lambda block: "; ".join(table.text for table in block.groups()) or "empty",
)
