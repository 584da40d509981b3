"""Reads a few pasted bytes, for the timing calculator and the hex pane, with the rows of the general reader."""

import re

from edid_gui.formats.readers.characters import blank_out, plain_text
from edid_gui.formats.readers.dumps.notation import MARKED, PACKED, PAIRS, UNPADDED, Notation
from edid_gui.formats.readers.dumps.rows import LineKind, learn_layout

_DECLARATION = re.compile(r"\A[^=]*=|\bb(?=['\"])|\\$", re.MULTILINE)
_COMMENT = re.compile(r"/\*.*?\*/|(?://|#(?!\$))[^\n]*", re.DOTALL)
# A label such as "0x36:" or "DTD 1:", or an offset that is longer than the bytes after it.
_ROW_LABEL = re.compile(r"[\w \t]{1,40}[:|](?=\s)|[ \t]*[0-9a-f]{4,8}(?=[ \t]+[0-9a-f]{2}\s)|", re.IGNORECASE)
_FIRST_CELL = re.compile(rf"^(?>{_ROW_LABEL.pattern})[\s{{(\[<\"']*+(?=\S)", re.IGNORECASE | re.MULTILINE)
_UNSEPARATED = re.compile(r"(?<=0x\w\w)(?=0x)", re.IGNORECASE)
_TEXT = re.compile(r"[^\s,;:{}\[\]()<>\"'|-]")
_NOTATIONS = (PAIRS, UNPADDED, MARKED, PACKED, Notation(10))


def pasted_bytes(text: str) -> bytes | None:
    """Give None unless all of the text is bytes, apart from comments, row labels, a gutter and a declaration."""
    plain = plain_text(text.encode(errors="replace"))
    code = blank_out(_COMMENT, plain)
    # A gutter may look like a comment or a declaration, so the text is tried as it stands first.
    readings = (
        _read_rows(_UNSEPARATED.sub(" ", variant), notation)
        for variant in dict.fromkeys((plain, code, blank_out(_DECLARATION, code)))
        for notation in _NOTATIONS
    )
    return next(filter(None, readings), None)


def _read_rows(text: str, notation: Notation) -> bytes | None:
    start = _FIRST_CELL.search(text)
    if not start or _TEXT.search(text, 0, start.start()) or (notation is MARKED and _is_decimal(text, start.end())):
        return None
    layout, _ = learn_layout(text, start.end(), notation)
    first = layout.row_at(start.end(), start.end())
    digits = []
    for line in (first, *layout.lines_after(first)):
        label = _ROW_LABEL.match(line.prefix + "00 ")
        unread = line.prefix[label.end() if label else 0 :] + ("" if line.gutter else line.rest)
        if line.odd_cells or line.kind is LineKind.REPEAT or _TEXT.search(unread):
            return None
        digits.append(line.digits)
    return bytes.fromhex("".join(digits))


def _is_decimal(text: str, position: int) -> bool:
    """Say whether the first cell is a plain decimal number, in which case the array is not read as hex."""
    cell = MARKED.cell.match(text, position)
    return cell is not None and cell[0].isdigit()
