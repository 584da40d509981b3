"""How long an EDID says it is. Readers need this before they have all the bytes, so it does not decode."""

from edid_gui.edid.model import BLOCK_SIZE, HEADER, MAX_BLOCKS, Fragment

_VERSION_OFFSET = 18
EXTENSION_COUNT_OFFSET = 126
EEODB_COUNT_OFFSET = 134
CTA_TAG = 0x02
DISPLAYID_TAG = 0x70
DESCRIPTOR_SIZE = 18
# The extensions that can be recognised on their own, and the versions that their second byte may give.
_VERSIONS = {CTA_TAG: range(1, 4), DISPLAYID_TAG: range(0x10, 0x30)}
_OTHER_TAGS = (0x10, 0x40, 0x50, 0xF0)


def block_holds(data: bytes | bytearray, start: int = 0) -> bool:
    """Say whether a whole block is there and its checksum is right."""
    return start + BLOCK_SIZE <= len(data) and sum(data[start : start + BLOCK_SIZE]) % 256 == 0


def dtd_raster(slot: bytes) -> tuple[int, int, int, int]:
    """Give a DTD's active and blanking pixels, then its active and blanking lines."""
    horizontal = slot[2] | slot[4] >> 4 << 8, slot[3] | (slot[4] & 15) << 8
    return *horizontal, slot[5] | slot[7] >> 4 << 8, slot[6] | (slot[7] & 15) << 8


def fragment_kind(dump: bytes | bytearray) -> Fragment | None:
    """Say whether these bytes are only extensions or only a descriptor, rather than an EDID that is damaged or cut.

    This is lenient, so that a fragment stays one while it is edited. The readers ask for more before they open one.
    """
    if sum(ours == theirs for ours, theirs in zip(dump, HEADER, strict=False)) > len(HEADER) // 2:
        return None
    if len(dump) == DESCRIPTOR_SIZE:
        return Fragment.DESCRIPTOR
    # A read that began at the wrong offset holds the header somewhere.
    if len(dump) < BLOCK_SIZE or HEADER in dump + dump[: len(HEADER)]:
        return None
    is_sound_other = dump[0] in _OTHER_TAGS and block_holds(dump)
    return Fragment.EXTENSION if is_sound_other or dump[1] in _VERSIONS.get(dump[0], ()) else None


def turned_back(dump: bytes) -> bytes | None:
    """Undo a read that began at the wrong offset and wrapped round. Give None unless the checksums prove that it did.

    The read may have wrapped at the end of the dump, or at the end of each block.
    """
    if dump.startswith(HEADER) or len(dump) % BLOCK_SIZE or len(dump) > MAX_BLOCKS * BLOCK_SIZE:
        return None
    start = (dump + dump[: len(HEADER) - 1]).rfind(HEADER)
    if start >= 0 and _is_proved(whole := _turned(dump, start)):
        return whole if start + declared_blocks(whole) * BLOCK_SIZE > len(dump) else None
    start = (dump[:BLOCK_SIZE] + dump[: len(HEADER) - 1]).find(HEADER)
    if start < 0 or block_holds(dump, start):
        return None  # there is no header, or an EDID in order follows other data
    base, *extensions = _blocks(dump)
    each = _turned(base, start) + b"".join(b if fragment_kind(b) else _turned(b, start) for b in extensions)
    return each if _is_proved(each) else None


def _turned(data: bytes, start: int) -> bytes:
    return data[start:] + data[:start]


def _blocks(dump: bytes) -> list[bytes]:
    return [dump[start : start + BLOCK_SIZE] for start in range(0, len(dump), BLOCK_SIZE)]


def _is_proved(dump: bytes) -> bool:
    written = (block for block in _blocks(dump) if block.strip(b"\xff"))
    return dump[_VERSION_OFFSET] == 1 and all(map(block_holds, written))


def has_eeodb(dump: bytes) -> bool:
    """Whether block 1 starts with HDMI Forum's extension override, whose count replaces the base block's."""
    if len(dump) <= EEODB_COUNT_OFFSET or not dump[EXTENSION_COUNT_OFFSET]:
        return False
    tag, revision, dtd_offset, _, header, extended_tag, count = dump[BLOCK_SIZE : EEODB_COUNT_OFFSET + 1]
    has_data_blocks = tag == CTA_TAG and revision >= 3 and dtd_offset >= 7
    return has_data_blocks and header >= 0xE2 and extended_tag == 0x78 and count > 0


def declared_blocks(dump: bytes) -> int:
    """Count the base block and its declared extensions, as far as these bytes tell."""
    if len(dump) <= EXTENSION_COUNT_OFFSET:
        return 1
    if dump[0] and fragment_kind(dump):
        return min(len(dump) // BLOCK_SIZE, MAX_BLOCKS)
    if turned_back(dump):
        return len(dump) // BLOCK_SIZE
    return 1 + dump[EEODB_COUNT_OFFSET if has_eeodb(dump) else EXTENSION_COUNT_OFFSET]
