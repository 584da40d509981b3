"""The decoded tree: its rows, the declarations that they point to, and the modes that they declare.

These classes all refer to one another, so they share a module. Values, texts and ids are worked out when they are asked
for, which keeps decoding quick.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from edid_gui.edid.model.bits import BitList, Bits, parse_bits
from edid_gui.edid.model.by_name import if_loaded
from edid_gui.edid.model.codecs import Codec, Flag, Number, Value
from edid_gui.edid.model.roles import Fragment, Kind, Role
from edid_gui.edid.model.unclaimed import unclaimed_runs
from edid_gui.edid.timing.timing import Timing, mode_name

if TYPE_CHECKING:  # slow to import, and decoding seldom needs it
    from fractions import Fraction

BLOCK_SIZE = 128
MAX_BLOCKS = 256
HEADER = bytes.fromhex("00ffffffffffff00")


class Spec:
    """The declaration of one field. `show` replaces the codec's text where that depends on other fields."""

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
    """The declaration of a row that is worked out from its group's fields and owns no bits."""

    __slots__ = ("compute", "help", "key", "label")

    def __init__(self, key: str, label: str, compute: Callable[[Group], str], help: str) -> None:
        self.key, self.label, self.compute, self.help = key, label, compute, help


class GroupType:
    """What a group knows of its declaration. `Structure` adds how to read it, and explains these attributes."""

    __slots__ = ("describe", "help", "key", "label", "modes", "once_only", "shares_bytes", "template", "title")

    def __init__(self, key: str, label: str, help: str, describe: Callable[[Group], str] | None) -> None:
        self.key, self.label, self.help, self.describe = key, label, help, describe
        self.title: Callable[[Group], str] | None = None
        self.modes: Callable[[Group], Iterable[Mode]] | None = None
        self.once_only = False
        self.template = ""
        self.shares_bytes = False  # true for a `Section`, whose fields lie among those of its parent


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
        """Give this node and all below it, in the tree's order."""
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
        if self.parent.tree.masks(self):
            return "unknown (masked)"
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

    The getters take a key, which is dotted to reach into a child. They give a default where a short block lacks the
    field. A key that nothing declares is a mistake, and the tests fail on it (tests/field_keys.py).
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

    def __init__(self, structure: GroupType, tree: Tree, parent: Group | None, start: int, end: int) -> None:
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
        if not self.structure.shares_bytes:
            return tuple((offset, 0xFF) for offset in range(self.start, self.end))
        masks: dict[int, int] = {}
        for child in self.members.values():
            for offset, mask in child.bits:
                masks[offset] = masks.get(offset, 0) | mask
        return tuple(sorted(masks.items()))

    @property
    def offset(self) -> int:
        bits = self.bits if self.structure.shares_bytes else ()
        return bits[0][0] if bits else self.start

    @property
    def is_base_block(self) -> bool:
        return not (self.parent or self.start or self.tree.fragment)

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
            first, _, rest = key.partition(".")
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
        return self.raw(key) != 0

    def number(self, key: str) -> int | float | None:
        node = self.members.get(key) or self.get(key)
        return node.number if isinstance(node, Field) else None

    def integer(self, key: str) -> int:
        """Give a whole amount in the field's unit, or 0 where there is none."""
        return round(self.number(key) or 0)

    def text_of(self, key: str) -> str:
        node = self.get(key)
        return node.text if node else ""

    def groups(self, structure: GroupType | None = None) -> list[Group]:
        """Give the child groups, or only those of one structure."""
        return [
            node
            for node in self.members.values()
            if isinstance(node, Group) and (structure is None or node.structure is structure)
        ]

    def set_flags(self) -> list[Field]:
        return [f for f in self.members.values() if isinstance(f, Field) and isinstance(f.spec.codec, Flag) and f.raw]

    def add(self, node: Node) -> None:
        """Add a member. A second member with the same key is renamed to `key_2`."""
        key, count = node.key, 1
        while self.members.setdefault(node.key, node) is not node:
            count += 1
            node.key = f"{key}_{count}"

    def _unclaimed_fields(self) -> Iterator[Field]:
        for run in unclaimed_runs(self.end - self.start, self.unclaimed, self.reserved):
            yield Field(Spec(run.key, run.label, run.bits, run.codec, run.help, kind=run.kind), self, self.start)


class Mode:
    """One declaration of a mode. Two are never equal, even if they name the same timing."""

    def __init__(
        self,
        origin: str,  # "dtd", "vic", "standard", "displayid" and so on
        name: str,  # "DTD 1", "VIC 16", "DMT 0x52", "GTF"
        node: Node,
        width: int,
        height: int,
        interlaced: bool = False,
        timing: Timing | None = None,  # None where no standard defines one
        nominal_hz: int | Fraction | None = None,  # the rate of a mode without a timing
        code: int | None = None,  # its VIC, HDMI VIC or DMT id
        preferred: bool = False,
        native: bool = False,
        ycbcr420_only: bool = False,
    ) -> None:
        self.origin, self.name, self.node, self.code = origin, name, node, code
        self.width, self.height, self.interlaced = width, height, interlaced
        self.timing, self.nominal_hz = timing, nominal_hz
        self.preferred, self.native, self.ycbcr420_only = preferred, native, ycbcr420_only

    @classmethod
    def of(
        cls,
        origin: str,
        name: str,
        node: Node,
        timing: Timing,
        *,
        code: int | None = None,
        preferred: bool = False,
        native: bool = False,
        ycbcr420_only: bool = False,
    ) -> Mode:
        width, height, interlaced = timing.width, timing.height, timing.interlaced
        return cls(origin, name, node, width, height, interlaced, timing, None, code, preferred, native, ycbcr420_only)

    @property
    def marks(self) -> list[str]:
        flags = {"preferred": self.preferred, "native": self.native, "4:2:0 only": self.ycbcr420_only}
        return [mark for mark, holds in flags.items() if holds]

    @property
    def refresh(self) -> Fraction | None:
        from fractions import Fraction

        if self.timing:
            return self.timing.refresh
        return None if self.nominal_hz is None else Fraction(self.nominal_hz)

    @property
    def refresh_hz(self) -> float | None:
        if self.timing:
            return self.timing.refresh_hz
        return None if self.nominal_hz is None else float(self.nominal_hz)

    def __str__(self) -> str:
        return mode_name(self.width, self.height, self.interlaced, self.refresh_hz)

    def __repr__(self) -> str:
        return f"<{self.name}: {self}>"


class Tree:
    unknown: tuple[int, ...] = ()
    """The offsets of serial numbers that the source masked. `data` holds stand-ins there."""

    def __init__(self, dump: bytes, declared_blocks: int, fragment: Fragment | None = None) -> None:
        self.fragment = fragment
        """Set if the bytes are only a part of an EDID. There is then no base block."""
        self.dump = dump
        """Every byte as it was read: `data`, then `tail`."""
        self.declared_blocks = declared_blocks
        self.data = dump[: declared_blocks * BLOCK_SIZE]
        """The declared blocks, as far as they are present."""
        self.tail = dump[len(self.data) :]
        self.blocks: list[Group] = []
        self.groups: list[Group] = []
        """Every group but the sections, in byte order."""
        self._by_structure: dict[GroupType, list[Group]] = {}

    def masks(self, node: Node) -> bool:
        """Tell whether the dump masked any of a row's bytes."""
        return bool(self.unknown) and any(offset in self.unknown for offset, _ in node.bits)

    def register(self, group: Group) -> None:
        self.groups.append(group)
        self._by_structure.setdefault(group.structure, []).append(group)

    def find(self, *structures: GroupType | str) -> Sequence[Group]:
        """Give the groups of these structures in byte order, wherever they are nested.

        A structure may be given by its name, which spares importing its module (see `by_name`).
        """
        found: Sequence[Group] = ()
        for structure in structures:
            if groups := self._by_structure.get(if_loaded(structure) if isinstance(structure, str) else structure):
                found = sorted([*found, *groups], key=lambda group: group.start) if found else groups
        return found

    def first(self, *structures: GroupType | str) -> Group | None:
        found = self.find(*structures)
        return found[0] if found else None

    def first_set(self, structure: GroupType | str, key: str) -> Field | None:
        """Give the first field with this key that is not zero, in any group of this structure."""
        return next((field for group in self.find(structure) if (field := group.field(key)) and field.raw), None)

    def walk(self) -> Iterator[Node]:
        for block in self.blocks:
            yield from block.walk()

    def node(self, node_id: str) -> Node | None:
        """Find the row with this dotted id."""
        found: Node | None = None
        for key in node_id.split("."):
            found = next((child for child in (found.children if found else self.blocks) if child.key == key), None)
            if found is None:
                break
        return found

    def owners(self, offset: int) -> list[tuple[Field, int]]:
        """Give the fields that share one byte, each with its mask, the highest bits first."""
        found: list[tuple[Field, int]] = []
        pending: list[Node] = list(self.blocks[offset // BLOCK_SIZE :][:1])
        while pending:
            node = pending.pop()
            if isinstance(node, Group) and node.start <= offset < node.end:
                pending += node.children
            elif isinstance(node, Field) and offset >= node.base:
                mask = node.spec.bits.mask >> 8 * (offset - node.base) & 0xFF
                if mask:
                    found.append((node, mask))
        return sorted(found, key=lambda owner: -owner[1])

    @cached_property
    def modes(self) -> list[Mode]:
        """Every declared mode, in byte order."""
        modes = [mode for group in self.groups if group.structure.modes for mode in group.structure.modes(group)]
        return sorted(modes, key=lambda mode: mode.node.offset)
