"""Fills a first DisplayID section with the blocks that it requires, taking the figures from the base block."""

from contextlib import suppress

from edid_gui.edid.base.parameters import BITS_PER_COLOUR
from edid_gui.edid.cta.hdmi import size_unit_mm
from edid_gui.edid.displayid.block import VERSION_2
from edid_gui.edid.dtd import DTD, dtd_timing, is_mode
from edid_gui.edid.model import Group, Value, ValueRefusedError
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.free_space import collection_end
from edid_gui.editing.drafting.splicing import insert
from edid_gui.editing.timings.encoding import LARGEST_DTD_MM, encode_type_1, encode_type_7

_PRODUCT_1, _PARAMETERS_1, _TYPE_1 = 0x00, 0x01, 0x03
_PRODUCT_2, _PARAMETERS_2, _TYPE_7, _INTERFACE_FEATURES = 0x20, 0x21, 0x22, 0x26
_POINTS = {"primary1": "red", "primary2": "green", "primary3": "blue", "white": "white"}
_LUMINANCES = ("max_luminance", "max_luminance_window", "min_luminance")


def describe_product(draft: Draft, section: Group) -> None:
    """Fill an empty section. It says what the base block says, so a source that prefers DisplayID loses nothing."""
    base, version_2 = draft.tree.blocks[0], section.raw("version") >= VERSION_2
    draft.set(section, "product_type", "generic display" if version_2 else "standalone display")
    identity = _copied(base, "identity", "product_code", "serial", "week", "year")
    if version_2:
        _append(draft, section, _PRODUCT_2, bytes(12), identity)
        _append(draft, section, _PARAMETERS_2, bytes(29), _parameters(base) | _colours(base))
        _append(draft, section, _INTERFACE_FEATURES, bytes(9), _encodings(base))
    else:
        _append(draft, section, _PRODUCT_1, bytes(12), identity | _copied(base, "identity", "manufacturer"))
        depths = dict.fromkeys(("overall_depth", "native_depth"), _depth(base))
        _append(draft, section, _PARAMETERS_1, bytes(12), _parameters(base) | depths)
    if (first := _first_dtd(base)) and not first.flag("interlaced"):  # Linux ignores DisplayID's interlace flag
        tag, encode = (_TYPE_7, encode_type_7) if version_2 else (_TYPE_1, encode_type_1)
        try:
            timing = encode(dtd_timing(first))
        except ValueRefusedError:  # a faulty DTD, such as one with no sync
            return
        _append(draft, section, tag, timing, {"timing1.preferred": True})


def image_size(base: Group) -> dict[str, int]:
    """Give a new timing's size in millimetres: the first DTD's, unless the screen size contradicts it."""
    dtd = _first_dtd(base)
    exact = {f"{side}_mm": dtd.raw(f"{side}_mm") if dtd else 0 for side in ("width", "height")}
    unit = size_unit_mm(base.tree)
    rough = {f"{side}_mm": min(unit * base.raw(f"size.{side}"), LARGEST_DTD_MM) for side in ("width", "height")}
    return rough if all(rough.values()) and any(abs(exact[key] - rough[key]) >= 10 for key in exact) else exact


def _append(draft: Draft, section: Group, tag: int, payload: bytes, values: dict[str, Value]) -> None:
    section = draft.current(section)
    insert(draft, section, collection_end(section), new_cells(bytes([tag, 0, len(payload)]) + payload))
    block = draft.current(section).groups()[-1]
    for key, value in values.items():
        if block.field(key):
            with suppress(ValueRefusedError):  # such as a year before 2000, which stays at its default
                draft.set(block, key, value)


def _copied(base: Group, section: str, *keys: str) -> dict[str, Value]:
    return {key: field.value for key in keys if (field := base.field(f"{section}.{key}"))}


def _first_dtd(base: Group) -> Group | None:
    return next(filter(is_mode, base.groups(DTD)), None)


def _depth(base: Group) -> int:
    return BITS_PER_COLOUR.get(base.raw("input.depth"), 8)


def _parameters(base: Group) -> dict[str, Value]:
    values: dict[str, Value] = {"gamma": base.number("gamma") or 2.2, **image_size(base)}
    dtd = _first_dtd(base)
    return values | native_format(dtd_timing(dtd)) if dtd else values


def native_format(timing: Timing) -> dict[str, Value]:
    """Give the fields of DisplayID's display parameters that describe a panel of this size."""
    short, long = sorted((timing.width, timing.height))
    return {"native_width": timing.width, "native_height": timing.height, "aspect": f"{long / max(short, 1):.2f}"}


def _colours(base: Group) -> dict[str, Value]:
    coordinates = {
        f"{point}.{axis}": f"{base.number(f'chromaticity.{colour}.{axis}') or 0:.4f}"
        for point, colour in _POINTS.items()
        for axis in "xy"
    }
    return {**coordinates, **dict.fromkeys(_LUMINANCES, "not given")}


def _encodings(base: Group) -> dict[str, Value]:
    encodings = ["rgb", *(key for key in ("ycbcr444", "ycbcr422") if base.flag(f"features.{key}"))]
    depths = range(min(8, _depth(base)), _depth(base) + 1, 2)
    return {f"{encoding}.bpc{depth}": True for encoding in encodings for depth in depths}
