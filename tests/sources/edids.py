"""EDIDs whose blocks all differ, so that a block from the wrong place shows."""

from tests.build import cta, data_block, edid, extension


def _numbered(first, end):
    # CR LF and XOFF are there to trip a serial reader.
    return [extension(bytes([0xFF, number]) + b"\r\n\x13") for number in range(first, end)]


def of_blocks(count):
    return edid(*_numbered(1, count))


def with_override(count):
    """The base block declares one extension, and an HF-EEODB the rest."""
    return edid(cta(data_block(7, [0x78, count - 1])), *_numbered(2, count), patch={126: 1})


def flipped(data, offset, mask=1):
    return data[:offset] + bytes([data[offset] ^ mask]) + data[offset + 1 :]
