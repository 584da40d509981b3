"""Rewrites text that hides a dump: JSON, HTML, a link, mail, wrapped or merged lines, `od -c`, an I²C trace."""

import html
import quopri
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, takewhile
from urllib.parse import unquote

from edid_gui.formats.readers.characters import plain_text

WRAPPED_LINES = "wrapped lines"
_ADDRESS = re.compile(r"@[0-9a-fA-F]+(?:\s+[0-9a-fA-F_]+)*\s*$")  # of $readmemh, which joining would hide
_JSON_ESCAPE = re.compile(r'\\([nrt/"\\])')
_JSON_CHARACTERS = {"n": "\n", "r": "", "t": "\t"}
_LINE_TAG = re.compile(r"<(?:br|pre|/tr|/p|/div|/li)\b[^<>]{0,200}>", re.IGNORECASE)
_TAG = re.compile(r"</?[a-zA-Z][^<>]{0,400}>")
_ENTITY = re.compile(r"&#?\w{1,8};")
_PREFIX = r"(?:\[ {0,5}\d{1,9}\.\d{3,6}\]|[0-9a-fA-F]{2,8}: (?=[0-9a-fA-F]{2}))"
_ROW_START = re.compile(rf" (?={_PREFIX})")
_RUN_TOGETHER = re.compile(rf"ff ?00(?:.{{8,160}}? {_PREFIX}){{2}}", re.IGNORECASE)
_SOFT_BREAK = re.compile(r"=\n|=(?:20|09|3D|C2=A0)")
_LINKED_HEADER = re.compile(r"ff%(?:20|2c)(?:%20)?(?:0x)?ff", re.IGNORECASE)
_ACKNOWLEDGED_HEADER = re.compile(r"(?:FF|ff) +ACK +(?:0x)?(?:FF|ff)")
_TRACE_WRITE = re.compile(r"\b(?:WRITE|TX):(?: +(?:0x)?\w\w +N?ACK)+")
_ACKNOWLEDGEMENT = re.compile(r" N?ACK\b")
_CHARACTER_HEADER = r"\0 377 377 377 377 377 377  \0"
_CHARACTER_ROW = re.compile(
    r"^(?:(.{0,80}?\b[0-9a-f]{6,8})| {6,40}?)((?: [0-3][0-7]{2}|  \\[0abfnrtv]|   .)++)$", re.MULTILINE
)
_LEAST_WRAP_WIDTH = 16
_MOST_WRAPPED_CHARACTERS = 1 << 20
_HEX_DIGIT = re.compile(r"[0-9a-fA-F]")
_CUT_BYTE = re.compile(r"[\w\\]{2}")
_CHARACTER_ESCAPES = dict(zip("0abfnrtv", "\0\a\b\f\n\r\t\v", strict=True))


def unwrappings(text: str) -> Iterator[tuple[str, str]]:
    """Give the name of each wrapping that the text may have, with the text inside it."""
    if "\\n" in text or "\\/" in text:
        yield "a JSON string", _JSON_ESCAPE.sub(lambda escape: _JSON_CHARACTERS.get(escape[1], escape[1]), text)
    if "</" in text or "<br" in text or "&nbsp;" in text:
        untagged = _TAG.sub(" ", _LINE_TAG.sub("\n", text))
        yield "HTML or XML", plain_text(_ENTITY.sub(lambda entity: html.unescape(entity[0]), untagged).encode())
    if _RUN_TOGETHER.search(text):
        yield "lines run together", _ROW_START.sub("\n", text)
    if _CHARACTER_HEADER in text:
        yield "od -c or hexdump -c output", _CHARACTER_ROW.sub(_as_octal, text)
    if _LINKED_HEADER.search(text):
        yield "a link", plain_text(unquote(text).encode())
    if _ACKNOWLEDGED_HEADER.search(text):
        yield "an I²C trace", _ACKNOWLEDGEMENT.sub("", _TRACE_WRITE.sub("", text))
    if _SOFT_BREAK.search(text):
        yield "quoted-printable mail", plain_text(quopri.decodestring(text.encode()))
    if len(text) <= _MOST_WRAPPED_CHARACTERS and (joined := _join_wrapped_lines(text)):
        yield WRAPPED_LINES, joined
    if len(text) <= _MOST_WRAPPED_CHARACTERS and "  \n" in text:  # some terminals pad the lines that are copied
        trimmed = "\n".join(line.rstrip() for line in text.split("\n"))
        if joined := _join_wrapped_lines(trimmed):
            yield WRAPPED_LINES, joined


def _join_wrapped_lines(text: str) -> str | None:
    """Undo a terminal's wrapping at a fixed column, if that may have cut a byte in two."""
    lines = text.split("\n")
    widths = Counter(len(line) for line in lines if len(line) >= _LEAST_WRAP_WIDTH)
    if not widths:
        return None
    width = max(widths, key=lambda width: width * widths[width])
    width += width + 1 in widths  # a line is one shorter where the space at its end was trimmed
    full_lines = [line for line in lines if len(line) == width]
    margin = _shared_margin(full_lines)
    if not any(3 * len(_HEX_DIGIT.findall(line, margin)) >= width - margin for line in full_lines[:8]):
        return None  # prose or a log
    end = width - all(line.endswith("\\") for line in full_lines)
    pieces, cuts_a_byte = [lines[0][:end] if len(lines[0]) == width else lines[0]], False
    for previous, line in pairwise(lines):
        piece = line[:end] if len(line) == width else line
        if len(previous) in (width, width - 1) and not _ADDRESS.match(line):
            piece = " " * (width - len(previous)) + piece[margin:]
            cuts_a_byte |= _CUT_BYTE.fullmatch(pieces[-1][-1:] + piece[:1]) is not None
            pieces.append(piece)
        else:
            pieces.append("\n" + piece)
    return "".join(pieces) if cuts_a_byte else None


def _shared_margin(lines: list[str]) -> int:
    """Measure the indent or log prefix that every wrapped line has. A time's digits may differ."""
    columns = zip(*(re.sub(r"\d", "0", line[:80]) for line in lines), strict=False) if len(lines) > 2 else ()
    shared = "".join(column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns))
    margin = re.match(r".*[:\]>|] | *", shared)
    return margin.end() if margin else 0


def _as_octal(row: re.Match[str]) -> str:
    """Rewrite a row of characters as octal bytes. One without an offset repeats the row above (`od -tx1 -c`)."""
    if not row[1]:
        return ""
    cells = (row[2][start + 1 : start + 4] for start in range(0, len(row[2]), 4))
    return row[1] + "".join(f" {cell}" if cell[0] != " " else f" {_character_code(cell):03o}" for cell in cells)


def _character_code(cell: str) -> int:
    return ord(_CHARACTER_ESCAPES[cell[2]] if cell[1] == "\\" else cell[2])
