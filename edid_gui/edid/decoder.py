"""Reads the 128-byte blocks of a dump into a tree."""

from collections import Counter

from edid_gui.edid.base.block import BASE_BLOCK
from edid_gui.edid.base.descriptors import LONE_DESCRIPTOR
from edid_gui.edid.extensions.framing import EXTENSION_HEADER, UNKNOWN_EXTENSION
from edid_gui.edid.extensions.registry import EXTENSIONS
from edid_gui.edid.model import BLOCK_SIZE, Fragment, Group, Tree


def read_blocks(tree: Tree) -> None:
    """Fill a new tree from its bytes. No content makes this raise."""
    seen: Counter[str] = Counter()
    for start in range(0, len(tree.data), BLOCK_SIZE):
        is_extension = start or tree.fragment is Fragment.EXTENSION
        first = LONE_DESCRIPTOR if tree.fragment else BASE_BLOCK
        structure = EXTENSIONS.get(tree.data[start], UNKNOWN_EXTENSION) if is_extension else first
        block = Group(structure, tree, None, start, min(start + BLOCK_SIZE, len(tree.data)))
        seen[block.key] += 1
        if seen[block.key] > 1:
            block.key += f"_{seen[block.key]}"
        tree.blocks.append(block)
        structure.read(block, EXTENSION_HEADER if is_extension else None)
