"""A few bytes as people copy them from code, a dump or a data sheet. Whole EDIDs are read by `edid_gui.formats`."""

import re

_COMMENT = re.compile(r"/\*.*?\*/|(?://|#).*?$", re.DOTALL | re.MULTILINE)
_DECLARATION = re.compile(r"\A.*=", re.DOTALL)
# "0x36:", "30 |" or "DTD 1:". The space after it tells it from the first byte of "02:3a:80".
_ROW_LABEL = re.compile(r"^[\w \t]{1,40}[:|](?=\s)", re.MULTILINE)
# An offset with no colon is longer than the bytes after it.
_BARE_OFFSET = re.compile(r"^[ \t]*[0-9a-f]{4,8}(?=[ \t]+[0-9a-f]{2}\s)", re.MULTILINE)
_SEPARATORS = re.compile(r"\bb['\"]|[\s,;:{}\[\]()<>\"'\ufeff-]+|\\\s")
_MARKED_BYTE = re.compile(r"(?:0x|\\x|\$|8'h)([0-9a-f]{1,2})(?=0x|[^0-9a-fx]|$)u?|\b0?([0-9a-f]{1,2})h\b")
_HEX_DIGITS = re.compile(r"(?:[0-9a-f]{2})+|[0-9a-f]")


def pasted_bytes(text: str) -> bytes | None:
    """None unless all of the text is bytes, apart from comments, row labels and a declaration."""
    body = _ROW_LABEL.sub(" ", _DECLARATION.sub("", _COMMENT.sub(" ", text.lower())))
    body = _BARE_OFFSET.sub(" ", body)
    unmarked, marks = _MARKED_BYTE.subn(lambda byte: f" {byte[1] or byte[2]:0>2} ", body)
    words = [word.removeprefix("0x") for word in _SEPARATORS.split(unmarked) if word]
    # Hex has no word of three digits, and a DTD has a byte of 100 or more in nearly every case.
    if not marks and any(len(word) == 3 for word in words) and all(re.fullmatch("[0-9]{1,3}", word) for word in words):
        numbers = [int(word) for word in words]
        return bytes(numbers) if max(numbers) < 256 else None
    if not words or not all(map(_HEX_DIGITS.fullmatch, words)):
        return None
    return bytes.fromhex("".join(word.zfill(2) for word in words))
