"""Finds the ways to declare a standard timing in less than a DTD's 18 bytes."""

from fractions import Fraction

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.model import Field, Flag, Group, Mode, Structure, Tree, ValueRefusedError
from edid_gui.edid.timing.tables import ESTABLISHED
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.timings.matching import equal_standards

_IN_ESTABLISHED_I_AND_II = 17
_FIRST_WITH_16_10 = 3  # the revision of EDID
_STANDARD_ASPECTS = {Fraction(16, 10): "16:10", Fraction(4, 3): "4:3", Fraction(5, 4): "5:4", Fraction(16, 9): "16:9"}


def takes_vics(tree: Edid) -> bool:
    """Say whether a VIC may stand for a mode here. Analog sources know none, and Linux reads none before EDID 1.3."""
    return tree.display.link.interface is not Interface.ANALOG and revision(tree.blocks[0]) >= 3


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
