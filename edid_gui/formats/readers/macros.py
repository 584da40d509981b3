"""Notices a source array that only a compiler can turn into bytes."""

import re

from edid_gui.formats.readers.characters import blank_out
from edid_gui.formats.readers.dump import ReadFailure

_REACH = 1 << 14
_COMMENT_OR_CHARACTER = re.compile(r"/\*.{0,2000}?\*/|(?://|#(?![a-z])|-- )[^\n]*|'\\?.'", re.DOTALL)
_ARRAY_OPENING = re.compile(r"(?:=[\s&\w!\[\]]{0,40}?[{(\[]|^[ \t]*#define \w+ \{?)[\s\\{]*\Z", re.MULTILINE)
_NAMED_ARRAY = re.compile(
    r"edid[^\n=]{0,80}=[\s&\w!]{0,40}[{\[]|^[ \t]*\w*edid\w*:(?=\s*\.?(?:byte|db)\b)", re.I | re.M
)
_DIRECTIVE = re.compile(r"\.?\b(?:byte|db)[ \t]+\Z", re.IGNORECASE)
_ARRAY_END = re.compile(r"[})\]]\s*;|\][ \t]*$|\n\}", re.MULTILINE)
_ELEMENT = r"(?:^|(?<=[,{])|(?<=\.byte)|(?<=\bdb))[ \t]*+"
_COMPUTED = re.compile(
    r"^[ \t]*#[ \t]*(?:if|include)\w*.*"
    # A name or a call, but no hex number and no mask.
    rf"|{_ELEMENT}(?![0-9a-f]{{1,3}}h?\b|(\w)\1\b)[a-z_][\w.]++(?: ?\(.{{0,80}}?\)|\[\w+\])?(?=[ \t]*(?:[,}}]|[|+&<>]))"
    rf"|{_ELEMENT}[(~]*+\w++\)* ?(?:<<|>>|[|&+*/%]|- ) ?[(\w][^,\n]*",
    re.IGNORECASE | re.MULTILINE,
)


def macro_in_array(text: str, start: int) -> ReadFailure | None:
    """Find a macro or an expression in the array whose first byte is at `start`."""
    before = blank_out(_COMMENT_OR_CHARACTER, text[max(0, start - 400) : start])
    return _first_macro(text, start) if _ARRAY_OPENING.search(before) or _DIRECTIVE.search(before) else None


def macro_in_named_array(text: str) -> ReadFailure | None:
    """Find one in an array that is named as an EDID, for when even the header is a macro."""
    array = _NAMED_ARRAY.search(text, 0, 1 << 20)
    return _first_macro(text, array.end()) if array else None


def _first_macro(text: str, start: int) -> ReadFailure | None:
    code = blank_out(_COMMENT_OR_CHARACTER, text[start : start + _REACH])
    end = _ARRAY_END.search(code)
    if not (computed := _COMPUTED.search(code, 0, end.start() + 1 if end else len(code))):
        return None
    written = text[start + computed.start() : start + computed.end()].strip()
    cause = f"the array holds a macro or an expression, '{written[:40]}', whose value only a compiler knows"
    return ReadFailure(start + computed.end(), f"{cause}; write numbers in its place, or dump the compiled bytes")
