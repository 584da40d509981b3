"""The public Python API (docs/python-api.md). These names keep working in later releases."""

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.edid import decode as _decode
from edid_gui.edid.model import Field, Value
from edid_gui.editing.values import set_field
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.read import read_edids
from edid_gui.sources.registry import read_source

__all__ = ["Edid", "EdidError", "decode", "parse", "read", "set_value", "value"]


def decode(data: bytes) -> Edid:
    """Decode raw bytes. Content never raises: damage shows in `findings`."""
    return _decode(data)


def parse(content: bytes | str) -> list[Edid]:
    """Every EDID in the content of a file or a paste, in any form."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    return [found.decode() for found in read_edids(data)]


def read(source: str) -> list[Edid]:
    """Every EDID of a file or a device, named as on the command line."""
    return [capture.found.decode() for capture in read_source(source)]


def value(edid: Edid, field_id: str) -> Value:
    return _field(edid, field_id).value


def set_value(edid: Edid, field_id: str, new_value: Value) -> Edid:
    """A new EDID in which only this field's bits, and the checksums that were right, differ."""
    before = Found(edid.dump, "raw bytes", unknown=edid.unknown)
    return before.decode(set_field(_field(edid, field_id), new_value))


def _field(edid: Edid, field_id: str) -> Field:
    if not isinstance(node := edid.node(field_id), Field):
        raise EdidError(f"this EDID has no field {field_id!r}")
    return node
