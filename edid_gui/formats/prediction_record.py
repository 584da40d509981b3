"""The JSON forms of a prediction and of a reason (docs/linux.md)."""

from __future__ import annotations

from typing import TYPE_CHECKING

from edid_gui.analysis.linux import Prediction
from edid_gui.analysis.reasons import Reason
from edid_gui.formats.record import SCHEMA, Record

if TYPE_CHECKING:
    from edid_gui.analysis.linux.mode_list import LinuxMode


def prediction_record(prediction: Prediction, source: str) -> Record:
    return {
        "schema": SCHEMA,
        "source": source,
        "accepted": prediction.accepted,
        "blocks_kept": prediction.blocks_kept,
        **{key: fact.value for key, fact in prediction.facts._asdict().items()},
        "preferred": _mode_record(prediction.preferred) if prediction.preferred else None,
        "modes": [_mode_record(mode) for mode in prediction.modes],
        "reasons": [reason_record(reason) for reason in prediction.reasons],
    }


def reason_record(reason: Reason) -> Record:
    return {
        "outcome": reason.outcome,
        "message": reason.text,
        "field": reason.field,
        "offset": reason.node.offset if reason.node else None,
        "rule": reason.rule,
    }


def _mode_record(mode: LinuxMode) -> Record:
    return {
        "width": mode.width,
        "height": mode.height,
        "interlaced": mode.interlaced,
        "refresh_hz": mode.refresh_hz,
        "pixel_clock_hz": mode.pixel_clock_hz,
        "preferred": mode.preferred,
        "only_420": mode.only_420,
        "field": mode.field,
    }
