"""Says what an input without an EDID seems to be."""

import re

from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE, DISPLAYID_TAG
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, line_number
from edid_gui.formats.readers.dumps.damage import failed_read_message
from edid_gui.formats.readers.macros import macro_in_named_array
from edid_gui.formats.readers.raw import TEXT_DESCRIPTOR, is_blank
from edid_gui.text import printable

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
_EXTENSION_STARTS = (bytes([CTA_TAG, 3]), *(bytes([DISPLAYID_TAG, version]) for version in (0x12, 0x13)))
_LEAST_DUMP = 16
_SEARCHED = 1 << 20
_NEARBY = 8192
# A row of markers, or one among the header's bytes.
_FAILED_READ = re.compile(
    r"(XX|xx|\?\?)(?:(?:[ ,\t]{1,3}(?:0x)?\1){7}|\1{63}|(?<=[fF]{2}[ ,]..)|(?=[ ,]{1,3}(?:0x)?[fF]{2}[ ,]))"
)
_HEX_ROW = re.compile(
    r"(?<![^\s:=\[{])(?:(?:(?:0x)?[0-9a-fA-F]{2}(?:[ ,]+|$)){8,}+|(?:[0-9a-fA-F]{4}(?: |$)){8})|\b[0-9a-fA-F]{32,}+",
    re.MULTILINE,
)
_DIGITS = re.compile(r"[0-9a-fA-F]+")
_NUMBER_TABLE = re.compile(
    r"(?:\b(?:0[xb]|\d'[hd]|x\"?)?[0-9a-f]{1,16}+(?:h|u8)?\b\W{0,12}+){12,}+|\b[0-9a-f]{24,}+", re.IGNORECASE
)
# What the reports of edid-decode, parse-edid, MonInfo, ddcutil, Xorg and this program say about a display.
_REPORT_TERMS = re.compile(
    r"(?:(manufacturer|vendorname|mfg id)|(model(?: ?name)?|product(?: code| name| id)?|(?:monitor|display) name)"
    r"|(made in|manufacture (?:date|year|week)|(?:year|week)(?: of manufacture)?|manufactured)"
    r"|(edid (?:structure )?(?:version|revision)[a-z &]*)|(gamma)|(serial(?: n\w+)?)"
    r"|(established timings|standard timings|detailed (?:timing|mode)|modeline|dtd \d)[\w &]{0,20}"
    r"|(horizsync|vertrefresh|(?:monitor )?ranges?(?: limits)?|(?:max\w* )?image size|displaysize))"
    r"""(?: ?[:=.]{1,40}|\s{2,40}|\t| (?=["\d]))""",
    re.IGNORECASE,
)
_LEAST_REPORT_TERMS = 4
_REPORT_REACH = 1 << 16
REPORT_MESSAGE = (
    "no EDID found: this is a decoder's report, which describes an EDID but does not hold its bytes; "
    "give the hex dump that the decoder can print, or the file that it read"
)


def is_report(text: str) -> bool:
    """Say whether the text names enough of an EDID's fields to be a decoder's report."""
    return len({term.lastindex for term in _REPORT_TERMS.finditer(text, 0, _REPORT_REACH)}) >= _LEAST_REPORT_TERMS


def numbers_outside(text: str, end: int, dumps: list[Dump]) -> int:
    """Count the numbers in the tables that lie shortly before `end` and belong to none of the dumps."""
    start = max(0, end - _NEARBY)
    gaps, count = sorted((dump.start, dump.end) for dump in dumps if start < dump.end and dump.start < end), 0
    for gap_start, gap_end in (*gaps, (end, end)):
        for table in _NUMBER_TABLE.finditer(text, start, gap_start):
            count += sum(max(1, len(number) // 2) for number in _DIGITS.findall(table[0]) if number != "0")
        start = max(start, gap_end)
    return count


def why_no_edid(content: bytes, text: str) -> EdidError:
    """Give the refusal for an input in which no reader found a dump."""
    for signatures, advice in _CONTAINERS.items():
        if content.startswith(signatures):
            return NoEdidError(f"no EDID found: the file is {advice}")
    if cause := _explain_bytes(content):
        return EdidError(cause)
    if len(content) <= 4 * BLOCK_SIZE and TEXT_DESCRIPTOR.search(content):
        return EdidError(
            f"no EDID found: these bytes hold an EDID's descriptors but not {_THE_HEADER}, so the read probably "
            "began at the wrong offset; read it again from offset 0"
        )
    if not text.strip():
        return NoEdidError("the input is empty but for white space; copy the dump again")
    if failed := _FAILED_READ.search(text, 0, _SEARCHED):
        return EdidError(f"line {line_number(text, failed.start())}: {failed_read_message(failed[1])}")
    if macro := macro_in_named_array(text):
        return EdidError(f"line {line_number(text, macro.position)}: {printable(macro.message)}")
    rows = list(_HEX_ROW.finditer(text, 0, _SEARCHED))
    if is_report(text) and not TEXT_DESCRIPTOR.search(_row_bytes(rows)):
        return NoEdidError(REPORT_MESSAGE)
    if rows:
        return _explain_rows(rows, line_number(text, rows[0].start()))
    return NoEdidError(f"no EDID found: nothing here has {_THE_HEADER}; give the bytes or a dump of them")


def blank_message(byte: int) -> str:
    cause = "the EEPROM is erased or nothing answered" if byte else "the read failed or the EEPROM is blank"
    return f"no EDID found: every byte is {byte:02X}, so {cause}; check the cable and read it again"


def _row_bytes(rows: list[re.Match[str]]) -> bytes:
    digits = re.sub("0x|[ ,]", "", "".join(row[0] for row in rows if not row[0].startswith("00 01 02 03")))
    return bytes.fromhex(digits[: len(digits) & ~1])


def _explain_rows(rows: list[re.Match[str]], line: int) -> EdidError:
    data = _row_bytes(rows)
    if len(data) == DESCRIPTOR_SIZE:
        return NoEdidError(
            "no EDID found: these 18 bytes are neither a plausible timing nor a display descriptor; "
            "the timing calculator shows what they would mean as a timing"
        )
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
    if len(data) <= 4 * BLOCK_SIZE and data.startswith(_EXTENSION_STARTS):
        flaw = f"has {len(data)} bytes, not 128" if len(data) % BLOCK_SIZE else "is not laid out as one"
        return f"no EDID found: this starts like an extension block, but {flaw}; copy the whole block again"
    if data.startswith(HEADER[1:]):
        return "no EDID found: the header's first byte, the digits 00, is missing; read or copy it again"
    return None
