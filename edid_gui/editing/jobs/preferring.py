"""Makes sources start in a mode."""

from collections.abc import Sequence
from functools import partial

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.targets import Target
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.dtd import DTD, mode_timing
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.consequences.preferred_marks import first_dtd
from edid_gui.editing.drafting import free_space, placing, reclaiming, substitutes
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.first_section import image_size
from edid_gui.editing.drafting.resizing import fill_slot_with_dtd
from edid_gui.editing.jobs.modes import declarations, in_displayid, is_stored, list_vic_too, place_mode
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.editing.timings.choice import choose_timing, has_rate
from edid_gui.editing.timings.encoding import encode_dtd, fits_dtd, with_short_front_porches
from edid_gui.editing.timings.report import Calculation


def prefer_mode(edid: Edid, wanted: TypedMode | Timing, target: Target | None = None) -> Edit:
    """Make sources start in this mode. It is added if need be, and the former first DTD stays available."""
    declared = declarations(edid, wanted)
    chosen = _own_timing(wanted, declared) or choose_timing(wanted, edid.display.link.interface, target)
    timing, shifted = chosen.timing, with_short_front_porches(chosen.timing)

    def in_displayid_only(draft: Draft) -> None:
        placing.require_progressive(timing)
        if not any(map(in_displayid, declared)):
            placing.place_displayid_timing(draft, timing)
        draft.notes.append("No DTD can hold this mode, so DisplayID marks it. Sources without DisplayID use DTD 1.")

    def with_earlier_sync(draft: Draft) -> None:
        make_first_dtd(draft, shifted, keep_former=True)
        draft.notes.append("No DTD can hold this mode's front porch, so DTD 1 has the same totals and an earlier sync.")

    def steps(draft: Draft) -> None:
        draft.notes += chosen.notes
        draft.requested_modes += declared[:1]
        draft.preferred = timing
        if fits_dtd(timing):
            make_first_dtd(draft, timing, keep_former=True)
        elif fits_dtd(shifted) and _is_outranked(timing, edid):
            with_earlier_sync(draft)
        elif fits_dtd(shifted):  # such as 4K at 24, 25 and 50 Hz
            draft.first_that_fits(partial(in_displayid_only, draft), partial(with_earlier_sync, draft))
        else:
            in_displayid_only(draft)
        list_vic_too(draft, timing)

    return perform(edid, f"Prefer {wanted} ({chosen.origin})", steps)


def _is_outranked(timing: Timing, edid: Edid) -> bool:
    """Say whether Linux would choose the first DTD over this timing in DisplayID: it takes the larger, then faster."""
    if not (first := first_dtd(edid)):
        return False
    return (first.width * first.height, first.refresh_hz or 0) > (timing.width * timing.height, timing.refresh_hz or 0)


def _own_timing(wanted: TypedMode | Timing, declared: Sequence[Mode]) -> Calculation | None:
    """Give the display's own figures for a size and a rate, unless a VIC's other rate was typed, such as 59.94 Hz."""
    for mode in declared:
        if mode.timing and isinstance(wanted, TypedMode) and has_rate(mode.refresh_hz, wanted.rate):
            return Calculation(mode.name, mode.timing)
    return None


def make_first_dtd(draft: Draft, timing: Timing, *, keep_former: bool) -> None:
    """Put a timing into the first descriptor. If it is a DTD already, the two change places."""
    base = draft.tree.blocks[0]
    first = next((dtd for dtd in base.groups(DTD) if dtd.start == SLOTS[0]), None)
    # An SPWG panel's second DTD has no flags of its own, so its bytes cannot move.
    movable = ((dtd, mode_timing(dtd)) for dtd in draft.tree.find(DTD) if not dtd.get("module_revision"))
    existing = next((dtd for dtd, stored in movable if stored and is_stored(timing, stored)), None)
    if existing and existing is first:
        return
    cells, size = draft.cells_of(existing) if existing else new_cells(encode_dtd(timing)), image_size(base)
    if not first:
        if existing:
            remove_part(draft, existing)
        unused = free_space.unused_descriptors(draft.tree.blocks[0])
        fill_slot_with_dtd(draft, unused[0] if unused else reclaiming.vacant_slot(draft), cells, first=True)
    elif existing:
        draft.replace(existing.start, existing.end, draft.cells_of(first))
        draft.replace(first.start, first.end, cells)
        if not keep_former:
            remove_part(draft, first)
    else:
        draft.replace(first.start, first.end, cells)
        if keep_former and (former := mode_timing(first)):
            _keep(draft, first, former)
    for key, millimetres in size.items():  # sources work out the DPI from the first DTD
        draft.set_raw(draft.tree.find(DTD)[0], key, millimetres)


def _keep(draft: Draft, dtd: Group, timing: Timing) -> None:
    """Find the former first DTD a new place. Where room is short, a VIC or another code for it is enough."""
    tree = draft.tree
    has_room = any(free_space.has_room(block, len(dtd.data)) for block in (tree.blocks[0], *tree.find(CTA_BLOCK)))
    if not has_room and (twin := substitutes.repeat_of(tree, timing)):
        draft.notes.append(f"The former preferred mode, {timing}, stays available as {twin.name}.")
    elif not fits_dtd(timing):  # its figures are faulty, so only its own bytes can say it
        placing.place_dtd(draft, draft.cells_of(dtd))
    else:
        draft.first_that_fits(
            lambda: placing.place_dtd(draft, draft.cells_of(dtd)),
            lambda: place_mode(draft, timing),
            lambda: _keep_as_variant(draft, timing, substitutes.by_variant),
            lambda: _keep_as_variant(draft, timing, substitutes.by_variant_code),
        )


def _keep_as_variant(draft: Draft, timing: Timing, substitute: substitutes.Substitute) -> None:
    outcome = substitute(draft, timing)
    draft.notes.append(f"There is no room for the DTD of the former preferred mode, {timing}; {outcome}.")
