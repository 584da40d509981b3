"""Source code that gives bytes with their indices: `[8] = 0x25`, `edid[8] = 0x25;`, `8 => x"25"` or `set(8, 0x25)`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.formats.readers.characters import blank_out
from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, ReadFailure
from edid_gui.formats.readers.dumps.notation import MARKED, MARKS, SUFFIX
from edid_gui.formats.readers.raw import MAX_EDID_BYTES, declared_size, is_sound, opens_without_header, starts_edid

_FORM = "indexed source code"
_ZEROS_NOTE = "Bytes that have no entry were taken as zero, as in C; every checksum confirms this."
_COMMENT = re.compile(r"/\*.{0,2000}?\*/|(?://|#\s|--\s)[^\n]*", re.DOTALL)
_LITERAL = rf"""(?:(?:{MARKS[16]}|\d{{1,2}}'d)?[0-9a-f]{{1,8}}{SUFFIX}?(?:["#]|(?<=x'..)')?(?![\w'])|'\\?.')"""
_ASSIGN = r"(?:[<:]?=>?)"
_INDEX = rf"({_LITERAL})(?: ?\.\.\. ?({_LITERAL}))?"
_SYNTAXES = (
    # After a C designator, further values take the next indices.
    rf"[\[(] *{_INDEX} *[\])] *{_ASSIGN}\s*({_LITERAL}(?:\s*,\s*{_LITERAL})*+)",
    rf"(?<![\w']){_INDEX} *(?:=>?|:(?: *\w+ *<?=)?) *({_LITERAL})(?= *(?:[,;)}}]|$))",
    rf"[{{(] *(?:\w+ *, *)??{_INDEX} *, *({_LITERAL}) *[)}}]",
)
_VALUE = re.compile(_LITERAL, re.IGNORECASE)
_BARE_HEX = re.compile(r"(?=\d*[a-f])[0-9a-f]+", re.IGNORECASE)
_MOST_CHARACTERS = 1 << 20


class _Entry(NamedTuple):
    data: bytes
    offset: int
    start: int  # in the text
    end: int


def read_indexed(text: str) -> Iterator[Dump]:
    """Give each array that holds an EDID. An index that comes a second time begins the next array."""
    code = blank_out(_COMMENT, text[:_MOST_CHARACTERS])
    for syntax in _SYNTAXES:
        entries = _entries(list(re.finditer(syntax, code, re.IGNORECASE | re.MULTILINE)))
        if dumps := [dump for array in _arrays(entries) if (dump := _dump(array))]:
            yield from dumps
            return


def _entries(matches: list[re.Match[str]]) -> Iterator[_Entry]:
    """Numbers without a mark are decimal, unless one of their column has a hex letter."""
    index_radix = 16 if any(_BARE_HEX.fullmatch(match[1]) for match in matches) else 10
    value_radix = 16 if any(match[3].lower() == "ff" for match in matches) else 10
    padded = value_radix == 16 and any(match[3] == "00" for match in matches)
    for match in matches:
        if padded and len(match[3]) == 1:
            continue  # a digit was lost
        try:
            first, last = (_number(index, index_radix) for index in (match[1], match[2] or match[1]))
            data = bytes(_number(value, value_radix) for value in _VALUE.findall(match[3]))
        except ValueError:
            continue  # the gap that this leaves is reported
        if first <= last < MAX_EDID_BYTES and (first == last or len(data) == 1):
            yield _Entry(data * (last - first + 1), first, *match.span())


def _number(literal: str, radix: int) -> int:
    if literal[0] == "'":
        return bytes.fromhex(MARKED.hex_digits([literal]) or "00")[0]
    literal = re.sub(r"""(?:_?u8|ul?|["'#])$""", "", literal.lower())
    if decimal := re.fullmatch(r"\d+'d(\d+)", literal):
        return int(decimal[1])
    digits = re.sub(f"^{MARKS[16]}|h$", "", literal)
    return int(digits, radix if digits == literal else 16)


def _arrays(entries: Iterator[_Entry]) -> Iterator[list[_Entry]]:
    array: list[_Entry] = []
    given: set[int] = set()
    for entry in entries:
        if entry.offset in given:
            yield array
            array, given = [], set()
        array.append(entry)
        given.add(entry.offset)
    if array:
        yield array


def _dump(array: list[_Entry]) -> Dump | None:
    values: dict[int, int] = {}
    if sum(len(entry.data) for entry in array) > MAX_EDID_BYTES:
        return None
    for entry in array:
        values.update(enumerate(entry.data, entry.offset))
    if len(values) < len(HEADER):
        return None
    start, end = array[0].start, array[-1].end
    offsets = range(min(values), max(values) + 1)
    if len(offsets) == len(values) and opens_without_header(data := bytes(map(values.__getitem__, offsets))):
        return Dump(start, end, _FORM, data, addressed=True)
    data = bytes(values.get(offset, 0) for offset in range(offsets.stop))
    if not starts_edid(data):
        return None
    if len(values) == len(data):
        return Dump(start, end, _FORM, data, addressed=True)
    padded = data + bytes(-len(data) % BLOCK_SIZE)
    missing = [offset for offset in range(len(data)) if offset not in values]
    if is_sound(padded):
        return Dump(start, end, _FORM, padded[: declared_size(padded)], notes=(_ZEROS_NOTE,), addressed=True)
    after = min((entry for entry in array if entry.offset > missing[0]), key=lambda entry: entry.offset)
    cause = f"digits are missing: index {missing[0]} (0x{missing[0]:02X}) has no value that can be read; {COPY_AGAIN}"
    return Dump(start, end, _FORM, data, ReadFailure(after.start, cause))
