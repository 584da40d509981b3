"""Text that must be rewritten before it is read: JSON, HTML, a link, mail, one line, `od -c`, an I²C trace."""

import html
import quopri
import re
from collections.abc import Iterator
from urllib.parse import unquote

from edid_gui.formats.readers.characters import plain_text

_JSON_ESCAPE = re.compile(r'\\([nrt/"\\])')
_JSON_CHARACTERS = {"n": "\n", "r": "", "t": "\t"}
_LINE_TAG = re.compile(r"<(?:br|pre|/tr|/p|/div|/li)\b[^<>]{0,200}>", re.IGNORECASE)
_TAG = re.compile(r"</?[a-zA-Z][^<>]{0,400}>")
_ENTITY = re.compile(r"&#?\w{1,8};")
_PREFIX = r"(?:\[ {0,5}\d{1,9}\.\d{3,6}\]|[0-9a-fA-F]{2,8}: (?=[0-9a-fA-F]{2}))"
_ROW_START = re.compile(rf" (?={_PREFIX})")
_RUN_TOGETHER = re.compile(rf"ff ?00(?:.{{8,160}}? {_PREFIX}){{2}}", re.IGNORECASE)
_CONTROL = re.compile(r"[\x01-\x08]")
_MOST_CONTROLS = 32
_SOFT_BREAK = re.compile(r"=\n|=(?:20|09|3D|C2=A0)")
_LINKED_HEADER = re.compile(r"ff%(?:20|2c)(?:%20)?(?:0x)?ff", re.IGNORECASE)
_ACKNOWLEDGED_HEADER = re.compile(r"(?:FF|ff) +ACK +(?:0x)?(?:FF|ff)")
_TRACE_WRITE = re.compile(r"\b(?:WRITE|TX):(?: +(?:0x)?\w\w +N?ACK)+")
_ACKNOWLEDGEMENT = re.compile(r" N?ACK\b")
_CHARACTER_HEADER = r"\0 377 377 377 377 377 377  \0"
_CHARACTER_ROW = re.compile(
    r"^(?:(.{0,80}?\b[0-9a-f]{6,8})| {6,40}?)((?: [0-3][0-7]{2}|  \\[0abfnrtv]|   .)++)$", re.MULTILINE
)
_CHARACTER_ESCAPES = dict(zip("0abfnrtv", "\0\a\b\f\n\r\t\v", strict=True))


def unwrappings(text: str) -> Iterator[tuple[str, str]]:
    """Each wrapping that the text may have, with what is inside."""
    if len(_CONTROL.findall(text, 0, 4096)) > _MOST_CONTROLS:
        return  # binary data has every sign by chance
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


def _as_octal(row: re.Match[str]) -> str:
    """A row of characters as octal bytes. One without an offset only repeats the row above, as in `od -tx1 -c`."""
    if not row[1]:
        return ""
    cells = (row[2][start + 1 : start + 4] for start in range(0, len(row[2]), 4))
    return row[1] + "".join(f" {cell}" if cell[0] != " " else f" {_character_code(cell):03o}" for cell in cells)


def _character_code(cell: str) -> int:
    return ord(_CHARACTER_ESCAPES[cell[2]] if cell[1] == "\\" else cell[2])
