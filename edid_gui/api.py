"""The public Python API (docs/python-api.md). These names keep working in later releases."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.edid import decode as _decode
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.linux import Prediction
from edid_gui.analysis.targets import broken_limits, target_named
from edid_gui.edid.model import Field, Value
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.advice import explain
from edid_gui.editing.changes import EditResult, apply_changes
from edid_gui.editing.common import common_edid
from edid_gui.editing.new import MadeEdid
from edid_gui.editing.perform import NoRoomError
from edid_gui.editing.timings.report import Calculation
from edid_gui.editing.values import set_field
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.job_input import TypedChanges, new_from_text, read_changes
from edid_gui.formats.read import read_edids
from edid_gui.formats.timing_input import read_timing
from edid_gui.sources.registry import read_source

__all__ = [
    "Edid",
    "EdidError",
    "NoRoomError",
    "check_for",
    "common",
    "decode",
    "edit",
    "explain",
    "format_timing",
    "new",
    "parse",
    "parse_timing",
    "predict",
    "read",
    "set_value",
    "value",
]


def decode(data: bytes) -> Edid:
    """Decode raw bytes. Content never raises: damage shows in `findings`."""
    return _decode(data)


def parse(content: bytes | str) -> list[Edid]:
    """Find every EDID in the content of a file or a paste, in any form."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    return [found.decode() for found in read_edids(data)]


def read(source: str) -> list[Edid]:
    """Read every EDID of a file or a device, named as on the command line."""
    return [capture.found.decode() for capture in read_source(source)]


def value(edid: Edid, field_id: str) -> Value:
    return _field(edid, field_id).value


def predict(edid: Edid) -> Prediction:
    """Say what Linux makes of an EDID."""
    return edid.linux


def check_for(edid: Edid, target: str) -> list[Finding]:
    """List the limits of a device or link that an EDID breaks."""
    return broken_limits(edid.display, target_named(target))


def set_value(edid: Edid, field_id: str, new_value: Value) -> Edid:
    """Make a new EDID in which only this field's bits, and the checksums that were right, differ."""
    return _edited(edid, set_field(_field(edid, field_id), new_value))


def edit(edid: Edid, *, grow: bool = False, **changes: Unpack[TypedChanges]) -> EditResult:
    """Make all of the changes or none, as `edid-cli edit` does."""
    try:
        result = apply_changes(edid, read_changes(**changes), grow=grow)
    except NoRoomError as full:
        full.args = (full.advice(f"pass grow=True to allow {len(full.with_extension.dump)} bytes"),)
        raise
    return replace(result, edid=_edited(edid, result.edid.dump))


def new(
    modes: Sequence[str] = (), *, input: str | None = None, preset: str | None = None, **changes: Unpack[TypedChanges]
) -> MadeEdid:
    """Make an EDID from modes or a preset, as `edid-cli new` does."""
    return new_from_text(modes, input, preset, read_changes(**changes))


def common(edids: Sequence[Edid], **changes: Unpack[TypedChanges]) -> MadeEdid:
    """Make an EDID that offers only what all of these take, as `edid-cli common` does."""
    return common_edid(list(edids), read_changes(**changes))


def parse_timing(text: str) -> Timing:
    """Read or calculate a timing, given as `edid-cli timing` takes it."""
    return read_timing(text).timing


def format_timing(timing: Timing, form: str) -> str:
    """Write a timing in a form of `edid-cli timing --to`."""
    return Calculation("Timing", timing).require_text_in(form)


def _edited(edid: Edid, dump: bytes) -> Edid:
    """Bytes that were masked in the original stay unknown after an edit."""
    return Found(edid.dump, "raw bytes", unknown=edid.unknown).decode(dump)


def _field(edid: Edid, field_id: str) -> Field:
    if not isinstance(node := edid.node(field_id), Field):
        raise EdidError(f"this EDID has no field {field_id!r}")
    return node
