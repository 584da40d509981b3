"""Finds the EDIDs in any input, by its content."""

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found


def read_edids(content: bytes) -> list[Found]:
    """At least one EDID, or an `EdidError` that names the cause."""
    if not content:
        raise EdidError("the input is empty")
    try:
        return [Found(bytes.fromhex(content.decode("ascii")), "hex text", rewrite_as="hex")]
    except ValueError:
        return [Found(content, "raw bytes", rewrite_as="bin")]
