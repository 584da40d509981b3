"""What follows the declared blocks in a dump. Many tools read a fixed length, whatever the EDID declares."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.extensions.framing import EXTENSION_NAMES
from edid_gui.edid.model import BLOCK_SIZE, MAX_BLOCKS, Tree


class TailKind(StrEnum):
    REPEAT = "repeat"  # the read wrapped round to earlier blocks
    BLANK = "blank"
    EXTENSIONS = "extensions"  # sound blocks that the count leaves out
    OTHER = "other"


class TailPart(NamedTuple):
    kind: TailKind
    span: range  # offsets in the dump


def is_blank(block: bytes) -> bool:
    """Say whether the bytes are all 00 or all FF, as an erased EEPROM or a silent bus reads."""
    return not block.strip(b"\0") or not block.strip(b"\xff")


def tail_parts(tree: Tree) -> list[TailPart]:
    """Split the tail into runs of one kind. Only a run that directly follows the declared blocks can be extensions."""
    parts: list[TailPart] = []
    if not tree.tail:
        return parts
    earlier = {block.data for block in tree.blocks}
    for start in range(len(tree.data), len(tree.dump), BLOCK_SIZE):
        block = tree.dump[start : start + BLOCK_SIZE]
        adjoins = start < MAX_BLOCKS * BLOCK_SIZE and (not parts or parts[-1].kind is TailKind.EXTENSIONS)
        kind = _kind(block, earlier, adjoins)
        if kind is TailKind.EXTENSIONS:
            earlier.add(block)
        first = parts.pop().span.start if parts and parts[-1].kind is kind else start
        parts.append(TailPart(kind, range(first, start + len(block))))
    return parts


def _kind(block: bytes, earlier: set[bytes], adjoins: bool) -> TailKind:
    if is_blank(block):
        return TailKind.BLANK
    if block in earlier or (len(block) < BLOCK_SIZE and any(each.startswith(block) for each in earlier)):
        return TailKind.REPEAT
    sound = len(block) == BLOCK_SIZE and block[0] in EXTENSION_NAMES and sum(block) % 256 == 0
    return TailKind.EXTENSIONS if adjoins and sound else TailKind.OTHER


def undeclared_blocks(tree: Tree) -> int:
    """Count the sound extensions that follow the declared ones. `decode(dump, blocks=...)` shows them."""
    return sum(len(part.span) for part in tail_parts(tree) if part.kind is TailKind.EXTENSIONS) // BLOCK_SIZE


def keep_repeats(tree: Tree, edited: bytes) -> bytes:
    """After an edit in place, change the tail's repeats alike. Left as they were, they would read as another EDID."""
    if not tree.tail:
        return edited
    changed = {block.data: edited[block.start : block.end] for block in reversed(tree.blocks)}
    kept = bytearray(edited)
    for part in tail_parts(tree):
        if part.kind is TailKind.REPEAT:
            for start in part.span[::BLOCK_SIZE]:
                repeat = tree.dump[start : start + BLOCK_SIZE]
                whole = changed.get(repeat) or next((b for a, b in changed.items() if a.startswith(repeat)), repeat)
                kept[start : start + len(repeat)] = whole[: len(repeat)]
    return bytes(kept)
