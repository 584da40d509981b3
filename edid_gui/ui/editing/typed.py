"""Reads the numbers that are typed into a form."""

from fractions import Fraction

from edid_gui.edid.model.typed_numbers import ValueRefusedError, exact, folded, spell_number
from edid_gui.errors import EdidError

_LARGEST = 10**7
_LARGEST_LIKELY_AMOUNT = 20_000  # no rate in Hz or clock in MHz is higher, so 23,976 has a decimal comma


def amount(label: str, typed: str, unit: str = "") -> Fraction:
    return _read(label, _without(unit, typed), _LARGEST_LIKELY_AMOUNT, is_whole=False)


def whole(label: str, typed: str, unit: str = "") -> int:
    number = _read(label, _without(unit, typed), _LARGEST, is_whole=True)
    if number.denominator != 1:
        raise EdidError(f"{label}: {typed.strip()} is not a whole number")
    return int(number)


def _without(unit: str, typed: str) -> str:
    """Remove the unit that the field shows, in case it was typed too."""
    return folded(typed).removesuffix(folded(unit)) if unit else typed


def _read(label: str, typed: str, largest_likely: int, *, is_whole: bool) -> Fraction:
    try:
        spelling = spell_number(typed, lambda number: abs(number) <= largest_likely, whole=is_whole)
    except ValueRefusedError as refusal:
        raise EdidError(f"{label}: {refusal}") from None
    if spelling is None or abs(exact(spelling)) > _LARGEST:
        raise EdidError(f"{label}: {typed.strip()!r} is not a usable number" if typed.strip() else f"{label} is empty")
    return exact(spelling)
