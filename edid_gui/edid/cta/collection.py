"""A run of data blocks, in a CTA extension or nested in DisplayID (CTA-861-H section 7.4)."""

from edid_gui.edid.cta.header import MAX_PAYLOAD, TAG, identify
from edid_gui.edid.cta.registry import DATA_BLOCKS
from edid_gui.edid.cta.unknown import OVERRUN, UNKNOWN
from edid_gui.edid.model import Field, Group, Reader, Tree


def read_data_blocks(parent: Reader, size: int) -> None:
    """Read exactly the next `size` bytes, as one child group for each data block."""
    end = parent.position + size
    while parent.position < end and parent.remaining:
        room, length = end - parent.position, 1 + (parent.peek() & MAX_PAYLOAD)
        code, header = identify(parent.peek_bytes(length))
        if length > room:
            parent.enter(OVERRUN, room, header=header)
        else:
            structure = DATA_BLOCKS.get(code) or DATA_BLOCKS.get(code[:-1], UNKNOWN)
            parent.enter(structure, length, header=header)


def is_data_block(group: Group) -> bool:
    tag = group.members.get("tag")
    return isinstance(tag, Field) and tag.spec is TAG


def data_blocks(tree: Tree) -> list[Group]:
    """Every CTA data block in byte order, those nested in DisplayID included."""
    return [group for group in tree.groups if is_data_block(group)]
