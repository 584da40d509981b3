"""Writes a timing into a DTD or a DisplayID detailed timing, through the fields that read it."""

from collections.abc import Mapping
from fractions import Fraction

from edid_gui.edid.checksums import keep_checksums
from edid_gui.edid.displayid.detailed_timings import DETAILED_TIMINGS, TYPE_1_TIMING, TYPE_7_TIMING, detailed_timing
from edid_gui.edid.displayid.timing_lists import ASPECTS
from edid_gui.edid.dtd import DTD, MIN_CLOCK_HZ, counts_as_mode, dtd_timing
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import Field, Group, Number, Structure, Tree, Value, ValueRefusedError
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

DISPLAYID_TIMING_SIZE = 20
LARGEST_DTD_MM = 4095
_LONGEST_H_FRONT, _LONGEST_V_FRONT = 1016, 63  # a DTD holds 1023 pixels; this is the last whole cell of 8
_DIGITAL_SEPARATE = 3


def encode_dtd(timing: Timing, template: bytes | None = None) -> bytes:
    """Encode a DTD. A template gives what a timing does not: the image size, stereo and the kind of sync."""
    if template is None:
        template = _patched(lone_descriptor(DTD, bytes(DESCRIPTOR_SIZE)), {"sync_type": _DIGITAL_SEPARATE})
    return _encode(DTD, DESCRIPTOR_SIZE, timing, template)


def fits_dtd(timing: Timing) -> bool:
    try:
        encode_dtd(timing)
    except ValueRefusedError:
        return False
    return True


def with_short_front_porches(timing: Timing) -> Timing:
    """Move the syncs forward until a DTD can hold the front porches. The totals, the clock and the rate stay."""
    h_excess, v_excess = max(timing.h_front - _LONGEST_H_FRONT, 0), max(timing.v_front - _LONGEST_V_FRONT, 0)
    return timing._replace(
        h_front=timing.h_front - h_excess,
        h_back=timing.h_back + h_excess,
        v_front=timing.v_front - v_excess,
        v_back=timing.v_back + v_excess,
    )


def encode_type_1(timing: Timing, template: bytes | None = None) -> bytes:
    """Encode a timing for DisplayID 1.x. A template gives stereo and the preferred flag."""
    return _encode(TYPE_1_TIMING, DISPLAYID_TIMING_SIZE, timing, template)


def encode_type_7(timing: Timing, template: bytes | None = None) -> bytes:
    """Encode a timing for DisplayID 2.x or CTA-861. A template gives stereo and the preferred or 4:2:0 flag."""
    return _encode(TYPE_7_TIMING, DISPLAYID_TIMING_SIZE, timing, template)


def set_timing(group: Group, timing: Timing) -> bytes:
    """Give the dump with this descriptor's timing changed, and the checksums that were right kept right."""
    if stored_timing(group) is None:
        raise ValueRefusedError(f"{group.label} is not a whole detailed timing; choose one that is")
    return keep_checksums(group.tree.dump, _with_timing(group, timing))


def stored_timing(group: Group) -> Timing | None:
    """Give the timing of a whole DTD or DisplayID detailed timing, and None for any other group."""
    if group.complete and group.structure is DTD:
        return dtd_timing(group)
    return detailed_timing(group) if group.complete and group.structure in DETAILED_TIMINGS else None


def lone_descriptor(structure: Structure, data: bytes) -> Group:
    """Decode a descriptor that is in no EDID."""
    group = Group(structure, Tree(data, 1), None, 0, len(data))
    structure.read(group)
    return group


def _encode(structure: Structure, size: int, timing: Timing, template: bytes | None) -> bytes:
    if template is not None and len(template) != size:
        raise ValueRefusedError(f"a {structure.label} has {size} bytes, not {len(template)}")
    return _with_timing(lone_descriptor(structure, template or bytes(size)), timing)


def _with_timing(group: Group, timing: Timing) -> bytes:
    before = stored_timing(group)
    if timing == before:
        return group.tree.dump  # faults and all
    for label, porch, unit in (("Horizontal", timing.h_back, "pixels"), ("Vertical", timing.v_back, "lines")):
        if porch < 0:
            raise ValueRefusedError(f"{label} back porch: {porch} is out of range; the least is 0 {unit}")
    if timing.interlaced and timing.height % 2:
        raise ValueRefusedError(f"Vertical active: {timing.height} lines do not make two fields; give an even number")
    values = _dtd_values(timing) if group.structure is DTD else _displayid_values(timing)
    if before and (before.width, before.height) != (timing.width, timing.height):
        values["aspect"] = _aspect_code(timing)
    if clock := group.field("pixel_clock"):
        values = {"pixel_clock": _rounded_clock(clock, timing), **values}
    dump = _patched(group, values)
    if group.structure is DTD and timing.interlaced:
        _check_half_line(timing, dump[group.start : group.end])
    return dump


def _dtd_values(timing: Timing) -> dict[str, Value | None]:
    return _shared_values(timing) | {
        "h_front": timing.h_front,
        "h_border": timing.h_border,
        "v_active": timing.field_height,
        "v_blank": timing.v_blank,
        "v_front": timing.v_front,
        "v_sync": timing.v_sync,
        "v_border": timing.v_border,
    }


def _displayid_values(timing: Timing) -> dict[str, Value | None]:
    """Give a DisplayID timing's fields. They count the frame, and borders join the porches, as DisplayID has none."""
    fields = 1 + timing.interlaced
    return _shared_values(timing) | {
        "h_front": timing.h_front + timing.h_border,
        "v_active": timing.height,
        "v_blank": timing.v_total - timing.height,
        "v_front": fields * (timing.v_front + timing.v_border),
        "v_sync": fields * timing.v_sync,
    }


def _shared_values(timing: Timing) -> dict[str, Value | None]:
    return {
        "h_active": timing.width,
        "h_sync": timing.h_sync,
        "h_blank": timing.h_blank,
        "interlaced": timing.interlaced,
        "h_polarity": timing.h_positive,
        "v_polarity": timing.v_positive,
    }


def _aspect_code(timing: Timing) -> int:
    matches = (code for code, (across, down) in enumerate(ASPECTS) if timing.width * down == timing.height * across)
    return next(matches, len(ASPECTS))


def _rounded_clock(field: Field, timing: Timing) -> float:
    """Round the clock to the field's step, half up. No other figure is rounded."""
    codec, clock_hz = field.spec.codec, timing.pixel_clock_hz
    assert isinstance(codec, Number)
    step_mhz = Fraction(codec.scale, codec.divisor)
    step_hz = step_mhz * 1_000_000
    steps = (clock_hz + Fraction(step_hz, 2)) // step_hz
    rounded = float(steps * step_mhz)
    low, high = codec.limits(field.spec.bits.width)
    if field.parent.structure is DTD:
        is_plausible = counts_as_mode(timing._replace(pixel_clock_hz=round(rounded * 1e6)))
        low = max(low, float(step_mhz)) if is_plausible else MIN_CLOCK_HZ / 1e6  # or it would be read as filler
    if not low <= rounded <= high:
        span = f"{decimal(low)} to {decimal(high)} MHz"
        raise ValueRefusedError(f"{field.label}: {decimal(clock_hz / 1e6)} is out of range; the range is {span}")
    return rounded


def _check_half_line(timing: Timing, dtd: bytes) -> None:
    lines = dtd_timing(lone_descriptor(DTD, dtd)).v_total
    if lines != timing.v_total:
        raise ValueRefusedError(f"Vertical total: interlaced, a DTD makes this {lines} lines, not {timing.v_total}")


def _patched(group: Group, values: Mapping[str, Value | None]) -> bytes:
    """Write those of the values that are given and that the group has a field for: analog sync has no polarity."""
    dump = bytearray(group.tree.dump)
    for key, value in values.items():
        if value is not None and (field := group.field(key)):
            try:
                raw = field.spec.codec.encode(str(value), field.spec.bits.width)
            except ValueRefusedError as refusal:
                raise ValueRefusedError(f"{field.label}: {refusal}") from None
            field.spec.bits.write(dump, field.base, raw)
    return bytes(dump)
