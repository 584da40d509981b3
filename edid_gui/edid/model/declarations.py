"""What a parser declares once, for the tree, the hex view, the editors, compare and JSON to share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from enum import Enum, StrEnum, auto
from typing import TYPE_CHECKING

from edid_gui.edid.model.bits import Bits, parse_bits
from edid_gui.edid.model.codecs import Codec, Flag
from edid_gui.text import listing

if TYPE_CHECKING:
    from edid_gui.edid.model.mode import Mode
    from edid_gui.edid.model.nodes import Field, Group
    from edid_gui.edid.model.reader import Reader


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


class Spec:
    """One field. `show` replaces the codec's text where that needs other fields."""

    __slots__ = ("bits", "codec", "help", "key", "kind", "label", "role", "show")

    def __init__(
        self,
        key: str,
        label: str,
        bits: str | Bits,
        codec: Codec,
        help: str,
        *,
        role: Role = Role.CONTENT,
        kind: Kind = Kind.VALUE,
        show: Callable[[Field], str] | None = None,
    ) -> None:
        self.key, self.label, self.codec, self.help = key, label, codec, help
        self.bits = parse_bits(bits) if isinstance(bits, str) else bits
        self.role, self.kind, self.show = role, kind, show


class Derived:
    """A row worked out from its group's fields; it owns no bits."""

    __slots__ = ("compute", "help", "key", "label")

    def __init__(self, key: str, label: str, compute: Callable[[Group], str], help: str) -> None:
        self.key, self.label, self.compute, self.help = key, label, compute, help


class Layout:
    """Fields at fixed offsets. Bits below `size` that no field claims become reserved fields by themselves."""

    __slots__ = ("entries", "is_flat", "keys", "mask", "passed", "size", "specs")

    def __init__(self, *entries: Spec | Derived | Section, size: int | None = None) -> None:
        self.entries = entries
        self.mask = 0
        for entry in entries:
            if not isinstance(entry, Derived):
                mask = entry.bits.mask if isinstance(entry, Spec) else entry.layout.mask
                if self.mask & mask:
                    raise ValueError(f"{entry.key} claims bits that an earlier field has")
                self.mask |= mask
        needed = (self.mask.bit_length() + 7) // 8
        if size is not None and size < needed:
            raise ValueError(f"the fields take {needed} bytes, not {size}")
        self.size = needed if size is None else size
        self.passed = ((1 << 8 * self.size) - 1) ^ self.mask  # the bits without a field
        self.specs = [entry for entry in entries if isinstance(entry, Spec)]
        self.keys = {spec.key for spec in self.specs}
        self.is_flat = len(self.keys) == len(entries)


class Structure:
    """A kind of group, such as a descriptor or a data block. `Tree.find` takes these.

    `body` is a layout, or a function where the layout depends on the content. `describe` gives the text of the
    collapsed row, `title` replaces the label, and `modes` gives the modes that such a group declares.
    """

    __slots__ = ("body", "describe", "help", "key", "label", "modes", "title")

    def __init__(
        self,
        key: str,
        label: str,
        help: str,
        body: Layout | Callable[[Reader], None],
        *,
        describe: Callable[[Group], str] | None = None,
        title: Callable[[Group], str] | None = None,
        modes: Callable[[Group], Iterable[Mode]] | None = None,
    ) -> None:
        self.key, self.label, self.help, self.body = key, label, help, body
        self.describe, self.title, self.modes = describe, title, modes


class Section(Structure):
    """Fields of a layout gathered under one row. They keep the layout's offsets and may share bytes with others."""

    __slots__ = ("layout",)

    def __init__(
        self,
        key: str,
        label: str,
        help: str,
        *entries: Spec | Derived | Section,
        describe: Callable[[Group], str] | None = None,
    ) -> None:
        self.layout = Layout(*entries)
        super().__init__(key, label, help, self.layout, describe=describe)


_YES_NO = Flag()


def flag(key: str, label: str, bits: str, help: str) -> Spec:
    return Spec(key, label, bits, _YES_NO, help)


def flag_set(key: str, label: str, help: str, *flags: Spec) -> Section:
    """A section of flags whose collapsed row lists the ones that are set."""
    return Section(key, label, help, *flags, describe=lambda group: listing(f.label for f in group.set_flags()))


def when_complete(describe: Callable[[Group], str]) -> Callable[[Group], str]:
    """For a description that needs all of its group's fields."""
    return lambda group: describe(group) if group.complete else "cut short"
