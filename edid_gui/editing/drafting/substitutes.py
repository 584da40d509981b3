"""Keeps a mode available without a DTD of its own.

Each substitute gives the end of a sentence for the report. It raises `FullError` if it cannot keep the mode.
"""

import math
from collections.abc import Callable
from functools import partial

from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.cta.video import MAP_420, VIDEO, marks_every_format
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.modeline import fits_modeline
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft, FullError, new_cells
from edid_gui.editing.drafting.movable_rows import UNUSED_SLOTS
from edid_gui.editing.drafting.resizing import resize
from edid_gui.editing.drafting.short_codes import declare_in_base_block, takes_vics, unused_slots
from edid_gui.editing.timings.matching import equal_standards, is_same_format, repeats_pixels, vic_for

Substitute = Callable[[Draft, Timing], str]


def by_repeat(draft: Draft, timing: Timing) -> str:
    """Rely on another declaration of the same signal."""
    if twin := repeat_of(draft.tree, timing):
        return f"it only repeats {twin.name}"
    raise FullError


def by_code(draft: Draft, timing: Timing) -> str:
    """Declare the same signal by its code."""
    return f"it is now declared as {_declare_code(draft, timing)}"


def by_variant(draft: Draft, timing: Timing) -> str:
    """Rely on another declaration of the same size and rate, with other blanking or sync."""
    if variant := _variant_of(draft.tree, timing):
        return f"{variant.name} gives that mode, with other figures"
    raise FullError


def by_variant_code(draft: Draft, timing: Timing) -> str:
    """Declare the VIC or DMT of the same size and rate, unless it is faster than every mode of the display."""
    clocks = (mode.timing.pixel_clock_hz for mode in draft.tree.modes if mode.timing and not mode.ycbcr420_only)
    limit_hz = max(timing.pixel_clock_hz, min(max(clocks, default=0), _link_limit_hz(draft.tree)))
    for standard in (*VICS.values(), *DMTS.values()):
        is_fit = is_same_format(standard.timing, timing) and standard.timing.pixel_clock_hz <= limit_hz
        if is_fit and draft.fits(partial(_declare_code, draft, standard.timing)):
            return by_variant(draft, timing)
    raise FullError


def free_standard_slot(draft: Draft) -> None:
    """If all standard timings are in use, empty one whose mode is declared elsewhere too."""
    tree = draft.tree
    if unused_slots(tree):
        return
    for mode in reversed(tree.modes):
        slot = mode.node
        is_slot = isinstance(slot, Group) and slot.structure is STANDARD_TIMING
        if is_slot and mode.timing and (other := _variant_of(tree, mode.timing, apart_from=mode)):
            assert isinstance(slot, Group)
            draft.overwrite(slot, UNUSED_SLOTS[STANDARD_TIMING])
            draft.notes.append(f"The standard timing for {mode} is removed to make room; {other.name} gives that mode.")
            return


def repeat_of(tree: Edid, timing: Timing) -> Mode | None:
    """Find a declaration of this same signal."""
    same = {timing, *(standard.timing for standard in equal_standards(timing))}
    return next((mode for mode in _surely_read(tree, timing) if mode.timing in same), None)


def _variant_of(tree: Edid, timing: Timing, apart_from: Mode | None = None) -> Mode | None:
    """Find a declaration of this size and rate that the link carries. A formula's wide blanking does not count."""
    limit_hz = max(timing.pixel_clock_hz, _link_limit_hz(tree))
    for mode in _surely_read(tree, timing):
        if mode is not apart_from and (other := mode.timing) and is_same_format(other, timing):
            has_own_figures = fits_modeline(other) if mode.origin == "dtd" else equal_standards(other)
            if has_own_figures and other.pixel_clock_hz <= limit_hz:
                return mode
    return None


def _link_limit_hz(tree: Edid) -> float:
    link = tree.display.link
    return math.inf if link.interface is Interface.DISPLAYPORT else (link.max_tmds_mhz or SINGLE_LINK_MHZ) * 1e6


def _takes_vic(tree: Edid, timing: Timing) -> bool:
    """Linux lists a pixel-repeating VIC at half the width of its DTD, so those two are different modes."""
    return takes_vics(tree) and not repeats_pixels(timing)


def _surely_read(tree: Edid, timing: Timing) -> list[Mode]:
    """List the modes that sources read as surely as they would a DTD with this timing."""
    origins = ("dtd", "established", "standard", *(["vic"] if _takes_vic(tree, timing) else []))
    return [mode for mode in tree.modes if mode.origin in origins and not mode.ycbcr420_only]


def _declare_code(draft: Draft, timing: Timing) -> str:
    if form := declare_in_base_block(draft, timing):
        return form
    tree, vic = draft.tree, vic_for(timing)
    lists = [each for each in tree.find(VIDEO) if each.block.structure is CTA_BLOCK]
    all_420 = any(map(marks_every_format, tree.find(MAP_420)))  # such a map would cover the new VIC too
    is_only_420 = any(mode.ycbcr420_only and is_same_format(mode, timing) for mode in tree.modes)
    if not (vic and lists and _takes_vic(tree, timing)) or all_420 or is_only_420:
        raise FullError
    last = lists[-1]
    if last.raw("length") < MAX_PAYLOAD:
        resize(draft, last, range(last.end, last.end), new_cells([vic.code]))
    else:
        end = free_space.collection_end(last.block)
        resize(draft, last.block, range(end, end), new_cells([last.data[0] - MAX_PAYLOAD + 1, vic.code]))
    return vic.name
