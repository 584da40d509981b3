"""The kinds of field, the roles that fields play, and the kinds of fragment."""

from enum import Enum, StrEnum, auto


class Kind(StrEnum):
    VALUE = "value"
    DERIVED = "derived"
    RESERVED = "reserved"
    PADDING = "padding"
    OPAQUE = "opaque"


class Role(Enum):
    """What a field is for, where that matters beyond its own block."""

    CONTENT = auto()
    FRAMING = auto()  # a tag, length, count or offset: changing it changes how other bytes are read
    CHECKSUM = auto()
    SERIAL = auto()  # identifies one unit: hidden in public reports, ignorable in comparisons
    DATE = auto()


class Fragment(StrEnum):
    """A part of an EDID that was opened on its own."""

    EXTENSION = "extension"
    DESCRIPTOR = "descriptor"
