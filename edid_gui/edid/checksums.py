"""Where checksums are and what they cover. This needs only the framing, so it works on bytes."""

from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.edid.framing import DISPLAYID_TAG, fragment_kind
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Field, Fragment, Hex, Layout, Reader, Role, Spec

DISPLAYID_MAX_PAYLOAD = 121


class Checksum(NamedTuple):
    """The byte at `offset` makes the bytes from `start` up to and including itself sum to zero."""

    start: int
    offset: int

    @property
    def inner(self) -> bool:
        """Whether this is DisplayID's own checksum, inside a block."""
        return self.start % BLOCK_SIZE != 0

    def expected(self, data: bytes | bytearray) -> int:
        return -sum(data[self.start : self.offset]) % 256

    def holds(self, data: bytes | bytearray) -> bool:
        return data[self.offset] == self.expected(data)


def find_checksums(data: bytes | bytearray) -> Iterator[Checksum]:
    """Find every checksum whose byte is present. An inner one comes before its block's, which covers it."""
    for start in range(0, len(data), BLOCK_SIZE):
        is_displayid = data[start] == DISPLAYID_TAG and (start or fragment_kind(data) is Fragment.EXTENSION)
        if is_displayid and start + 2 < len(data):
            inner = start + 5 + min(data[start + 2], DISPLAYID_MAX_PAYLOAD)
            if inner < len(data):
                yield Checksum(start + 1, inner)
        if start + BLOCK_SIZE <= len(data):
            yield Checksum(start, start + BLOCK_SIZE - 1)


def keep_checksums(before: bytes, after: bytes) -> bytes:
    """After an edit in place, mend the checksums that were right. One that was wrong, moved or typed over stays."""
    mended = bytearray(after)
    existing = set(find_checksums(before))
    for checksum in find_checksums(after):
        if checksum in existing and after[checksum.offset] == before[checksum.offset] and checksum.holds(before):
            mended[checksum.offset] = checksum.expected(mended)
    return keep_checksum_of_true_header(before, bytes(mended))


def keep_checksum_of_true_header(before: bytes, after: bytes) -> bytes:
    """Mend a base checksum that was wrong only through a damaged header, so that it suits the true header again.

    Linux repairs such a header before it adds the block up. Leaving the checksum would make it reject the EDID.
    """
    start, base = len(HEADER), Checksum(0, BLOCK_SIZE - 1)
    if min(len(before), len(after)) < BLOCK_SIZE or before.startswith(HEADER) or fragment_kind(before):
        return after
    untouched = before[:start] == after[:start] and before[base.offset] == after[base.offset]
    if not (untouched and base.holds(HEADER + before[start:])):
        return after
    return after[: base.offset] + bytes([base.expected(HEADER + after[start:])]) + after[BLOCK_SIZE:]


def with_checksums(data: bytes) -> bytes:
    """Make every checksum right."""
    mended = bytearray(data)
    for checksum in find_checksums(data):
        mended[checksum.offset] = checksum.expected(mended)
    return bytes(mended)


def checksum_layout(key: str, label: str, help: str, skip: int = 0) -> Layout:
    """Declare a checksum over its block from byte `skip`, shown with whether it holds."""

    def show(field: Field) -> str:
        start, tree = field.parent.block.start + skip, field.parent.tree
        if any(start <= offset < field.offset for offset in tree.unknown):
            return f"{field.plain_text} (cannot be tested, as some bytes are masked)"
        expected = Checksum(start, field.offset).expected(tree.data)
        verdict = "correct" if field.raw == expected else f"wrong: these bytes need 0x{expected:02X}"
        return f"{field.plain_text} ({verdict})"

    return Layout(Spec(key, label, "0", Hex(), help, role=Role.CHECKSUM, show=show))


_BLOCK_CHECKSUM = checksum_layout("checksum", "Checksum", "Makes the block's 128 bytes sum to zero, modulo 256.")


def room_before_checksum(block: Reader) -> int:
    """Count the bytes from a block's cursor to its checksum, or to its end if it is cut short."""
    return min(block.size, BLOCK_SIZE - 1) - block.position


def finish_block(block: Reader) -> None:
    """Read the rest of a 128-byte block: padding, then the checksum."""
    block.padding(room_before_checksum(block))
    block.read(_BLOCK_CHECKSUM)
