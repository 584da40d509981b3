"""Matches what stands before a row's cells: a log's time and tag, an offset, a label."""

import re
from typing import NamedTuple, Self

from edid_gui.formats.readers.characters import FOREIGN
from edid_gui.formats.readers.dumps.notation import Notation

HEX_WORD = re.compile(r"(?:0x|h)?[0-9a-f]+h?", re.IGNORECASE)
INLINE_COMMENT = r"/\*(?:(?!\*/)[^\n]){0,400}+\*/"
_OPENERS = """ \t{(["',+&"""
_BEFORE_CELLS = re.compile(rf"""(?:[ \t{{(\[",+]|&(?![hH])|'(?!.')|{INLINE_COMMENT}){{0,400}}+""")
_PART = re.compile(rf"[ \t]{{0,400}}+([0-9a-zA-Z]{{1,400}}+|{FOREIGN}{{1,400}}+|\S)")
_NUMBER, _LONG_NUMBER, _WORD = "0", "00000", "a"
_NUMBER_LIKE = re.compile(r"[a-z]*\d\w*|h?[a-f]+h?", re.IGNORECASE)
_BLOCK_VERDICTS = ("GOOD", "BAD", "ZERO")  # the kernel's; one of them is also a hex number


class Prefix(NamedTuple):
    """The shape of a prefix. A line fits if it has its punctuation, numbers and words in the same places."""

    parts: tuple[str, ...]
    notation: Notation

    @classmethod
    def like(cls, example: str, notation: Notation) -> Self:
        return cls(tuple(map(_shape, _PART.findall(example.rstrip(_OPENERS)))), notation)

    def end(self, text: str, start: int) -> int | None:
        """Find where the cells begin, if the line has this prefix."""
        position = start
        for shape in self.parts:
            part = _PART.match(text, position)
            if not part or not self._fits(shape, part[1]):
                return None
            position = part.end()
        filler = _BEFORE_CELLS.match(text, position)
        return filler.end() if filler else position

    def _fits(self, shape: str, part: str) -> bool:
        if shape == _LONG_NUMBER and len(part) <= 2:
            return False  # the first byte of a wrapped row's end, where an offset would be
        if shape in (_NUMBER, _LONG_NUMBER):
            return _NUMBER_LIKE.fullmatch(part) is not None
        if shape == _WORD:
            return part in _BLOCK_VERDICTS or (part.isalnum() and not self.notation.cell.fullmatch(part))
        return part[0] == shape


def _shape(part: str) -> str:
    if not part.isalnum():
        return part[0]
    if not HEX_WORD.fullmatch(part) or part in _BLOCK_VERDICTS:
        return _WORD
    return _LONG_NUMBER if part.startswith(_LONG_NUMBER) else _NUMBER
