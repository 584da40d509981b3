"""What the plugins that ask the operating system have in common."""

from functools import lru_cache

from edid_gui.edid.decoder import decode
from edid_gui.edid.model import BLOCK_SIZE

TITLE = "Displays (the OS's copy)"


def display_name(dump: bytes) -> str | None:
    return _title(dump[:BLOCK_SIZE]) if dump else None


@lru_cache(maxsize=32)
def _title(base_block: bytes) -> str:
    return decode(base_block).title


def copy_note(how_it_differs: str) -> str:
    return f"This is the OS's copy, not a read of the wire: {how_it_differs}."
