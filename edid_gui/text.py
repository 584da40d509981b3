"""Small helpers for text that people read."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # slow to import, and decoding seldom needs it
    from fractions import Fraction


def printable(text: str) -> str:
    """Spell out control and formatting characters, so that foreign text cannot steer a terminal or a layout."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def decimal(number: "float | Fraction", digits: int = 6) -> str:
    """Round to at most `digits` decimals and drop trailing zeros."""
    text = f"{float(number):.{digits}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def sentence(message: str) -> str:
    """An error's message, made to stand alone."""
    return f"{message[:1].upper()}{message[1:].rstrip('.')}."


def first_few(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """As in "a, b, c and 7 more"."""
    more = len(items) - most
    return separator.join(items[:most]) + (f" and {more} more" if more > 0 else "")


def listing(items: Iterable[str], empty: str = "none") -> str:
    return ", ".join(item for item in items if item) or empty
