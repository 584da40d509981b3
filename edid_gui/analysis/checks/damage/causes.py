"""The kinds of damage, and one place where an EDID has it."""

from enum import Enum, auto
from typing import NamedTuple


class Cause(Enum):
    SLIP = auto()  # bytes lost or gained, so that the rest are out of place
    STUCK_BITS = auto()
    DROPOUT = auto()  # a run of FF, which is what an idle bus reads as
    BLANK = auto()
    WRAP = auto()
    STRAY_WRITE = auto()
    SHIFT = auto()  # the read began at the wrong offset
    LENGTH = auto()  # a block was written with more or fewer than 128 bytes
    OVERWRITE = auto()  # a long text was written over the next descriptor
    DTD_OFFSET = auto()  # a CTA block's data blocks go on past its DTD offset


class Damage(NamedTuple):
    cause: Cause
    span: range
    evidence: str
    restored: bytes | None = None  # the dump as it was meant, where the bytes show that

    @property
    def spoils_the_rest(self) -> bool:
        """Whether no byte from here on means what it seems to."""
        return self.cause in (Cause.SLIP, Cause.STUCK_BITS, Cause.SHIFT, Cause.LENGTH)
