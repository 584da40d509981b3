"""The JSON record of a calculated timing, schema 1 (docs/timings.md)."""

from edid_gui.edid.model import ValueRefusedError
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.timings.report import Calculation, Descriptor
from edid_gui.formats.record import SCHEMA, Record

_FIGURES = (
    "width", "height", "interlaced", "h_front", "h_sync", "h_back", "h_border", "h_total", "h_positive",
    "v_front", "v_sync", "v_back", "v_border", "v_total", "v_positive", "line_rate_hz",
)  # fmt: skip
_BOARD_FORMS = ("hdmi_timings", "dpi_timings", "hdmi_cvt", "panel_timing", "drm_display_mode")


def calculation_record(calculation: Calculation) -> Record:
    return {
        "schema": SCHEMA,
        "origin": calculation.origin,
        **{key: getattr(calculation.timing, key) for key in _FIGURES},
        **_rates(calculation.timing),
        "standards": calculation.standards,
        "modeline": calculation.modeline,
        **{form: calculation.text_in(form) for form in _BOARD_FORMS},
        "size_mm": calculation.size_mm,
        "dtd": _descriptor(calculation.dtd),
        "displayid_type7": _descriptor(calculation.type_7),
        "notes": calculation.notes,
    }


def _rates(timing: Timing) -> Record:
    exact = None if timing.refresh is None else str(timing.refresh)
    return {"pixel_clock_hz": timing.pixel_clock_hz, "refresh_hz": timing.refresh_hz, "refresh": exact}


def _descriptor(descriptor: Descriptor | ValueRefusedError) -> Record:
    if isinstance(descriptor, Descriptor):
        return {"hex": descriptor.data.hex(), **_rates(descriptor.timing)}
    return {"error": str(descriptor)}
