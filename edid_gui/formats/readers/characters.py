"""Turns bytes in any encoding into plain ASCII lines. Digits read the same in every code page, so none is guessed."""

import codecs
import re
import unicodedata

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_SAMPLE_BYTES = 4096
_TERMINAL_ESCAPE = re.compile(r"\x1b\[[0-9;?]{0,32}[A-Za-z]")
_MAIL_QUOTE = re.compile(r"^(?: {0,3}>)++", re.MULTILINE)
_LOOKALIKES = {"‘": "'", "’": "'", "“": '"', "”": '"', "×": "x", "−": "-", "、": ",", "│": "|", "┊": "|", "·": "."}
_CONTROLS = str.maketrans("\0\v\f\x1a\r", "    \n")
_CONTROL = re.compile(r"[\x01-\x08]")
_MOST_CONTROLS = 32
FOREIGN = "~"  # stands for any character that ASCII lacks


class _AsciiTable(dict[int, str]):
    """A table for `str.translate` that fills itself."""

    def __missing__(self, code: int) -> str:
        self[code] = plain = _to_ascii(chr(code))
        return plain


def plain_text(content: bytes) -> str:
    """Give the input's lines without mail quoting, colour codes or typographic characters."""
    text = _decode(content)
    if not text.isascii():
        text = text.translate(_AsciiTable())
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").translate(_CONTROLS)
    if "\x1b" in text:
        text = _TERMINAL_ESCAPE.sub("", text)
    return _MAIL_QUOTE.sub("", text) if ">" in text else text


def is_binary(text: str) -> bool:
    """Say whether the text is really binary data, which shows the signs of every format by chance."""
    return len(_CONTROL.findall(text, 0, _SAMPLE_BYTES)) > _MOST_CONTROLS


def blank_out(pattern: re.Pattern[str], text: str) -> str:
    """Turn each match into spaces, so that positions and line numbers still hold."""
    return pattern.sub(lambda match: "\n".join(" " * len(line) for line in match[0].split("\n")), text)


def _decode(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    if b"\0" in (sample := content[:_SAMPLE_BYTES]):
        encoding = max(("latin-1", *_WIDE_ENCODINGS), key=lambda encoding: _share_of_ascii(sample, encoding))
        if encoding in _WIDE_ENCODINGS:
            return content.decode(encoding, "replace")
    try:
        return content.decode()
    except UnicodeDecodeError:
        return _decode_mixed(content)


def _share_of_ascii(sample: bytes, encoding: str) -> float:
    text = sample.decode(encoding, "replace")
    return sum(" " <= char <= "~" for char in text) / len(text)


def _decode_mixed(content: bytes) -> str:
    """Decode a legacy code page, or UTF-8 with stray bytes. Only its no-break spaces need to come out right."""
    return content.removeprefix(codecs.BOM_UTF8).replace(b"\xc2\xa0", b" ").decode("cp1252", "replace")


def _to_ascii(char: str) -> str:
    if char.isascii():
        return char
    if char in _LOOKALIKES:
        return _LOOKALIKES[char]
    if "！" <= char <= "～":
        return unicodedata.normalize("NFKC", char)
    return {"Zs": " ", "Zl": "\n", "Zp": "\n", "Cf": "", "Pd": "-"}.get(unicodedata.category(char), FOREIGN)
