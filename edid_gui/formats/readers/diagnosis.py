"""Says what an input without an EDID seems to be."""

import re

from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.formats.readers.dump import COPY_AGAIN, line_number
from edid_gui.formats.readers.dumps.damage import failed_read_message
from edid_gui.formats.readers.raw import EXTENSION_TAGS, TEXT_DESCRIPTOR, block_holds, is_blank

_CONTAINERS = {
    (
        b"\x1f\x8b",
        b"PK\x03\x04",
        b"\xfd7zXZ",
        b"BZh",
        b"\x28\xb5\x2f\xfd",
        b"7z\xbc\xaf",
    ): "compressed; unpack it",
    (b"\x89PNG", b"\xff\xd8\xff", b"%PDF"): "a picture or a PDF; paste the dump as text",
}
_THE_HEADER = "the header, 00 FF FF FF FF FF FF 00"
_LEAST_DUMP = 16
_SEARCHED = 1 << 20
# A row of markers, or one among the header's bytes.
_FAILED_READ = re.compile(
    r"(XX|xx|\?\?)(?:(?:[ ,\t]{1,3}(?:0x)?\1){7}|\1{63}|(?<=[fF]{2}[ ,]..)|(?=[ ,]{1,3}(?:0x)?[fF]{2}[ ,]))"
)
_HEX_ROW = re.compile(
    r"(?<![^\s:=\[{])(?:(?:(?:0x)?[0-9a-fA-F]{2}(?:[ ,]+|$)){8,}+|(?:[0-9a-fA-F]{4}(?: |$)){8})|\b[0-9a-fA-F]{32,}+",
    re.MULTILINE,
)


def why_no_edid(content: bytes, text: str) -> EdidError:
    for signatures, advice in _CONTAINERS.items():
        if content.startswith(signatures):
            return NoEdidError(f"no EDID found: the file is {advice}")
    if cause := _explain_bytes(content):
        return EdidError(cause)
    if not text.strip():
        return NoEdidError("the input is empty but for white space; copy the dump again")
    if failed := _FAILED_READ.search(text, 0, _SEARCHED):
        return EdidError(f"line {line_number(text, failed.start())}: {failed_read_message(failed[1])}")
    if rows := list(_HEX_ROW.finditer(text, 0, _SEARCHED)):
        return _explain_rows(rows, line_number(text, rows[0].start()))
    return NoEdidError(f"no EDID found: nothing here has {_THE_HEADER}; give the bytes or a dump of them")


def blank_message(byte: int) -> str:
    cause = "the EEPROM is erased or nothing answered" if byte else "the read failed or the EEPROM is blank"
    return f"no EDID found: every byte is {byte:02X}, so {cause}; check the cable and read it again"


def _explain_rows(rows: list[re.Match[str]], line: int) -> EdidError:
    digits = re.sub("0x|[ ,]", "", "".join(row[0] for row in rows if not row[0].startswith("00 01 02 03")))
    data = bytes.fromhex(digits[: len(digits) & ~1])
    if len(data) == DESCRIPTOR_SIZE:
        return NoEdidError("no EDID found: 18 bytes may be one detailed timing; give them to the timing calculator")
    if len(data) >= _LEAST_DUMP and (cause := _explain_bytes(data)):
        return EdidError(cause)
    # Hashes and other tables are rows of hex too; only an EDID has its descriptors.
    error = EdidError if TEXT_DESCRIPTOR.search(data) else NoEdidError
    return error(
        f"no EDID found: the dump at line {line} does not start with {_THE_HEADER}, "
        f"so its first digits may be missing; {COPY_AGAIN}"
    )


def _explain_bytes(data: bytes) -> str | None:
    if is_blank(data):
        return blank_message(data[0])
    if len(data) <= 4 * BLOCK_SIZE and data[:1] in EXTENSION_TAGS and block_holds(data) and not data.isascii():
        return "no EDID found: this is an extension block without its base block; read the EDID from its start"
    if data.startswith(HEADER[1:]):
        return "no EDID found: the header's first byte, the digits 00, is missing; read or copy it again"
    return None
