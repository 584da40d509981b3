"""Finds the ways to declare a standard timing in less than a DTD's 18 bytes."""

from edid_gui.edid.base.established import ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.model import Field, Flag, Group, Tree
from edid_gui.edid.timing.tables import ESTABLISHED, Standard, matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.draft import Draft

_IN_ESTABLISHED_I_AND_II = 17
_FIRST_REVISION_WITH_16_10 = 3


def equal_standards(timing: Timing) -> list[Standard]:
    """List the VICs and DMTs that give this very signal, sync polarities included."""
    polarities = timing.h_positive, timing.v_positive
    matches = matching_standards(timing)
    return [each for each in matches if (each.timing.h_positive, each.timing.v_positive) == polarities]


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
        if dmt.standard_code and slots and draft.tree.blocks[0].raw("version.revision") >= _FIRST_REVISION_WITH_16_10:
            draft.overwrite(slots[0], dmt.standard_code.to_bytes(2))
            return "a standard timing"
    return None


def unused_slots(tree: Tree) -> list[Group]:
    return [slot for slot in tree.find(STANDARD_TIMING) if slot.complete and slot.text == "unused"]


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
