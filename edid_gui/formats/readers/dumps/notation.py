"""How a dump spells its numbers. A cell is one of them: a byte, a word, or a run of hex digits."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

MARKS = {
    16: r"""(?:0x|\\x|\d{1,4}'h|x["']|16\#|\#?\$|&h|[%x])""",
    10: r"(?:\d{1,2}'d)",
    8: r"(?:0o|\d{1,2}'o)",
    2: r"(?:0b|\d{1,2}'b)",
}
SUFFIX = r"(?:_?u8|uy|ul?|h)"
_DIGITS = re.compile(r"[0-9a-fA-F]++")
_CELL_END = r"(?![0-9a-z]|'[hdbo]\w)"
_BYTE_DIGITS = {10: r"0{0,2}(?:25[0-5]|2[0-4]\d|1?\d?\d)", 8: r"0?[0-3]?[0-7]{1,2}", 2: r"[01]{8}"}
_RADIX_NAMES = {16: "hex", 10: "decimal", 8: "octal", 2: "binary"}
# A source array may hold decimal numbers and characters among its hex bytes.
_SOURCE_EXTRAS = r"|(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?=\ *[,}])|'(?:[^\\\n]|\\[nr0'\\])'"
_ESCAPES = {"n": "\n", "r": "\r", "0": "\0"}


@dataclass(frozen=True)
class Notation:
    radix: int = 16
    size: int = 1  # bytes in a cell; 0 for packed hex digits, however many
    order: Literal["big", "little"] = "big"
    signed: bool = False
    padded: bool = False  # hex cells have all their digits
    marked: bool = False  # hex cells say so: 0xFF, 8'hFF, 0FFh

    @cached_property
    def pattern(self) -> str:
        """Matches one cell, and has no groups."""
        mark = MARKS[self.radix]
        if self.packed:
            return rf"(?:{mark}?(?:[0-9a-f]{{64,}}+|[0-9a-f]++(?:_[0-9a-f]++)*+{SUFFIX}?{_CELL_END}))"
        if self.radix != 16:
            plain = _BYTE_DIGITS[self.radix] if self.size == 1 and not self.signed else self._word_digits
            return rf"(?:{mark}?{plain}(?!h){SUFFIX}?{_CELL_END})"
        digits = rf"[0-9a-f]{{{2 * self.size if self.padded else 1},{2 * self.size}}}"
        if not self.marked:
            return rf"(?:{digits}{_CELL_END})"
        extras = _SOURCE_EXTRAS if self.size == 1 else ""
        return rf"(?:{mark}0{{0,6}}{digits}{SUFFIX}?{_CELL_END}|0?{digits}h{_CELL_END}{extras})"

    @cached_property
    def cell(self) -> re.Pattern[str]:
        return re.compile(self.pattern, re.IGNORECASE)

    @property
    def packed(self) -> bool:
        return not self.size

    @property
    def name(self) -> str:
        unit = "bytes" if self.size < 2 else f"{self.order}-endian {8 * self.size}-bit words"
        return f"{_RADIX_NAMES[self.radix]} {unit}"

    def hex_digits(self, cells: list[str]) -> str | None:
        """Convert the cells to hex digits in byte order. Give None if one is out of range."""
        if self.size == 1 and self.padded and not self.marked:
            return "".join(cells).lower()
        if self.packed:
            digits = "".join(cells)
            return (digits if _DIGITS.fullmatch(digits) else "".join(map(self._bare, cells))).lower()
        try:
            return b"".join(
                self._value(cell).to_bytes(self.size, self.order, signed=self.signed) for cell in cells
            ).hex()
        except (OverflowError, ValueError):
            return None

    def odd_cells(self, cells: list[str]) -> int:
        """Count the cells that are not whole bytes."""
        if not self.packed:
            return 0
        plain = _DIGITS.fullmatch("".join(cells))
        return sum(len(cell) % 2 for cell in (cells if plain else map(self._bare, cells)))

    @property
    def _word_digits(self) -> str:
        return rf"{'-?' * self.signed}[0-{self.radix - 1}]{{1,{8 * self.size}}}"

    @cached_property
    def _affixes(self) -> re.Pattern[str]:
        return re.compile(rf"^{MARKS[self.radix]}|{SUFFIX}$|_", re.IGNORECASE)

    def _bare(self, cell: str) -> str:
        return cell if cell.isdigit() else self._affixes.sub("", cell)

    def _value(self, cell: str) -> int:
        if self.marked and cell.isdigit():
            return int(cell)
        if cell[0] == "'":
            return ord(_ESCAPES.get(cell[2], cell[2]) if cell[1] == "\\" else cell[1])
        return int(self._bare(cell), self.radix)


PAIRS = Notation(padded=True)
UNPADDED = Notation()
MARKED_PAIRS = Notation(padded=True, marked=True)
MARKED = Notation(marked=True)
PACKED = Notation(size=0)
