"""Bytes in strings: base64, literals with escapes, and the `hex` of our own JSON record."""

import binascii
import re
from collections.abc import Iterator

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, ReadFailure
from edid_gui.formats.readers.dumps.rows import line_start
from edid_gui.formats.readers.raw import declared_size, opens_without_header, split_edids

_BASE64_HEADER = re.compile(r"AP[/_]{7}w[A-D]")
_BASE64_RUN = re.compile(r"[\w+/-]++=*+")
_BASE64_ONLY = re.compile(r"[\sA-Za-z0-9+/]{160,}+[=\s]*+")
_JSON_RECORD = re.compile(
    r'"schema": ?1,\s*+"source": ?"(?:[^"\\\n]|\\.)*+",\s*+"hex": ?"((?:[0-9a-f]{2})++)"'
    r'(?:,\s*+"unknown": ?\[([\s\d,]*+)\])?'
)
_NO_SPACE = str.maketrans("", "", " \t\n")
_URL_SAFE = str.maketrans("-_", "+/")
_LITERAL_START = re.compile(r"""["'](?:\\(?:x|u00)[0-9a-fA-F]{2}|\\[0-7]{1,3}){7}|(?<=\bb)["']""")
_LITERAL = re.compile(r""""((?:[^"\\\n]|\\[\s\S])*+)"|'((?:[^'\\\n]|\\[\s\S])*+)'""")
_BETWEEN_LITERALS = re.compile(r"(?:[\s+.\\]|/\*.{0,400}?\*/|//.*|#.*){0,400}+[bB]?")
_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{2})|u00([0-9a-fA-F]{2})|([0-3]?[0-7]{1,2})|\n[ \t]*|(.))")
_NAMED_ESCAPES = dict(zip("abefnrtv\\'\"?/", "\a\b\x1b\f\n\r\t\v\\'\"?/", strict=True))


def read_json_records(text: str) -> list[Dump]:
    """Read the `hex` key of our JSON records. Their other keys only quote parts of the EDID."""
    records = _JSON_RECORD.finditer(text) if '"schema"' in text else ()
    return [_record_dump(record) for record in records]


def _record_dump(record: re.Match[str]) -> Dump:
    data = bytes.fromhex(record[1])
    listed = {int(number) for number in re.findall(r"\b\d{1,5}\b", record[2] or "")}
    unknown = tuple(sorted(offset for offset in listed if offset < len(data)))
    return Dump(*record.span(1), "JSON record", data, addressed=True, unknown=unknown)


def read_base64(text: str) -> Iterator[Dump]:
    whole = _decode_base64(text.translate(_NO_SPACE)) if _BASE64_ONLY.fullmatch(text) else b""
    end = 0
    for header in () if opens_without_header(whole) else _BASE64_HEADER.finditer(text):
        if header.start() >= end:
            dump = _base64_dump(text, header.start())
            end = dump.end
            yield dump
    if not end and split_edids(whole):  # a fragment, a damaged header, or an EDID inside other data
        yield Dump(0, len(text), "base64", whole)


def read_literals(text: str) -> Iterator[Dump]:
    """Read string literals with escapes. Adjacent ones are one string, as in C and Python."""
    end = 0
    for opening in _LITERAL_START.finditer(text) if "\\" in text else ():
        if opening.start() < end:
            continue
        position, parts = opening.start(), []
        while literal := _LITERAL.match(text, position):
            parts.append(literal[1] or literal[2] or "")
            end = literal.end()
            between = _BETWEEN_LITERALS.match(text, end)
            position = between.end() if between else end
        if not parts:  # never closed, and neither is any that begins later on this line
            end = text.find("\n", position) + 1 or len(text)
        dump = _literal_dump(parts, opening.start(), end)
        if split_edids(dump.data) or (dump.fault and "ff" in opening[0].lower()):
            yield dump


def _literal_dump(parts: list[str], start: int, end: int) -> Dump:
    try:
        data = "".join(_ESCAPE.sub(_unescape, part) for part in parts).encode("latin-1")
    except KeyError as error:
        fault = ReadFailure(
            start, f"the string has a broken escape, '\\{error.args[0]}': digits are missing; {COPY_AGAIN}"
        )
        return Dump(start, end, "string literal", fault=fault)
    return Dump(start, end, "string literal", data)


def _unescape(escape: re.Match[str]) -> str:
    if digits := escape[1] or escape[2]:
        return chr(int(digits, 16))
    if escape[3]:
        return chr(int(escape[3], 8))
    return _NAMED_ESCAPES[escape[4]] if escape[4] else ""


def _decode_base64(characters: str) -> bytes:
    characters = characters.rstrip("=").translate(_URL_SAFE)
    try:
        return binascii.a2b_base64(characters[: len(characters) - (len(characters) % 4 == 1)] + "==")
    except binascii.Error:
        return b""


def _base64_dump(text: str, start: int) -> Dump:
    """Read lines of base64 until padding ends them. Each block may be encoded by itself."""
    words = len(text[line_start(text, start) : start].split())
    next_line = re.compile(
        rf"""(?:[ \t"'\\,+]*+\n\s*+(?:["']|(?:\S++[ \t]++){{{words}}}|[#*;/]++[ \t]++)?| (?=\S{{20}}))"""
        r"""([\w+/-]++=*+)(?=["'<,]| \S{20}|[ \t\\]*$)""",
        re.MULTILINE,
    )
    run = _BASE64_RUN.match(text, start)
    lines, end, data = [run[0] if run else ""], run.end() if run else start, b""
    count = len(lines[0])
    while (line := next_line.match(text, end)) and not _BASE64_HEADER.match(line[1]):
        if lines[-1].endswith("="):
            data += _decode_base64("".join(lines))
            lines, count = [], 0
            if len(data) % BLOCK_SIZE or len(data) >= declared_size(data):
                break
        elif not _continues(lines, count, line[1]):
            break
        lines.append(line[1])
        count, end = count + len(line[1]), line.end(1)
    data += _decode_base64("".join(lines))
    if len(data) % BLOCK_SIZE and lines and lines[-1].endswith("=") and count % 4:
        return Dump(start, end, "base64", data, ReadFailure(start, f"base64 digits are missing; {COPY_AGAIN}"))
    return Dump(start, end, "base64", data)


def _continues(lines: list[str], count: int, line: str) -> bool:
    """Say whether a line is more of the base64, and not a word after it."""
    if len(lines) > 1 and len(lines[-1]) < len(lines[-2]) - 4:
        return False
    ends_block = not (count + len(line)) * 3 // 4 % BLOCK_SIZE
    return line.endswith("=") or ends_block or len(line) >= min(len(lines[-1]), 32)
