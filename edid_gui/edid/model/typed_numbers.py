"""The one parser of numbers that people type, in the window and on the command line."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from edid_gui.errors import EdidError

if TYPE_CHECKING:  # slow to import, and decoding seldom needs it
    from fractions import Fraction

# These are left to `re` to compile on first use, since most runs parse nothing.
_DECIMAL = r"[+-]?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:e[+-]?[0-9]{1,2})?"
_PREFIXED = r"0x[0-9a-f]{1,64}|0b[01]{1,256}"
_GROUPED = r"[+-]?[1-9][0-9]{0,2}(?P<mark>[,. '])[0-9]{3}(?:(?P=mark)[0-9]{3}){0,8}(?:(?!(?P=mark))[.,][0-9]{1,30})?"
_PUNCTUATION = str.maketrans("−–。、’", "--.,'")


class ValueRefusedError(EdidError):
    """A value does not fit its field, or can be read in two ways."""


def narrowed(typed: str) -> str:
    """Turn full-width and other variant characters into ordinary ones."""
    if typed.isascii():
        return typed
    import unicodedata

    # Superscripts and fractions stay as they are, or 10² would be read as 102.
    ordinary = (char if unicodedata.category(char) == "No" else unicodedata.normalize("NFKC", char) for char in typed)
    return "".join(ordinary).translate(_PUNCTUATION).replace("m²", "m2")


def folded(typed: str) -> str:
    """Reduce typed text to one spelling, whatever its width, letter case and outer spaces."""
    return narrowed(typed).strip().lower()


def parse_number(typed: str) -> Fraction | None:
    """Read a decimal, 0x or 0b number exactly. Give None if it is no number, or if it is ambiguous."""
    try:
        spelling = spell_number(typed)
    except ValueRefusedError:
        return None
    return None if spelling is None else exact(spelling)


def exact(spelling: str) -> Fraction:
    """Give the value of a number as `spell_number` wrote it."""
    from fractions import Fraction

    return Fraction(int(spelling, 0)) if spelling.startswith(("0x", "0b")) else Fraction(spelling)


def spell_number(
    typed: str, fits: Callable[[Fraction], bool] = lambda _: True, *, whole: bool = False, hex_digits: int = 0
) -> str | None:
    """Rewrite a typed number in Python's notation, keeping its decimals, or give None if it is no number.

    Some text has two readings: "1,000" is 1 or 1000, and "1E02" is 100 or 0x1E02. If only one of them `fits`, that
    one is meant. If both do, `ValueRefusedError` names both. `whole` says that fractions are of no use, and
    `hex_digits` that the value is a code which people may write in that many bare hex digits.
    """
    readings = _readings(folded(typed), whole, hex_digits)
    fitting = {value: each for each in readings if fits(value := exact(each)) and (value.denominator == 1 or not whole)}
    if len(fitting) > 1:
        first, second = (_for_people(each) for each in list(fitting.values())[:2])
        raise ValueRefusedError(f"{typed.strip()!r} could be {first} or {second}; write the one that you mean")
    return next(iter(fitting.values() or readings), None)


def _readings(word: str, whole: bool, hex_digits: int) -> list[str]:
    readings = []
    if re.fullmatch(f"{_DECIMAL}|{_PREFIXED}", pointed := word.replace(",", ".")):
        readings.append(pointed)
    # We print fractions with a point, so a single point separates thousands only where no fraction can be meant.
    grouped = re.fullmatch(_GROUPED, word)
    if grouped and not (grouped["mark"] == "." and readings and not (whole and exact(pointed).denominator == 1)):
        readings.append(word.replace(grouped["mark"], "").replace(",", "."))
    if re.fullmatch(r"[0-9a-f]{1,64}h", word) and (hex_digits or word[0].isdigit()):
        readings.append(f"0x{word[:-1]}")
    # Digits alone are decimal, as JSON gives them, unless leading zeros fill the width of the code.
    is_decimal = word.isdigit() and not (word.startswith("0") and len(word) == hex_digits)
    if len(word) <= hex_digits and re.fullmatch("[0-9a-f]+", word) and not is_decimal:
        readings.append(f"0x{word}")
    return readings


def _for_people(spelling: str) -> str:
    if spelling.startswith("0x"):
        return f"0x{spelling[2:].upper()}"
    value = exact(spelling)
    return str(value if value.denominator == 1 else float(value))
