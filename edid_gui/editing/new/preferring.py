"""Declares the preferred mode of a new EDID, whose first DTD is that mode or stands in for it."""

from contextlib import suppress

from edid_gui.analysis.display.link import Interface
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.displayid.parameters import PARAMETERS_1
from edid_gui.edid.model import Group, ValueRefusedError
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import placing
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.first_section import native_format
from edid_gui.editing.drafting.short_codes import declare_in_base_block
from edid_gui.editing.drafting.splicing import cut_out
from edid_gui.editing.drafting.templates import preference_block
from edid_gui.editing.structure.adding import place_vic
from edid_gui.editing.timings.matching import is_same_format, vic_for


def declare_preferred(draft: Draft, wanted: Timing, first: Timing, *, has_cta: bool) -> None:
    """Make `wanted` the preferred mode. DTD 1 holds `first`; `has_cta` says that a CTA extension comes anyway."""
    vic, is_hdmi = vic_for(wanted), draft.tree.display.link.interface is Interface.HDMI
    same_size = (first.width, first.height) == (wanted.width, wanted.height)
    # Televisions prefer such modes by their VICs too, and it saves the extension that DisplayID would take.
    vic_is_enough = vic and first != wanted and same_size and (has_cta or is_same_format(first, wanted))
    if is_hdmi or vic_is_enough:
        placing.provide_cta_block(draft)
        for code in dict.fromkeys(each.code for each in (vic, vic_for(first)) if each):
            place_vic(draft, code)
        if vic and first != wanted:
            placing.place_cta_block(draft, new_cells(preference_block(vic.code)))
    if wanted.interlaced:  # Linux halves the height of an interlaced DTD that is no television format
        declare_in_base_block(draft, wanted)
    if first != wanted and not vic_is_enough:
        _prefer_in_displayid(draft, wanted)
    base = draft.tree.blocks[0]
    if base.get("features.preferred_is_native"):
        draft.set(base, "features.preferred_is_native", same_size)
    for block in draft.tree.find(CTA_BLOCK):
        draft.set_raw(block, "native_dtds", same_size and not wanted.interlaced)


def explain_stand_in(wanted: Timing, first: Timing, *, in_displayid: bool) -> str:
    if in_displayid:
        return f"No DTD holds {wanted}, so DisplayID prefers it. A source without DisplayID starts in DTD 1, {first}."
    if is_same_format(first, wanted):
        return f"No DTD holds the front porch of {wanted}, so DTD 1 has an earlier sync, and the VIC is listed too."
    return (
        f"No DTD holds {wanted}, so a format preference block names it. "
        f"A source that ignores that block, as Linux does, starts in DTD 1, {first}."
    )


def _prefer_in_displayid(draft: Draft, wanted: Timing) -> None:
    placing.require_progressive(wanted)
    placing.place_displayid_timing(draft, wanted)
    # A new section starts as a copy of the base block, but here it is the section that describes the display.
    *copies, added = (mode.node for mode in draft.tree.modes if mode.origin == "displayid")
    assert isinstance(added, Group)
    draft.set(added, "preferred", True)
    for copy in copies:
        assert isinstance(copy, Group)
        cut_out(draft, copy)
    for parameters in draft.tree.find(PARAMETERS_1):
        for key, value in native_format(wanted).items():
            with suppress(ValueRefusedError):  # the aspect ratio stops at 3.55
                draft.set(parameters, key, value)
