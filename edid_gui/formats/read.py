"""Finds the EDIDs in any input, by its content (docs/formats.md)."""

from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES, Found, NoEdidError
from edid_gui.formats.readers.raw import read_raw
from edid_gui.log import trace


def read_edids(content: bytes) -> list[Found]:
    """Give at least one EDID, or raise an `EdidError` that names the cause."""
    if not content:
        raise NoEdidError("the input is empty; if it came from a connector, check that a display is attached and on")
    if len(content) > MAX_INPUT_BYTES:
        raise EdidError(f"the input is over the limit of {MAX_INPUT_BYTES >> 20} MiB; cut out the part with the EDID")
    found = read_raw(content)
    trace(__name__, "raw bytes: %d found in %d bytes", len(found), len(content))
    if found:
        return found
    # Imported late: a batch of raw files should not pay for the text readers.
    from edid_gui.formats.readers.text import read_text

    return read_text(content)
