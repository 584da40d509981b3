"""Finds the ways to declare a standard timing in less than a DTD's 18 bytes."""

from fractions import Fraction

from edid_gui.edid.base.established import ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.model import Field, Flag, Group, Mode, Structure, Tree, ValueRefusedError
from edid_gui.edid.timing.tables import ESTABLISHED, Standard, matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.draft import Draft

_IN_ESTABLISHED_I_AND_II = 17
_FIRST_WITH_16_10 = 3  # the revision of EDID
_STANDARD_ASPECTS = {Fraction(16, 10): "16:10", Fraction(4, 3): "4:3", Fraction(5, 4): "5:4", Fraction(16, 9): "16:9"}


def equal_standards(timing: Timing) -> list[Standard]:
    """List the VICs and DMTs that give this very signal, sync polarities included."""
    polarities = timing.h_positive, timing.v_positive
    matches = matching_standards(timing)
    return [each for each in matches if (each.timing.h_positive, each.timing.v_positive) == polarities]


def is_same_format(mode: Mode | Timing, other: Mode | Timing) -> bool:
    """Say whether people would give two modes one name, whatever their blanking: 59.94 Hz counts as 60."""
    same_size = (mode.width, mode.height, mode.interlaced) == (other.width, other.height, other.interlaced)
    return same_size and round(mode.refresh_hz or 0) == round(other.refresh_hz or 0)


def vic_for(timing: Timing) -> Standard | None:
    """Give the VIC with this signal. Of two that differ only in shape, it is the one with the squarer pixels."""
    vics = [each for each in equal_standards(timing) if each.name.startswith("VIC")]
    return min(vics, key=_pixel_distortion, default=None)


def _pixel_distortion(vic: Standard) -> float:
    across, down = map(int, vic.aspect.split(":"))
    width = vic.timing.width // (2 if repeats_pixels(vic.timing) else 1)
    return abs(across / down - width / vic.timing.height)


def repeats_pixels(timing: Timing) -> bool:
    """Say whether this is a standard-definition format that sends each pixel twice, as 720×480i does."""
    return timing.width == 1440 and timing.field_height in (240, 288)


def declare_in_base_block(draft: Draft, timing: Timing) -> str | None:
    """Declare a DMT by its established timing bit, or in a free standard timing slot. Say which, if either."""
    for dmt in (each for each in equal_standards(timing) if each.name.startswith("DMT")):
        if abs(dmt.timing.pixel_clock_hz - timing.pixel_clock_hz) >= 10_000:
            continue
        if flag := _established_flag(draft.tree, dmt.timing):
            draft.write(flag, 1)
            return "an established timing"
        slots = unused_slots(draft.tree)
        if dmt.standard_code and slots and revision(slots[0]) >= _FIRST_WITH_16_10:
            draft.overwrite(slots[0], dmt.standard_code.to_bytes(2))
            return "a standard timing"
    return None


def declare_by_formula(draft: Draft, mode: TypedMode) -> Mode | None:
    """Name a size and a rate in a free standard timing slot, if two bytes can. Sources then use GTF or CVT."""
    slot = next(iter(unused_slots(draft.tree)), None)
    aspect = _STANDARD_ASPECTS.get(Fraction(mode.width, mode.height))
    if not (slot and aspect) or mode.interlaced or mode.rate.denominator != 1 or revision(slot) < _FIRST_WITH_16_10:
        return None
    try:
        for key, value in {"width": str(mode.width), "aspect": aspect, "refresh": str(mode.rate)}.items():
            draft.set(slot, key, value)
    except ValueRefusedError:
        draft.overwrite(slot, slot.data)
        return None
    return next(each for each in draft.tree.modes if each.node is draft.current(slot))


def unused_slots(tree: Tree, structure: Structure = STANDARD_TIMING) -> list[Group]:
    return [slot for slot in tree.find(structure) if slot.complete and slot.text == "unused"]


def _established_flag(tree: Tree, timing: Timing) -> Field | None:
    for structure, standards in (
        (ESTABLISHED_TIMINGS, ESTABLISHED[:_IN_ESTABLISHED_I_AND_II]),
        (ESTABLISHED_TIMINGS_III, ESTABLISHED[_IN_ESTABLISHED_I_AND_II:]),
    ):
        for group in tree.find(structure):
            flags = (f for f in group.members.values() if isinstance(f, Field) and isinstance(f.spec.codec, Flag))
            for flag, standard in zip(flags, standards, strict=False):
                if standard.timing == timing:
                    return flag
    return None
