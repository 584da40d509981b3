"""A run of CTA data blocks, in a CTA extension or nested in DisplayID."""

from edid_gui.edid.model import Reader


def read_data_blocks(parent: Reader, size: int) -> None:
    """Read exactly the next `size` bytes, as one child group for each data block."""
    parent.opaque("Data blocks.", size)
