"""The block map: a list of the tags of the blocks that follow (E-EDID 1.4 section 2.2.4)."""

from functools import cache

from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.extensions.framing import EXTENSION_NAMES
from edid_gui.edid.model import BLOCK_SIZE, Choice, Group, Layout, Reader, Role, Spec, Structure
from edid_gui.text import listing, plural

_TAGS = Choice({0: "unused"} | EXTENSION_NAMES, "undefined")


@cache
def _entry(number: int) -> Layout:
    return Layout(Spec(f"block{number}", f"Block {number}", "0", _TAGS, "That block's tag.", role=Role.FRAMING))


def _read(block: Reader) -> None:
    first = block.group.start // BLOCK_SIZE + 1
    tags = block.peek_bytes(room_before_checksum(block))
    count = max(len(tags.rstrip(b"\0")), min(block.tree.declared_blocks - first, len(tags)))
    for number in range(first, first + count):
        block.read(_entry(number))
    finish_block(block)


def mapped_tags(block_map: Group) -> dict[int, int]:
    """Give the tag that a map lists for each block number. Unused entries are left out."""
    entries = (key for key in block_map.members if key.startswith("block") and block_map.raw(key))
    return {int(key.removeprefix("block")): block_map.raw(key) for key in entries}


def _describe(block_map: Group) -> str:
    tags = mapped_tags(block_map).values()
    return f"{plural(len(tags), 'block')}: {listing(_TAGS.text(tag, 8) for tag in dict.fromkeys(tags))}"


BLOCK_MAP = Structure(
    "block_map",
    "Block map",
    "Lists the blocks that follow. EDID 1.3 asks for one when there is more than one extension.",
    _read,
    describe=_describe,
)
