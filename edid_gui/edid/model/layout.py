"""Fields at fixed offsets, and the shorthands for declaring flags."""

from __future__ import annotations

from collections.abc import Callable

from edid_gui.edid.model.codecs import Flag
from edid_gui.edid.model.tree import Derived, DerivedField, Field, Group, GroupType, Node, Spec
from edid_gui.text import listing


class Layout:
    """Fields at fixed offsets. Bits below `size` that no field claims become reserved fields by themselves."""

    __slots__ = ("_leaves", "entries", "is_flat", "keys", "mask", "passed", "size")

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
        self._leaves = [entry for entry in entries if not isinstance(entry, Section)]
        self.keys = {leaf.key for leaf in self._leaves}
        self.is_flat = len(self.keys) == len(entries)

    def place(self, group: Group, base: int) -> int:
        """Add those of the fields that end inside the group, and return their mask."""
        room, members = group.end - base, group.members
        if self.is_flat and self.size <= room and (not members or self.keys.isdisjoint(members)):
            for leaf in self._leaves:  # the usual case, which needs none of the checks below
                members[leaf.key] = Field(leaf, group, base) if isinstance(leaf, Spec) else DerivedField(leaf, group)
            return self.mask
        claimed = 0
        for entry in self.entries:
            node: Node
            if isinstance(entry, Spec):
                if entry.bits.end > room:
                    continue
                node = Field(entry, group, base)
                claimed |= entry.bits.mask
            elif isinstance(entry, Section):
                node = Group(entry, group.tree, group, base, group.end)
                claimed |= entry.layout.place(node, base)
                node.complete = entry.layout.size <= room
                if not node.members:
                    continue
            elif self.size <= room:
                node = DerivedField(entry, group)
            else:
                continue
            group.add(node)
        return claimed


class Section(GroupType):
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
        super().__init__(key, label, help, describe)
        self.shares_bytes = True


_YES_NO = Flag()


def flag(key: str, label: str, bits: str, help: str) -> Spec:
    return Spec(key, label, bits, _YES_NO, help)


def flag_set(key: str, label: str, help: str, *flags: Spec) -> Section:
    """Declare a section of flags whose collapsed row lists the ones that are set."""
    return Section(key, label, help, *flags, describe=lambda group: listing(f.label for f in group.set_flags()))


def when_complete(describe: Callable[[Group], str]) -> Callable[[Group], str]:
    """Wrap a description that needs all of its group's fields, so that it says "cut short" without them."""
    return lambda group: describe(group) if group.complete else "cut short"
