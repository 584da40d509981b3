"""How a kind of group is declared, and the cursor that its parser reads through."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache

from edid_gui.edid.model.bits import big_endian
from edid_gui.edid.model.codecs import Bytes, Codec
from edid_gui.edid.model.layout import Layout
from edid_gui.edid.model.roles import Kind, Role
from edid_gui.edid.model.tree import Group, GroupType, Mode, Spec

_BYTES = Bytes()


class Structure(GroupType):
    """A kind of group, such as a descriptor or a data block. `Tree.find` takes these.

    `body` is a layout, or a function where the layout depends on the content. `describe` gives the text of the
    collapsed row, `title` replaces the label, and `modes` gives the modes that such a group declares. `once_only` says
    that the standard allows one in an EDID. `template` is the hex of a new one, which the Add menu then offers.
    """

    __slots__ = ("body",)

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
        once_only: bool = False,
        template: str = "",
    ) -> None:
        super().__init__(key, label, help, describe)
        self.body, self.title, self.modes, self.once_only, self.template = body, title, modes, once_only, template

    def read(self, group: Group, header: Layout | None = None) -> None:
        """Fill a group of this kind from its bytes, and list it in its tree."""
        group.tree.register(group)
        body = self.body
        if not header and isinstance(body, Layout) and body.size == group.end - group.start:
            body.place(group, group.start)  # the usual case, which needs no cursor
            group.unclaimed = group.reserved = body.passed
            return
        reader = Reader(group)
        if header:
            reader.read(header)
        if isinstance(body, Layout):
            reader.read(body)
        else:
            body(reader)
        reader.finish()


class Reader:
    """Reads one group's bytes and no others, so a short block cannot borrow from its neighbour.

    Nothing here raises at the end of the bytes: a field that does not fit is left out and the group is marked
    incomplete. Whatever a parser leaves unread still gets a field, so every bit has exactly one owner.
    """

    __slots__ = ("_claimed", "_passed", "group", "position", "size", "tree")

    def __init__(self, group: Group) -> None:
        self.group, self.tree = group, group.tree
        self.size = group.end - group.start
        self.position = 0
        self._claimed = 0
        self._passed = 0  # bits that a layout covers and gives no field

    @property
    def remaining(self) -> int:
        return self.size - self.position

    def peek(self, ahead: int = 0) -> int:
        """Give a byte at or after the cursor, or 0 past the end."""
        at = self.position + ahead
        return self.tree.data[self.group.start + at] if at < self.size else 0

    def peek_bytes(self, count: int | None = None) -> bytes:
        """Give up to `count` bytes from the cursor on, by default all that remain."""
        at = self.group.start + self.position
        return self.tree.data[at : self.group.end if count is None else min(at + count, self.group.end)]

    def read(self, layout: Layout, *, optional: bool = False) -> None:
        """Read a layout at the cursor and move past it. An `optional` one may be cut short without fault."""
        at, group = self.position, self.group
        self._claimed |= layout.place(group, group.start + at) << 8 * at
        if layout.passed:
            self._passed |= layout.passed << 8 * at
        self.position = at + layout.size
        if self.position > self.size:
            self.position = self.size
            group.complete &= optional

    def enter(
        self, structure: Structure, size: int, *, ordinal: int | None = None, header: Layout | None = None
    ) -> Group | None:
        """Read the next `size` bytes as a child group; None if there are none. `header` precedes its body."""
        at, group, taken = self.position, self.group, size
        if at + size > self.size:
            taken, group.complete = self.size - at, False
        if taken <= 0:
            return None
        self.position = at + taken
        child = Group(structure, self.tree, group, group.start + at, group.start + at + taken)
        child.complete = taken == size
        if ordinal is not None:
            child.ordinal, child.key = ordinal, f"{structure.key}{ordinal}"
        self._claimed |= ((1 << 8 * taken) - 1) << 8 * at
        group.add(child)
        structure.read(child, header)
        return child

    def repeat(self, structure: Structure, size: int, count: int | None = None) -> None:
        """Read a numbered list of `count` equal items; by default as many whole ones as remain."""
        for ordinal in range(1, (self.remaining // size if count is None else count) + 1):
            self.enter(structure, size, ordinal=ordinal)

    def fill(self, structure: Structure, size: int) -> None:
        """Read equal items up to the end. Spare bytes make a last, incomplete item."""
        self.repeat(structure, size, count=-(-self.remaining // size))

    def run(
        self,
        key: str,
        label: str,
        help: str,
        size: int | None = None,
        *,
        codec: Codec = _BYTES,
        kind: Kind = Kind.VALUE,
        role: Role = Role.CONTENT,
    ) -> None:
        """Read one field of `size` bytes, or of those that remain; nothing if there are none."""
        wanted = self.remaining if size is None else size
        if wanted > self.remaining:
            self.group.complete = False
        if (available := min(wanted, self.remaining)) > 0:
            self.read(_run_layout(key, label, help, available, codec, kind, role))

    def opaque(self, help: str, size: int | None = None, label: str = "Data") -> None:
        self.run("data", label, help, size, kind=Kind.OPAQUE)

    def padding(self, size: int | None = None, help: str = "Unused space. It should be zero.") -> None:
        self.run("padding", "Padding", help, size, kind=Kind.PADDING)

    def finish(self) -> None:
        if unclaimed := ((1 << 8 * self.size) - 1) ^ self._claimed:
            self.group.unclaimed, self.group.reserved = unclaimed, unclaimed & self._passed


@lru_cache(maxsize=2048)
def _run_layout(key: str, label: str, help: str, size: int, codec: Codec, kind: Kind, role: Role) -> Layout:
    return Layout(Spec(key, label, big_endian(0, size), codec, help, kind=kind, role=role))
