"""Adds, removes and prefers modes."""

from collections.abc import Callable, Sequence
from functools import partial

from edid_gui.analysis.display.link import HDMI_1_MHZ, SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import megahertz, some
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.video import SVD_420, svds
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Field, Group, Mode
from edid_gui.edid.timing.tables import Standard
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing import free_space, placing, room
from edid_gui.editing.adding import place_timing, place_vic
from edid_gui.editing.arranging import remove_part
from edid_gui.editing.draft import Draft, FullError, new_cells
from edid_gui.editing.first_section import image_size
from edid_gui.editing.mode_choice import choose_timing, has_rate, matches, pattern_of
from edid_gui.editing.perform import Edit, NoRoomError, perform
from edid_gui.editing.preferred import first_dtd, mark_in_displayid, place_preferred_in_displayid
from edid_gui.editing.resizing import fill_slot_with_dtd
from edid_gui.editing.short_codes import declare_by_formula, declare_in_base_block, equal_standards, vic_for
from edid_gui.editing.timing_report import Calculation
from edid_gui.editing.timings import encode_dtd, fits_dtd
from edid_gui.errors import EdidError

_USUAL_RATE_HZ = 60
# Linux 6.12 reads none of CTA-861's newer ways to list a mode, and of DisplayID's only the detailed timings.
_WIDELY_READ = ("dtd", "vic", "hdmi_vic", "established", "standard", "cvt")


def add_mode(edid: Edid, wanted: TypedMode | Timing) -> Edit:
    """Declare a mode in the smallest form that sources read. If it is there already, only the limits rise to fit it."""
    if declared := _declarations(edid, wanted):
        description = f"Keep {declared[0]}, which {declared[0].name} already declares"
        return perform(edid, description, lambda draft: draft.requested_modes.append(declared[0]))
    chosen = choose_timing(wanted, edid.display.link.interface)

    def steps(draft: Draft) -> None:
        draft.notes += chosen.notes
        place_mode(draft, chosen.timing)

    try:
        return perform(edid, f"Add {wanted} ({chosen.origin})", steps)
    except NoRoomError:
        if isinstance(wanted, TypedMode) and (edit := _add_in_two_bytes(edid, wanted)):
            return edit
        raise


def _add_in_two_bytes(edid: Edid, wanted: TypedMode) -> Edit | None:
    """Fall back on a standard timing, unless its wide blanking would need a later generation of link."""

    def steps(draft: Draft) -> None:
        mode = declare_by_formula(draft, wanted)
        limit_mhz = max(edid.display.link.max_tmds_mhz or 0, HDMI_1_MHZ if edid.first(HDMI) else SINGLE_LINK_MHZ)
        if not (mode and mode.timing and mode.timing.pixel_clock_hz <= limit_mhz * 1e6):
            raise FullError
        clock = megahertz(mode.timing.pixel_clock_hz)
        draft.notes.append(f"There is no room for a DTD, so sources work the timing out: {mode.name}, at {clock}.")

    try:
        return perform(edid, f"Add {wanted} (as a standard timing)", steps) if edid.first(CTA_BLOCK) else None
    except EdidError:
        return None


def _declarations(edid: Edid, wanted: TypedMode | Timing) -> list[Mode]:
    """List the places that give this mode in full colour, those with figures of their own first."""
    if isinstance(wanted, Timing):
        same = {wanted, *(standard.timing for standard in equal_standards(wanted))}
        found = [mode for mode in edid.modes if mode.timing and any(_is_stored(each, mode.timing) for each in same)]
    else:
        found = [mode for mode in edid.modes if mode.timing and matches(pattern_of(wanted), mode)]
    usable = [mode for mode in found if not mode.ycbcr420_only and (mode.origin in _WIDELY_READ or _in_displayid(mode))]
    return sorted(usable, key=lambda mode: (mode.origin != "dtd", mode.origin != "vic", not _in_displayid(mode)))


def _is_stored(timing: Timing, stored: Timing) -> bool:
    """Allow for the 10 kHz steps of a DTD's clock."""
    same_figures = timing._replace(pixel_clock_hz=0) == stored._replace(pixel_clock_hz=0)
    return same_figures and abs(timing.pixel_clock_hz - stored.pixel_clock_hz) <= 5000


def _in_displayid(mode: Mode) -> bool:
    """Say whether this is a detailed timing in a DisplayID extension."""
    node = mode.node
    return isinstance(node, Group) and node.block.structure is DISPLAYID_BLOCK and node.get("h_blank") is not None


def place_mode(draft: Draft, timing: Timing) -> None:
    """Declare a timing by its code if it has one, and otherwise figure by figure."""
    vic = vic_for(timing)
    if vic and (_suits_vics(draft) or not fits_dtd(timing)) and not _is_analog(draft):
        _list_vic(draft, vic)
    elif form := declare_in_base_block(draft, timing):
        draft.notes.append(f"{timing} is declared as {form}.")
    elif not draft.fits(lambda: place_timing(draft, timing)):
        if vic and not _is_analog(draft) and draft.tree.first(CTA_BLOCK):
            _list_vic(draft, vic)
        else:
            place_timing(draft, timing)  # it says what is lacking
    elif vic:
        draft.notes.append(f"{timing} is declared figure by figure, which sources read on this kind of input too.")


def _is_analog(draft: Draft) -> bool:
    return draft.tree.display.link.interface is Interface.ANALOG


def _suits_vics(draft: Draft) -> bool:
    """Some sources start in the first VIC, so a new video list is begun only where the first DTD can lead it."""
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


def prefer_mode(edid: Edid, wanted: TypedMode | Timing) -> Edit:
    """Make sources start in this mode. It is added if need be, and the former first DTD stays available."""
    declared = _declarations(edid, wanted)
    chosen = _choose_to_prefer(edid, wanted, declared)
    timing = chosen.timing

    def steps(draft: Draft) -> None:
        draft.notes += chosen.notes
        draft.requested_modes += declared[:1]
        if fits_dtd(timing):
            draft.prefers_first_dtd = True
            _make_first_dtd(draft, timing, keep_former=True)
        else:
            if not any(map(_in_displayid, declared)):
                placing.place_displayid_timing(draft, timing)
            mark_in_displayid(draft, timing)
            draft.notes.append("No DTD can hold this mode, so DisplayID marks it. Sources without DisplayID use DTD 1.")
        vic = vic_for(timing)
        if vic and svds(draft.tree) and not _is_analog(draft) and all(mode.origin != "vic" for mode in declared):
            draft.fits(lambda: _list_vic(draft, vic))  # for the sources that go by VICs alone

    return perform(edid, f"Prefer {wanted} ({chosen.origin})", steps)


def _choose_to_prefer(edid: Edid, wanted: TypedMode | Timing, declared: Sequence[Mode]) -> Calculation:
    """Keep the display's own figures, unless a VIC's other rate was typed, such as 59.94 Hz."""
    for mode in declared:
        if mode.timing and isinstance(wanted, TypedMode) and has_rate(mode.refresh_hz, wanted.rate):
            return Calculation(mode.name, mode.timing)
    return choose_timing(wanted, edid.display.link.interface)


def _make_first_dtd(draft: Draft, timing: Timing, *, keep_former: bool) -> None:
    tree, former = draft.tree, first_dtd(draft.tree)
    dtds = (mode for mode in tree.modes if mode.origin == "dtd" and mode.timing and _is_stored(timing, mode.timing))
    existing = next((mode.node for mode in dtds if isinstance(mode.node, Group)), None)
    if existing and existing.start == SLOTS[0]:
        return
    cells = new_cells(encode_dtd(timing))
    if existing and not existing.get("module_revision"):
        cells = draft.cells_of(existing)
    size = image_size(tree.blocks[0])
    first = next((dtd for dtd in tree.blocks[0].groups(DTD) if dtd.start == SLOTS[0]), None)
    if not first:
        if existing:
            remove_part(draft, existing)
        unused = next(iter(free_space.unused_descriptors(draft.tree.blocks[0])), None)
        fill_slot_with_dtd(draft, unused or room.vacant_slot(draft), cells, first=True)
    elif existing and not existing.get("module_revision"):
        draft.replace(existing.start, existing.end, draft.cells_of(first))
        draft.replace(first.start, first.end, cells)
        if not keep_former:
            remove_part(draft, first)
    else:
        draft.replace(first.start, first.end, cells)
        if keep_former and former and former.timing:
            _keep(draft, first, former.timing)
    for key, millimetres in size.items():  # sources work out the DPI from the first DTD
        draft.set_raw(draft.tree.find(DTD)[0], key, millimetres)


def _keep(draft: Draft, dtd: Group, timing: Timing) -> None:
    """Find the former first DTD a new place. Where room is short, a VIC or another code for it is enough."""
    tree = draft.tree
    has_room = any(free_space.has_room(block, len(dtd.data)) for block in (tree.blocks[0], *tree.find(CTA_BLOCK)))
    if not has_room and (twin := room.repeat_of(tree, timing)):
        draft.notes.append(f"The former preferred mode, {timing}, stays available as {twin.name}.")
    elif not draft.fits(lambda: placing.place_dtd(draft, draft.cells_of(dtd))):
        place_mode(draft, timing)


def remove_matching(edid: Edid, patterns: Sequence[ModePattern], successor: TypedMode | Timing | None = None) -> Edit:
    """Remove every mode that answers to one of these patterns. One that matches nothing is refused."""
    for pattern in patterns:
        if not any(matches(pattern, mode) for mode in edid.modes):
            same_size = [
                mode for mode in edid.modes if pattern.size and matches(ModePattern(pattern.size, None, None), mode)
            ]
            hint = f"it has {some(dict.fromkeys(map(str, same_size)))}" if same_size else "`edid-cli decode` lists them"
            raise EdidError(f"this EDID declares no mode of {pattern}; {hint}")
    edit = remove_modes(edid, lambda mode: any(matches(pattern, mode) for pattern in patterns), successor)
    return edit._replace(description=f"Remove {some(patterns)}")


def remove_modes(edid: Edid, unwanted: Callable[[Mode], bool], successor: TypedMode | Timing | None = None) -> Edit:
    """Remove these modes wherever they are declared. If the first DTD goes, `successor` or the best mode left leads."""

    def steps(draft: Draft) -> None:
        former, doomed = first_dtd(edid), [mode for mode in edid.modes if unwanted(mode)]
        for node in reversed(dict.fromkeys(mode.node for mode in doomed)):
            if isinstance(node, Field):
                draft.write(node, 0)
            elif isinstance(node, Group) and not (former and node is former.node):
                remove_part(draft, node)
        if former in doomed:
            _make_first_dtd(draft, _successor(draft, former, successor), keep_former=False)
        if any(map(_in_displayid, doomed)) and (first := first_dtd(draft.tree)) and first.timing:
            left = [mode for mode in draft.tree.modes if _in_displayid(mode)]
            if not left:  # DisplayID requires a detailed timing, and a preferred one
                draft.fits(partial(place_preferred_in_displayid, draft, first.timing))
            elif not any(mode.preferred for mode in left):
                mark_in_displayid(draft, first.timing)

    return perform(edid, "Remove modes", steps)


def _successor(draft: Draft, former: Mode, wanted: TypedMode | Timing | None) -> Timing:
    """Choose the mode that is most like the former preferred one: as large as it can be, and near its rate."""
    if wanted and fits_dtd(timing := choose_timing(wanted, draft.tree.display.link.interface).timing):
        return timing
    left = [mode for mode in draft.tree.modes if mode.node.offset != SLOTS[0] and not mode.ycbcr420_only]
    timings = [mode.timing for mode in left if mode.timing and fits_dtd(mode.timing)]
    if not timings:
        raise EdidError("no mode would be left for the first DTD; add or prefer another mode in the same edit")
    area, rate = former.width * former.height, round(former.refresh_hz or _USUAL_RATE_HZ)

    def merit(timing: Timing) -> tuple[float, ...]:
        pixels, hertz = timing.width * timing.height, round(timing.refresh_hz or 0)
        return not timing.interlaced, pixels <= area, hertz >= min(rate, 50), pixels, -abs(hertz - rate)

    return max(timings, key=merit)
