"""The files of EEPROM programmers: Intel HEX and Motorola S-records."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailureError
from edid_gui.formats.readers.structured.memory import Segment, image_dumps

_INTEL_SIGN = re.compile(r":(?<!\w:)((?:[0-9A-Fa-f]{2}){5,260}+)[ \t]*$", re.MULTILINE)
_INTEL_RECORD = re.compile(r"(?:^[ \t]*+(?=:(?:[0-9A-Fa-f]|\w{6}))|(?<!\w)(?=:[0-9A-Fa-f]{6}))(:\S*)", re.MULTILINE)
_MOTOROLA_RECORD = re.compile(r"^[ \t]*+S([0-9])([0-9A-Fa-f]{6}\S*)", re.MULTILINE)
_MOTOROLA_SIGN = re.compile(r"S[0-3][0-9A-Fa-f]{8,}+[ \t]*\n\s*+S[1-9][0-9A-Fa-f]{8}")
_MOTOROLA_ADDRESS_SIZES = {"1": 2, "2": 3, "3": 4}
_END, _ADDRESS_TYPES = "01", ("02", "04")
_INTEL_OVERHEAD, _LAST_TYPE = 5, 5
_BATCH = 2048  # the library keeps a dictionary entry for each byte, so it gets a few records at a time


def read_intel_hex(text: str) -> list[Dump]:
    if not any(_is_intel_record(bytes.fromhex(sign[1])) for sign in _INTEL_SIGN.finditer(text)):
        return []
    dumps: list[Dump] = []
    records = _INTEL_RECORD.finditer(text)
    for record in records:  # each turn reads one file, up to its end record
        file = _IntelFile(record)
        found = image_dumps(file.segments(chain([record], records)), record.start(), len(text), "Intel HEX")
        if any(dump.fault for dump in found):
            return dumps + found
        dumps += [replace(dump, end=file.end) for dump in found]
    return dumps


def read_s_records(text: str) -> list[Dump]:
    sign = _MOTOROLA_SIGN.search(text)
    return image_dumps(_motorola_segments(text), sign.start(), len(text), "Motorola S-records") if sign else []


def _is_intel_record(record: bytes) -> bool:
    return (
        record[0] == len(record) - _INTEL_OVERHEAD and record[3] <= _LAST_TYPE and any(record) and not sum(record) % 256
    )


class _IntelFile:
    def __init__(self, first: re.Match[str]) -> None:
        self.end = first.end()

    def segments(self, records: Iterator[re.Match[str]]) -> Iterator[Segment]:
        own = self._until_end(records)
        address: list[re.Match[str]] = []
        while batch := list(islice(own, _BATCH)):
            yield from _load(address + batch)
            address = [record for record in address + batch if record[1][7:9] in _ADDRESS_TYPES][-1:]
            last = batch[-1]
        if last[1][7:9] != _END:
            raise ReadFailureError(last.start(), f"the Intel HEX stops here without its end record; {EXPORT_AGAIN}")

    def _until_end(self, records: Iterator[re.Match[str]]) -> Iterator[re.Match[str]]:
        for record in records:
            self.end = record.end()
            yield record
            if record[1][7:9] == _END:
                return


def _load(records: list[re.Match[str]]) -> Iterator[Segment]:
    import intelhex

    image = intelhex.IntelHex()
    try:
        image.loadhex(io.StringIO("\n".join(record[1] for record in records)))
    except intelhex.HexReaderError as error:
        causes = {
            intelhex.RecordChecksumError: "has a wrong checksum",
            intelhex.AddressOverlapError: "overlaps another",
        }
        cause = causes.get(type(error), "is malformed, or digits are missing")
        position = records[getattr(error, "line", 1) - 1].start()
        raise ReadFailureError(position, f"this Intel HEX record {cause}; {EXPORT_AGAIN}") from None
    positions = {record[1][3:7].upper(): record.start() for record in reversed(records)}
    for start, end in image.segments():
        yield Segment(
            start, image.gets(start, end - start), positions.get(f"{start % 0x10000:04X}", records[0].start())
        )


def _motorola_segments(text: str) -> Iterator[Segment]:
    for record in _MOTOROLA_RECORD.finditer(text):
        try:
            content = bytes.fromhex(record[2])
        except ValueError:
            content = b""
        if not content or content[0] != len(content) - 1 or sum(content) % 256 != 0xFF:
            raise ReadFailureError(
                record.start(), f"this S-record has a wrong checksum or digits missing; {EXPORT_AGAIN}"
            )
        if size := _MOTOROLA_ADDRESS_SIZES.get(record[1]):
            yield Segment(int.from_bytes(content[1 : 1 + size]), content[1 + size : -1], record.start())
