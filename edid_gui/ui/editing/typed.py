"""Reading the numbers that are typed into a form."""

from fractions import Fraction

from edid_gui.edid.model.codecs import parse_number
from edid_gui.errors import EdidError

_LARGEST = 10**7


def amount(label: str, typed: str) -> Fraction:
    number = parse_number(typed)
    if number is None or abs(number) > _LARGEST:
        raise EdidError(f"{label}: {typed.strip()!r} is not a usable number" if typed.strip() else f"{label} is empty")
    return number


def whole(label: str, typed: str) -> int:
    number = amount(label, typed)
    if number.denominator != 1:
        raise EdidError(f"{label}: {typed.strip()} is not a whole number")
    return int(number)
