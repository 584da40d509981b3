"""Adds a mode in the smallest form that sources read."""

from functools import partial

from edid_gui.analysis.display.link import HDMI_1_MHZ, SINGLE_LINK_MHZ
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.targets import Target
from edid_gui.analysis.wording import megahertz
from edid_gui.edid.base.identity import revision
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.video import SVD_420, svds
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.tables import Standard
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.consequences.preferred_marks import first_dtd
from edid_gui.editing.drafting import placing
from edid_gui.editing.drafting.draft import Draft, FullError
from edid_gui.editing.drafting.short_codes import declare_by_formula, declare_in_base_block, takes_vics
from edid_gui.editing.drafting.substitutes import free_standard_slot
from edid_gui.editing.perform import Edit, NoRoomError, perform
from edid_gui.editing.structure.adding import place_timing, place_vic
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.editing.timings.choice import choose_timing, matches, pattern_of
from edid_gui.editing.timings.encoding import fits_dtd
from edid_gui.editing.timings.matching import equal_standards, repeats_pixels, vic_for
from edid_gui.errors import EdidError

_WIDELY_READ = ("dtd", "vic", "hdmi_vic", "established", "standard", "cvt")


def add_mode(edid: Edid, wanted: TypedMode | Timing, target: Target | None = None) -> Edit:
    """Declare a mode in the smallest form that sources read. If it is there already, only the limits rise to fit it."""
    if declared := declarations(edid, wanted):
        description = f"Keep {declared[0]}, which {declared[0].name} already declares"
        return perform(edid, description, partial(_keep_usable, mode=declared[0]))
    chosen = choose_timing(wanted, edid.display.link.interface, target)

    def steps(draft: Draft) -> None:
        draft.notes += chosen.notes
        place_mode(draft, chosen.timing)

    try:
        return perform(edid, f"Add {wanted} ({chosen.origin})", steps)
    except NoRoomError:
        if isinstance(wanted, TypedMode) and (edit := _add_in_two_bytes(edid, wanted)):
            return edit
        raise


def _keep_usable(draft: Draft, mode: Mode) -> None:
    draft.requested_modes.append(mode)
    if mode.timing:
        list_vic_too(draft, mode.timing)


def _add_in_two_bytes(edid: Edid, wanted: TypedMode) -> Edit | None:
    """Fall back on a standard timing, unless its wide blanking would need a later generation of link."""

    def steps(draft: Draft) -> None:
        free_standard_slot(draft)
        mode = declare_by_formula(draft, wanted)
        limit_mhz = max(edid.display.link.max_tmds_mhz or 0, HDMI_1_MHZ if edid.first(HDMI) else SINGLE_LINK_MHZ)
        if not (mode and mode.timing and mode.timing.pixel_clock_hz <= limit_mhz * 1e6):
            raise FullError
        clock = megahertz(mode.timing.pixel_clock_hz)
        draft.notes.append(f"There is no room for a DTD, so sources work the timing out: {mode.name}, at {clock}.")

    try:
        return perform(edid, f"Add {wanted} (as a standard timing)", steps)
    except EdidError:
        return None


def declarations(edid: Edid, wanted: TypedMode | Timing) -> list[Mode]:
    """List the places that give this mode in full colour, those with figures of their own first."""
    if isinstance(wanted, Timing):
        same = {wanted, *(standard.timing for standard in equal_standards(wanted))}
        found = [mode for mode in edid.modes if mode.timing and any(is_stored(each, mode.timing) for each in same)]
    else:
        found = [mode for mode in edid.modes if mode.timing and matches(pattern_of(wanted), mode)]
    usable = [mode for mode in found if _is_widely_read(mode) and not mode.ycbcr420_only]
    if usable and revision(edid.blocks[0]) < 3:  # Linux reads no VICs there
        usable = [mode for mode in usable if mode.origin not in ("vic", "hdmi_vic")]
    return sorted(usable, key=lambda mode: (mode.origin != "dtd", mode.origin != "vic", not in_displayid(mode)))


def _is_widely_read(mode: Mode) -> bool:
    """Linux 6.12 reads none of CTA-861's newer lists, and of DisplayID's only the progressive detailed timings."""
    return mode.origin in _WIDELY_READ or (in_displayid(mode) and not mode.interlaced)


def is_stored(timing: Timing, stored: Timing) -> bool:
    """Allow for the 10 kHz steps of a DTD's clock."""
    same_figures = timing._replace(pixel_clock_hz=0) == stored._replace(pixel_clock_hz=0)
    return same_figures and abs(timing.pixel_clock_hz - stored.pixel_clock_hz) <= 5000


def in_displayid(mode: Mode) -> bool:
    """Say whether this is a detailed timing in a DisplayID extension."""
    node = mode.node
    return isinstance(node, Group) and node.block.structure is DISPLAYID_BLOCK and node.get("h_blank") is not None


def place_mode(draft: Draft, timing: Timing) -> None:
    """Declare a timing by its code if it has one, and otherwise figure by figure."""
    vic = vic_for(timing) if takes_vics(draft.tree) else None
    if vic and (_suits_vics(draft) or repeats_pixels(timing) or not fits_dtd(timing)):
        _list_vic(draft, vic)
    elif form := declare_in_base_block(draft, timing):
        draft.notes.append(f"{timing} is declared as {form}.")
    elif vic and draft.tree.first(CTA_BLOCK):
        draft.first_that_fits(lambda: place_timing(draft, timing), lambda: _list_vic(draft, vic))
    else:
        place_timing(draft, timing)


def _suits_vics(draft: Draft) -> bool:
    """Say whether to use a VIC. Some sources start in the first one, so a new list needs the first DTD's VIC."""
    tree = draft.tree
    has_extension = draft.may_extend or bool(tree.first(CTA_BLOCK))
    return bool(svds(tree) or tree.first(HDMI) or (has_extension and _first_dtd_vic(draft)))


def _first_dtd_vic(draft: Draft) -> Standard | None:
    first = first_dtd(draft.tree)
    return vic_for(first.timing) if first and first.timing else None


def _list_vic(draft: Draft, vic: Standard) -> None:
    if not svds(draft.tree):
        placing.provide_cta_block(draft)
        if (leader := _first_dtd_vic(draft)) and leader is not vic:
            place_vic(draft, leader.code)
            draft.notes.append(f"{leader.name}, the preferred mode, leads the new video list.")
    only_420 = [svd for svd in draft.tree.find(SVD_420) if svd.raw("vic") == vic.code]
    for svd in only_420:
        remove_part(draft, svd)
    place_vic(draft, vic.code)
    if only_420:  # sources with a slower link still need 4:2:0
        draft.also_420.append(draft.focused()[-1])


def list_vic_too(draft: Draft, timing: Timing) -> None:
    """Add a timing's VIC to the video list if it fits, for the sources that go by VICs alone."""
    vic, listed = vic_for(timing), {svd.raw("vic") for svd in svds(draft.tree)}
    twins = {each.code for each in equal_standards(timing) if each.name.startswith("VIC")}
    if vic and listed and not listed & twins and takes_vics(draft.tree) and draft.fits(lambda: _list_vic(draft, vic)):
        draft.notes.append(f"{vic.name} is listed too, for the sources that go by VICs alone.")
