"""The decoded tree's nodes. Values, texts and ids are worked out when asked for, which keeps decoding quick."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from edid_gui.edid.model.bits import BitList, Bits
from edid_gui.edid.model.codecs import Bytes, Flag, Hex, Number, Value
from edid_gui.edid.model.declarations import Derived, Kind, Layout, Section, Spec, Structure

if TYPE_CHECKING:
    from edid_gui.edid.model.tree import Tree


class Node:
    """A row of the tree: a `Field`, a `DerivedField` or a `Group`."""

    __slots__ = ("key", "parent")
    key: str
    parent: Group | None

    @property
    def id(self) -> str:
        return f"{self.parent.id}.{self.key}" if self.parent else self.key

    @property
    def label(self) -> str:
        raise NotImplementedError

    @property
    def help(self) -> str:
        raise NotImplementedError

    @property
    def text(self) -> str:
        raise NotImplementedError

    @property
    def bits(self) -> BitList:
        return ()

    @property
    def offset(self) -> int:
        """The first byte that this row is about."""
        return self.parent.offset if self.parent else 0

    @property
    def children(self) -> Sequence[Node]:
        return ()

    def ancestors(self) -> Iterator[Group]:
        group = self.parent
        while group:
            yield group
            group = group.parent

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the tree's order."""
        pending: list[Node] = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.children)

    def __repr__(self) -> str:
        return f"<{self.id}: {self.text}>"


class Field(Node):
    """A leaf that owns bits."""

    __slots__ = ("base", "spec")
    parent: Group

    def __init__(self, spec: Spec, parent: Group, base: int) -> None:
        self.key = spec.key
        self.spec = spec
        self.parent = parent
        self.base = base

    @property
    def label(self) -> str:
        return self.spec.label

    @property
    def help(self) -> str:
        return self.spec.help

    @property
    def kind(self) -> Kind:
        return self.spec.kind

    @property
    def raw(self) -> int:
        return self.spec.bits.read(self.parent.tree.data, self.base)

    @property
    def raw_bytes(self) -> bytes:
        return self.raw.to_bytes((self.spec.bits.width + 7) // 8)

    @property
    def value(self) -> Value:
        return self.spec.codec.value(self.raw, self.spec.bits.width)

    @property
    def number(self) -> int | float | None:
        """The amount in the field's unit, or None for a code such as "not given"."""
        codec = self.spec.codec
        return codec.amount(self.raw, self.spec.bits.width) if isinstance(codec, Number) else self.raw

    @property
    def plain_text(self) -> str:
        """The codec's own text, for a `show` function to build on."""
        return self.spec.codec.text(self.raw, self.spec.bits.width)

    @property
    def text(self) -> str:
        return self.spec.show(self) if self.spec.show else self.plain_text

    @property
    def bits(self) -> BitList:
        return self.spec.bits.at(self.base)

    @property
    def offset(self) -> int:
        return self.base + self.spec.bits.start


class DerivedField(Node):
    __slots__ = ("spec",)
    parent: Group
    kind = Kind.DERIVED

    def __init__(self, spec: Derived, parent: Group) -> None:
        self.key, self.spec, self.parent = spec.key, spec, parent

    @property
    def label(self) -> str:
        return self.spec.label

    @property
    def help(self) -> str:
        return self.spec.help

    @property
    def text(self) -> str:
        return self.spec.compute(self.parent)

    @property
    def value(self) -> Value:
        return self.text


class Group(Node):
    """A structure as found in the bytes `start` to `end`.

    The getters take a key, dotted to reach into a child, and give a default where a short block lacks the field.
    Masks have bit 8 × n + b for bit b of byte `start` + n.
    """

    __slots__ = (
        "_children",
        "complete",
        "end",
        "members",
        "ordinal",
        "reserved",
        "start",
        "structure",
        "tree",
        "unclaimed",
    )

    def __init__(self, structure: Structure, tree: Tree, parent: Group | None, start: int, end: int) -> None:
        self.key, self.structure, self.tree, self.parent = structure.key, structure, tree, parent
        self.start, self.end = start, end
        self.members: dict[str, Node] = {}
        self.ordinal: int | None = None  # its place in a list, from 1
        self.complete = True  # false if the bytes ended before the layout did
        self.unclaimed = 0  # bits that no declared field owns
        self.reserved = 0  # those of them that a layout passed over
        self._children: list[Node] | None = None

    @property
    def label(self) -> str:
        if self.structure.title:
            return self.structure.title(self)
        return self.structure.label if self.ordinal is None else f"{self.structure.label} {self.ordinal}"

    @property
    def help(self) -> str:
        return self.structure.help

    @property
    def text(self) -> str:
        return self.structure.describe(self) if self.structure.describe else ""

    @property
    def data(self) -> bytes:
        return self.tree.data[self.start : self.end]

    @property
    def bits(self) -> BitList:
        if not isinstance(self.structure, Section):
            return tuple((offset, 0xFF) for offset in range(self.start, self.end))
        masks: dict[int, int] = {}
        for child in self.members.values():
            for offset, mask in child.bits:
                masks[offset] = masks.get(offset, 0) | mask
        return tuple(sorted(masks.items()))

    @property
    def offset(self) -> int:
        bits = self.bits if isinstance(self.structure, Section) else ()
        return bits[0][0] if bits else self.start

    @property
    def block(self) -> Group:
        """The 128-byte block that this lies in."""
        return self.parent.block if self.parent else self

    @property
    def children(self) -> Sequence[Node]:
        """The declared members, with a field for each run of unclaimed bits in its place among them."""
        if self._children is None:
            children = list(self.members.values())
            for field in self._unclaimed_fields():
                later = (n for n, child in enumerate(children) if child.offset > field.offset)
                children.insert(next(later, len(children)), field)
            self._children = children
        return self._children

    def get(self, key: str) -> Node | None:
        node = self.members.get(key)
        if node is None and "." in key:
            first, rest = key.split(".", 1)
            child = self.members.get(first)
            return child.get(rest) if isinstance(child, Group) else None
        return node

    def field(self, key: str) -> Field | None:
        node = self.get(key)
        return node if isinstance(node, Field) else None

    def group(self, key: str) -> Group | None:
        node = self.get(key)
        return node if isinstance(node, Group) else None

    def raw(self, key: str, default: int = 0) -> int:
        node = self.members.get(key) or self.get(key)  # the most called function of all, so it takes no detours
        return node.spec.bits.read(self.tree.data, node.base) if type(node) is Field else default

    def flag(self, key: str) -> bool:
        return bool(self.raw(key))

    def number(self, key: str) -> int | float | None:
        node = self.members.get(key) or self.get(key)
        return node.number if isinstance(node, Field) else None

    def integer(self, key: str) -> int:
        """A whole amount in the field's unit; 0 where there is none."""
        return round(self.number(key) or 0)

    def text_of(self, key: str) -> str:
        node = self.get(key)
        return node.text if node else ""

    def groups(self, structure: Structure | None = None) -> list[Group]:
        """The child groups, or those of one structure."""
        return [
            node
            for node in self.members.values()
            if isinstance(node, Group) and (structure is None or node.structure is structure)
        ]

    def set_flags(self) -> list[Field]:
        return [f for f in self.members.values() if isinstance(f, Field) and isinstance(f.spec.codec, Flag) and f.raw]

    def add(self, node: Node) -> None:
        """Adopt a node; the second with one key becomes `key_2`."""
        key, count = node.key, 1
        while node.key in self.members:
            count += 1
            node.key = f"{key}_{count}"
        self.members[node.key] = node

    def place(self, layout: Layout, base: int) -> int:
        """Add those of the layout's fields that end inside this group, and return their mask."""
        room, members = self.end - base, self.members
        if layout.is_flat and layout.size <= room and (not members or layout.keys.isdisjoint(members)):
            for spec in layout.specs:  # the usual case, which needs none of the checks below
                members[spec.key] = Field(spec, self, base)
            return layout.mask
        claimed = 0
        for entry in layout.entries:
            node: Node
            if isinstance(entry, Spec):
                if entry.bits.end > room:
                    continue
                node = Field(entry, self, base)
                claimed |= entry.bits.mask
            elif isinstance(entry, Section):
                node = Group(entry, self.tree, self, base, self.end)
                claimed |= node.place(entry.layout, base)
                node.complete = entry.layout.size <= room
                if not node.members:
                    continue
            elif layout.size <= room:
                node = DerivedField(entry, self)
            else:
                continue
            self.add(node)
        return claimed

    def _unclaimed_fields(self) -> Iterator[Field]:
        if not self.unclaimed:
            return
        size = self.end - self.start
        for kind, mask in ((Kind.RESERVED, self.reserved), (Kind.OPAQUE, self.unclaimed & ~self.reserved)):
            for byte_mask, run in groupby(enumerate(mask.to_bytes(size, "little")), key=lambda pair: pair[1]):
                offsets = [offset for offset, _ in run]
                if byte_mask == 0xFF:
                    yield Field(_unclaimed_spec(kind, tuple((at, 0, 8) for at in offsets)), self, self.start)
                elif byte_mask:
                    for at in offsets:
                        pieces = tuple((at, bit, 1) for bit in range(7, -1, -1) if byte_mask >> bit & 1)
                        yield Field(_unclaimed_spec(kind, pieces), self, self.start)


def _unclaimed_spec(kind: Kind, pieces: tuple[tuple[int, int, int], ...]) -> Spec:
    bits = Bits(pieces)
    codec = Bytes() if bits.width >= 8 else Hex()
    if kind is Kind.RESERVED:
        help = "The standard gives these bits no meaning here. They are normally zero."
        return Spec(f"reserved_{bits.start}", "Reserved", bits, codec, help, kind=kind)
    help = "Data past the known fields, or part of a field that is cut short. It is kept as it is."
    return Spec(f"unknown_{bits.start}", "Uninterpreted data", bits, codec, help, kind=kind)
