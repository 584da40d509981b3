"""Reads the 128-byte blocks of a dump into a tree."""

from collections import Counter

from edid_gui.edid.base.block import BASE_BLOCK
from edid_gui.edid.checksums import DISPLAYID_TAG
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.extensions.framing import EXTENSION_HEADER, UNKNOWN_EXTENSION
from edid_gui.edid.extensions.registry import OTHER_EXTENSIONS
from edid_gui.edid.framing import CTA_TAG
from edid_gui.edid.model import BLOCK_SIZE, Group, Structure, Tree

EXTENSIONS: dict[int, Structure] = {CTA_TAG: CTA_BLOCK, DISPLAYID_TAG: DISPLAYID_BLOCK, **OTHER_EXTENSIONS}


def read_blocks(tree: Tree) -> None:
    """Fill a new tree from its bytes. No content makes this raise."""
    seen: Counter[str] = Counter()
    for start in range(0, len(tree.data), BLOCK_SIZE):
        structure = EXTENSIONS.get(tree.data[start], UNKNOWN_EXTENSION) if start else BASE_BLOCK
        block = Group(structure, tree, None, start, min(start + BLOCK_SIZE, len(tree.data)))
        seen[block.key] += 1
        if seen[block.key] > 1:
            block.key += f"_{seen[block.key]}"
        tree.blocks.append(block)
        structure.read(block, EXTENSION_HEADER if start else None)
