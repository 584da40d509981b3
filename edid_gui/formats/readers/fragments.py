"""Decides whether bytes without a header are a lone extension or a lone descriptor.

A fragment has no header to vouch for it, and one checksum holds by chance once in 256 times. So its structure must fit.
"""

from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE, DISPLAYID_TAG, dtd_raster, fragment_kind
from edid_gui.edid.model import BLOCK_SIZE, MAX_BLOCKS, Fragment

EXTENSION_TAGS = b"\x02\x10\x20\x40\x50\x60\x70\xf0"

_BLOCK_MAP_TAG = 0xF0
_CTA_HEADER_SIZE = 4
_CTA_DATA_BLOCK_TAGS = (1, 2, 3, 4, 5, 7)
_DISPLAYID_HEADER_SIZE = 5
_LONGEST_DISPLAYID_PAYLOAD = 121
_DISPLAY_DESCRIPTOR_TAGS = range(0xF7, 0x100)
_LEAST_WIDTH, _LEAST_HEIGHT = 160, 120
_WIDEST_BORDER = 8
_REFRESH_RATES_HZ = range(10, 1001)


def is_fragment(data: bytes) -> bool:
    """Say whether the bytes are one descriptor, or whole extension blocks, and nothing else."""
    kind = fragment_kind(data)
    if kind is Fragment.DESCRIPTOR:
        return _is_descriptor(data)
    if kind is None or len(data) % BLOCK_SIZE or len(data) > MAX_BLOCKS * BLOCK_SIZE:
        return False
    return all(is_extension(data[start : start + BLOCK_SIZE]) for start in range(0, len(data), BLOCK_SIZE))


def is_extension(block: bytes) -> bool:
    """Say whether one block is an extension. CTA and DisplayID blocks may fail one of their three tests."""
    if len(block) != BLOCK_SIZE or block[0] not in EXTENSION_TAGS or not fragment_kind(block):
        return False
    checksum_holds = not sum(block) % 256
    if block[0] == CTA_TAG:
        return checksum_holds + _cta_data_blocks_fit(block) + _cta_descriptors_fit(block) >= 2
    if block[0] == DISPLAYID_TAG:
        return block[2] <= _LONGEST_DISPLAYID_PAYLOAD and checksum_holds + sum(_displayid_tests(block)) >= 2
    if block[0] == _BLOCK_MAP_TAG:
        return block[1] != 0 and all(tag in EXTENSION_TAGS or tag in (0, 0xFF) for tag in block[1:-1])
    return block[1] == 1  # the only version of the other extensions


def _is_descriptor(data: bytes) -> bool:
    if data.startswith(bytes(3)):
        return data[3] in _DISPLAY_DESCRIPTOR_TAGS and any(data[4:]) and (data[4] == 0 or data[3] == 0xFD)
    clock_hz = int.from_bytes(data[:2], "little") * 10_000
    width, h_blank, height, v_blank = dtd_raster(data)
    if width < _LEAST_WIDTH or height < _LEAST_HEIGHT or max(data[15:17]) > _WIDEST_BORDER:
        return False
    # Of random bytes, few have blanking as small beside the picture as a real timing has, or an even width.
    fits_raster = 0 < h_blank <= 2 * width and 0 < v_blank <= 2 * height and not width % 2
    return (
        fits_raster and clock_hz // ((width + h_blank) * (height + v_blank)) in _REFRESH_RATES_HZ and _syncs_fit(data)
    )


def _syncs_fit(timing: bytes) -> bool:
    """Say whether the horizontal sync lies inside the blanking, or else both borders are zero as is usual."""
    h_blank = dtd_raster(timing)[1]
    front, sync = timing[8] | timing[11] >> 6 << 8, timing[9] | (timing[11] >> 4 & 3) << 8
    return not any(timing[15:17]) or (front + sync <= h_blank and timing[15] == timing[16])


def _cta_data_blocks_fit(block: bytes) -> bool:
    """Say whether the data blocks have known tags and end where the descriptors begin."""
    position, end = _CTA_HEADER_SIZE, block[2] or _CTA_HEADER_SIZE
    while position < end < BLOCK_SIZE and block[position] >> 5 in _CTA_DATA_BLOCK_TAGS:
        position += 1 + (block[position] & 0x1F)
    return position == end


def _cta_descriptors_fit(block: bytes) -> bool:
    """Say whether the block ends in descriptors or in padding."""
    if not any(block[-7:-1]):
        return True
    last_start = BLOCK_SIZE - 1 - DESCRIPTOR_SIZE
    return any(_is_descriptor(block[start : start + DESCRIPTOR_SIZE]) for start in range(block[2], last_start + 1))


def _displayid_tests(block: bytes) -> tuple[bool, bool]:
    """Say whether the section's own checksum holds, and whether its data blocks fill it up to any padding."""
    position, end = _DISPLAYID_HEADER_SIZE, _DISPLAYID_HEADER_SIZE + block[2]
    while position + 3 <= end and any(block[position:end]):
        position += 3 + block[position + 2]
    return not sum(block[1 : end + 1]) % 256, _DISPLAYID_HEADER_SIZE < position <= end and not any(block[position:end])
