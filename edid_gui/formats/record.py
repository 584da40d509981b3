"""The JSON record of a decoded EDID, schema 1 (docs/command-line.md)."""

from dataclasses import asdict

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import DerivedField, Field, Mode, Node
from edid_gui.formats.found import Found

SCHEMA = 1
Record = dict[str, object]

_TIMING_KEYS = ("pixel_clock_hz", "h_front", "h_sync", "h_back", "h_total", "v_front", "v_sync", "v_back", "v_total")


def edid_record(edid: Edid, source: str, *, with_fields: bool = False) -> Record:
    record: Record = {
        "schema": SCHEMA,
        "source": source,
        "hex": edid.data.hex(),
        **({"unknown": edid.unknown} if edid.unknown else {}),
        "fragment": edid.fragment,
        "summary": asdict(edid.summary),
        "modes": [mode_record(mode) for mode in edid.modes],
        "findings": [
            {"rule": finding.rule, "severity": finding.severity, "offset": finding.offset, "message": finding.message}
            for finding in edid.findings
        ],
    }
    if with_fields:
        record["fields"] = [field_record(block) for block in edid.blocks]
    return record


def reading_record(found: Found) -> Record:
    """Give the keys that say how an EDID was read."""
    return {"form": found.form, "output": found.name, "notes": found.notes}


def error_record(source: str, message: str) -> Record:
    return {"schema": SCHEMA, "source": source, "error": message}


def mode_record(mode: Mode) -> Record:
    return {
        "origin": mode.origin,
        "name": mode.name,
        "field": mode.node.id,
        "width": mode.width,
        "height": mode.height,
        "interlaced": mode.interlaced,
        **{key: getattr(mode.timing, key, None) for key in _TIMING_KEYS},
        "refresh_hz": mode.refresh_hz,
        "refresh": None if mode.refresh is None else str(mode.refresh),
    }


def field_record(node: Node) -> Record:
    record: Record = {"id": node.id, "label": node.label, "text": node.text, "help": node.help}
    if isinstance(node, Field | DerivedField):
        return record | {"value": node.value, "kind": node.kind, "bits": node.bits}
    return record | {"value": None, "children": [field_record(child) for child in node.children]}
