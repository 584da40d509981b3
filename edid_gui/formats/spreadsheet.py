"""Writes CSV whose cells stay text in a spreadsheet.

Quotes do not stop a spreadsheet from running "=1+1" or from turning "0012E3" and "MAR1" into a number and a date.
A leading apostrophe does, so a cell gets one where it is at risk.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable

from edid_gui.text import printable

BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel reads a CSV file in the system's legacy code page."""

_FORMULA_SIGNS = r"[-=+@－＝＋＠]"
# A spreadsheet that expects the other separator starts a new cell inside the quotes.
_FORMULA_START = re.compile(rf'(^|[,;])(?=[\s"]*{_FORMULA_SIGNS})')
_CONSTANT = re.compile(r"#.*|true|false|wahr|falsch|vrai|faux|verdadero|vero|falso|waar|onwaar")
# The letters that a number, a time or a date may hold: an exponent, AM or PM, ISO 8601's T and Z, and the months in
# English, German, French, Spanish, Italian, Portuguese and Dutch.
_WORD_OF_A_VALUE = re.compile(
    r"[eaptz]|[ap]m|(jan|jän|ene|gen|feb|f[eé]v|m[aä]r|mrz|mrt|a[pbv]r|ma[yig]|mei|ju[nli]|giu|lug|aug|ao[uû]|ago"
    r"|se[pt]|o[ckut]t|nov|d[eéi][cz])[a-zé]{0,7}"
)


def csv_line(cells: Iterable[str], separator: str = ",") -> str:
    """Write one row, with every cell quoted and kept as text."""
    line = io.StringIO()
    csv.writer(line, delimiter=separator, quoting=csv.QUOTE_ALL).writerow(map(as_text, cells))
    return line.getvalue()


def as_text(cell: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would take for a formula, a number, a date or a constant."""
    cell = printable(cell)
    return _FORMULA_START.sub(r"\1'", f"'{cell}" if _looks_like_a_value(cell) else cell)


def _looks_like_a_value(cell: str) -> bool:
    text = unicodedata.normalize("NFKC", cell).casefold().strip()
    if _CONSTANT.fullmatch(text):
        return True
    words = re.findall(r"[^\W\d_]+", text)
    return any(map(str.isdigit, text)) and all(map(_WORD_OF_A_VALUE.fullmatch, words))
