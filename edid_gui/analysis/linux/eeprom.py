"""The decoded tree as Linux meets it: in a monitor's EEPROM, which goes on where a file ends."""

from functools import cached_property

from edid_gui.edid.decoder import read_blocks
from edid_gui.edid.framing import EXTENSION_COUNT_OFFSET, declared_blocks
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Group, Node, Structure, Tree

_ERASED = b"\xff"


class Eeprom:
    """Gives the rules decoded groups for every byte that Linux reads.

    Nearly always these are the tree's own groups. Linux also looks in a few places that the standards leave unused, and
    past the end of a short file. Those are decoded in a copy, and `row` leads back from the copy to the tree.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        start = HEADER + tree.dump[len(HEADER) : 2 * BLOCK_SIZE].ljust(2 * BLOCK_SIZE - len(HEADER), _ERASED)
        self._count = max(declared_blocks(start), 1 + start[EXTENSION_COUNT_OFFSET])
        self._data = tree.dump[: self._count * BLOCK_SIZE].ljust(self._count * BLOCK_SIZE, _ERASED)
        self.blocks = (tree if tree.data.startswith(self._data) else self._copy).blocks[: self._count]

    def group(self, parent: Group, start: int, size: int, structure: Structure) -> Group:
        """Decode bytes of `parent` that the tree holds as padding or plain data."""
        group = Group(structure, self._copy, parent, start, start + size)
        structure.read(group)
        return group

    def row(self, node: Node | None) -> Node | None:
        """Find the tree's row for a node: the same one, or else the field that holds its first byte."""
        if node is None:
            return None
        group = node if isinstance(node, Group) else node.parent
        if group is None or group.tree is self.tree:
            return node
        if node.offset >= len(self.tree.data):
            return None
        same: Node | None = self.tree.blocks[node.offset // BLOCK_SIZE]
        for key in node.id.split(".")[1:]:
            same = same.members.get(key) if isinstance(same, Group) else None
        if same and same.offset == node.offset:
            return same
        return next((field for field, _ in self.tree.owners(node.offset)), None)

    @cached_property
    def _copy(self) -> Tree:
        copy = Tree(self._data, self._count)
        read_blocks(copy)
        return copy
