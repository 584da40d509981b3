"""All the decoded blocks of one dump, and the ways to find things in them."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from edid_gui.edid.model.declarations import Structure
from edid_gui.edid.model.mode import Mode
from edid_gui.edid.model.nodes import Field, Group, Node

BLOCK_SIZE = 128
MAX_BLOCKS = 256
HEADER = bytes.fromhex("00ffffffffffff00")


class Tree:
    def __init__(self, dump: bytes, declared_blocks: int) -> None:
        self.dump = dump
        """Every byte as it was read: `data`, then `tail`."""
        self.declared_blocks = declared_blocks
        self.data = dump[: declared_blocks * BLOCK_SIZE]
        """The declared blocks, as far as they are present."""
        self.tail = dump[len(self.data) :]
        self.blocks: list[Group] = []
        self.groups: list[Group] = []
        """Every group but the sections, in byte order."""
        self._by_structure: dict[Structure, list[Group]] = {}

    def register(self, group: Group) -> None:
        self.groups.append(group)
        self._by_structure.setdefault(group.structure, []).append(group)

    def find(self, *structures: Structure) -> Sequence[Group]:
        """The groups of these structures, wherever they are nested, in byte order."""
        if len(structures) == 1:
            return self._by_structure.get(structures[0], ())
        found = [group for structure in structures for group in self._by_structure.get(structure, ())]
        return sorted(found, key=lambda group: group.start)

    def first(self, *structures: Structure) -> Group | None:
        return next(iter(self.find(*structures)), None)

    def first_set(self, structure: Structure, key: str) -> Field | None:
        """The first such field that is not zero, in any group of this structure."""
        return next((field for group in self.find(structure) if (field := group.field(key)) and field.raw), None)

    def walk(self) -> Iterator[Node]:
        for block in self.blocks:
            yield from block.walk()

    def node(self, node_id: str) -> Node | None:
        """The row with this dotted id."""
        found: Node | None = None
        for key in node_id.split("."):
            found = next((child for child in (found.children if found else self.blocks) if child.key == key), None)
            if found is None:
                break
        return found

    def owners(self, offset: int) -> list[tuple[Field, int]]:
        """The fields that share one byte, each with its mask, highest bits first."""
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
