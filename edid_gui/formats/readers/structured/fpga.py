"""Memory initialisation files of FPGA tools: Intel's MIF, AMD's COE, and $readmemh with addresses."""

import re
from collections.abc import Iterator
from dataclasses import replace

from edid_gui.formats.readers.characters import blank_out
from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailure, ReadFailureError
from edid_gui.formats.readers.structured.memory import Segment, check_size, image_dumps

_MIF_RADICES = {"hex": 16, "dec": 10, "uns": 10, "oct": 8, "bin": 2}
_MIF_COMMENT = re.compile(r"--.*|%[^%]*+%")
_MIF_CONTENT = re.compile(r"\bcontent\s+begin\b")
_MIF_SETTING = re.compile(r"\b(width|address_radix|data_radix)\s*=\s*(\w{1,9})\s*;")
_MIF_ENTRY = re.compile(r"\s*+(?:\[\s*(\w+)\s*\.\.\s*(\w+)\s*\]|(\w++))\s*+:([^;:]*+);")
_MIF_CLOSING = re.compile(r"\bend\b")
_MIF_END = re.compile(r"\s*+(?:end\b|\Z)")
_COE_COMMENT = re.compile(r"^[ \t]*+;.*|(?<=;).+", re.MULTILINE)
_COE_RADIX = re.compile(r"memory_initialization_radix\s*=\s*(2|8|10|16)\b")
_COE_VECTOR = re.compile(r"memory_initialization_vector\s*=([^;]*)")
_VERILOG_COMMENT = re.compile(r"//.*|/\*(?s:.*?)(?:\*/|\Z)")
_READMEM_ADDRESS = re.compile(r"@[0-9a-f]+\s+[0-9a-f]")
_READMEM = re.compile(r"(?:[\s0-9a-f_]++|(?<!\S)@(?=[0-9a-f]))*+q?\s*")
_READMEM_RUN = re.compile(r"(?:@([0-9a-f]+)|\A)([^@q]*)")
_VALUE = re.compile(r"[^\s,]+")
_WIDEST_WORD = 128


def read_mif(lowered: str) -> list[Dump]:
    if "content" not in lowered or not _MIF_CONTENT.search(lowered):
        return []
    code = blank_out(_MIF_COMMENT, lowered)
    dumps: list[Dump] = []
    start = 0
    while content := _MIF_CONTENT.search(code, start):
        closing = _MIF_CLOSING.search(code, content.end())
        end = closing.end() if closing else len(code)
        dumps += _mif_dumps(code, start, content, end)
        start = end
    return dumps


def read_coe(lowered: str) -> list[Dump]:
    if "memory_initialization_vector" not in lowered:
        return []
    code = blank_out(_COE_COMMENT, lowered) if lowered.count("\n") > 1 else lowered
    setting, vector = _COE_RADIX.search(lowered), _COE_VECTOR.search(code) or _COE_VECTOR.search(lowered)
    if not setting or not vector:
        return []
    radix = int(setting[1])
    size = _word_size(vector[1], radix)

    def segments() -> Iterator[Segment]:
        yield Segment(0, _words(vector.string, *vector.span(1), size, radix), vector.start())

    dumps = image_dumps(segments(), vector.start(), vector.end(), "COE", size)
    return [replace(dump, addressed=False) for dump in dumps]


def read_readmem(lowered: str) -> list[Dump]:
    """Read a $readmemh file with addresses. Without them it is plain rows, which the general reader takes."""
    if "@" not in lowered or not _READMEM_ADDRESS.search(lowered):
        return []
    code = blank_out(_VERILOG_COMMENT, lowered)
    if "@" not in code or not _READMEM.fullmatch(code):
        return []
    values = re.sub(r"@\w+|q", "", code)
    radix = 2 if re.fullmatch(r"(?:\s*+[01]{8}\b)++\s*", values) else 16
    size = _word_size(values, radix)
    segments = (
        Segment(int(run[1] or "0", 16) * size, _words(code, *run.span(2), size, radix), run.start())
        for run in _READMEM_RUN.finditer(code)
    )
    dumps = image_dumps(segments, 0, len(code), "$readmemh", size)
    return [replace(dump, addressed=code.count("@") > 1) for dump in dumps]


def _word_size(values: str, radix: int) -> int:
    """Work out the bytes in a word from the values' usual length, so that one mistyped value does not change it."""
    sample = [value.replace("_", "") for value in _VALUE.findall(values, 0, 2048)] or ["0"]
    if radix in (8, 10):
        largest = max((int(value, radix) for value in sample if re.fullmatch(f"[0-{radix - 1}]+", value)), default=0)
        return 1 if largest < 1000 else min(_WIDEST_WORD, (largest.bit_length() + 7) // 8)
    digits = sorted(map(len, sample))[len(sample) * 3 // 4]
    return min(_WIDEST_WORD, -(-digits // (2 if radix == 16 else 8)))


def _number(word: str, radix: int, position: int) -> int:
    try:
        return int(word, radix)
    except ValueError:
        raise ReadFailureError(position, f"'{word[:40]}' has a wrong digit for base {radix}; {EXPORT_AGAIN}") from None


def _words(code: str, start: int, end: int, size: int, radix: int) -> bytes:
    data = bytearray()
    for word in _VALUE.finditer(code, start, end):
        value = _number(word[0], radix, word.start())
        if not -(1 << 8 * size - 1) <= value < 1 << 8 * size:
            raise ReadFailureError(
                word.start(), f"'{word[0][:40]}' has too many digits for {8 * size} bits; {EXPORT_AGAIN}"
            )
        data += value.to_bytes(size, signed=value < 0)
        check_size(len(data), word.start())
    return bytes(data)


def _mif_dumps(code: str, start: int, content: re.Match[str], end: int) -> list[Dump]:
    settings = dict(_MIF_SETTING.findall(code, start, content.start()))
    if not (width := settings.get("width", "")).isdigit():
        return []
    radices = [_MIF_RADICES.get(settings.get(key, "hex"), 0) for key in ("address_radix", "data_radix")]
    size, odd_bits = divmod(int(width), 8)
    if odd_bits or not 0 < size <= _WIDEST_WORD or not all(radices):
        fault = ReadFailure(
            content.start(), "this MIF's WIDTH or radix does not give whole bytes; export it with WIDTH=8"
        )
        return [Dump(start, end, "MIF", fault=fault)]
    return image_dumps(_mif_segments(code, content.end(), size, *radices), start, end, "MIF", size)


def _mif_segments(code: str, position: int, size: int, address_radix: int, data_radix: int) -> Iterator[Segment]:
    """Read the entries. A later one replaces an earlier one, since files often fill the whole range first."""
    words: dict[int, Segment] = {}
    written = 0
    while not _MIF_END.match(code, position):
        entry = _MIF_ENTRY.match(code, position)
        if not entry or not entry[4].strip():
            start = len(code) - len(code[position:].lstrip())
            raise ReadFailureError(start, f"this is not a MIF entry of the form 'address : value;'; {EXPORT_AGAIN}")
        position, start = entry.end(), entry.start(4)
        data = _words(code, start, entry.end(4), size, data_radix)
        first = _number(entry[1] or entry[3], address_radix, start)
        count = _number(entry[2], address_radix, start) - first + 1 if entry[2] else len(data) // size
        written += max(count, 0)
        if written > len(code) + (1 << 17) or not data:
            raise ReadFailureError(start, "this MIF's range is empty or far larger than an EDID; export only the EDID")
        for index in range(count):
            offset = index * size % len(data)
            words[first + index] = Segment((first + index) * size, data[offset : offset + size], start)
    yield from words.values()
