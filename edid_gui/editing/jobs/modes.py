"""Adds, removes and prefers modes."""

from collections.abc import Callable, Sequence

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import some
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.video import SVD_420
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Field, Group, Mode
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing import free_space, placing, room
from edid_gui.editing.adding import place_timing, place_vic
from edid_gui.editing.arranging import remove_part
from edid_gui.editing.draft import Draft, new_cells
from edid_gui.editing.first_section import image_size
from edid_gui.editing.mode_choice import choose_timing, matches
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.preferred import agree_with_first_dtd, first_dtd, is_same_format, mark_in_displayid
from edid_gui.editing.resizing import fill_slot_with_dtd
from edid_gui.editing.short_codes import declare_in_base_block, equal_standards, vic_for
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

    return perform(edid, f"Add {wanted} ({chosen.origin})", steps)


def _declarations(edid: Edid, wanted: TypedMode | Timing) -> list[Mode]:
    """List the places that give this mode in full colour, those with figures of their own first."""
    if isinstance(wanted, Timing):
        same = {wanted, *(standard.timing for standard in equal_standards(wanted))}
        found = [mode for mode in edid.modes if mode.timing and any(_is_stored(each, mode.timing) for each in same)]
    else:
        pattern = ModePattern((wanted.width, wanted.height), wanted.rate, wanted.interlaced)
        found = [mode for mode in edid.modes if mode.timing and matches(pattern, mode)]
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
    tree = draft.tree
    vic = None if tree.display.link.interface is Interface.ANALOG else vic_for(timing)
    has_video_list = any(block.raw("revision") >= 3 for block in tree.find(CTA_BLOCK))
    if not (vic and has_video_list):
        if form := declare_in_base_block(draft, timing):
            draft.notes.append(f"{timing} is declared as {form}.")
            return
        # A DTD that fits saves the extension that a VIC would need.
        if not vic or (not draft.may_extend and fits_dtd(timing)):
            place_timing(draft, timing)
            return
        placing.provide_cta_block(draft)
    for svd in draft.tree.find(SVD_420):
        if svd.raw("vic") == vic.code:
            remove_part(draft, svd)
            draft.notes.append(f"{vic.name} was offered only as YCbCr 4:2:0, and is now offered in full colour.")
    place_vic(draft, vic.code)


def prefer_mode(edid: Edid, wanted: TypedMode | Timing) -> Edit:
    """Make sources start in this mode. It is added if need be, and the former first DTD stays available."""
    declared = next(iter(_declarations(edid, wanted)), None)
    chosen = choose_timing(wanted, edid.display.link.interface)
    # A VIC stands for two rates, so the one that was typed is taken from the choice.
    keeps_figures = declared and declared.timing and (isinstance(wanted, TypedMode) and _has_rate(declared, wanted))
    timing = declared.timing if keeps_figures and declared and declared.timing else chosen.timing
    origin = declared.name if keeps_figures and declared else chosen.origin

    def steps(draft: Draft) -> None:
        draft.notes += () if declared else chosen.notes
        draft.requested_modes += [declared] if declared else []
        if fits_dtd(timing):
            former = first_dtd(edid)
            _make_first_dtd(draft, timing, keep_former=True)
            if former and is_same_format(former, timing):  # otherwise the marks follow by themselves
                agree_with_first_dtd(draft, timing)
            return
        if not (declared and any(_in_displayid(mode) for mode in _declarations(edid, timing))):
            placing.place_displayid_timing(draft, timing)
        mark_in_displayid(draft, timing)
        draft.notes.append("A DTD cannot hold this mode, so DisplayID marks it. Sources without DisplayID use DTD 1.")

    return perform(edid, f"Prefer {wanted} ({origin})", steps)


def _has_rate(mode: Mode, wanted: TypedMode) -> bool:
    return wanted.rate.denominator == 1 or abs((mode.refresh_hz or 0) - float(wanted.rate)) < 0.015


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
        if any(mode.preferred and mode is not former for mode in doomed) and (first := first_dtd(draft.tree)):
            assert first.timing is not None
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
