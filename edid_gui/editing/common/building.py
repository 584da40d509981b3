"""Builds the common EDID from nothing, so that it holds no data that belongs to only one display."""

from collections.abc import Iterator, Sequence
from functools import partial

from edid_gui.analysis.checks.damage import is_bad_read
from edid_gui.analysis.diff.effects import Trend, find_effects
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.video import svds
from edid_gui.edid.model import BLOCK_SIZE, Group
from edid_gui.edid.timing.tables import VICS
from edid_gui.editing import jobs
from edid_gui.editing.common import features, vrr
from edid_gui.editing.common.audio import declare_shared_audio
from edid_gui.editing.common.modes import SharedMode, best_shared, shared_420_vics, shared_modes
from edid_gui.editing.drafting import placing
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.short_codes import unused_slots
from edid_gui.editing.new.building import MadeEdid, finish, starting_in, with_timings
from edid_gui.editing.new.settling import built_on, settled
from edid_gui.editing.new.ycbcr import allow_420
from edid_gui.editing.request import Changes
from edid_gui.editing.structure.adding import place_vic
from edid_gui.editing.timings.matching import is_same_format, repeats_pixels, vic_for
from edid_gui.errors import EdidError
from edid_gui.text import first_few

_MOST_NAMED = 6


def common_edid(edids: Sequence[Edid], changes: Changes | None = None) -> MadeEdid:
    """Make an EDID with the modes, colour, HDR, audio and link rates that every one of these displays takes."""
    _require_sound(edids)
    interface = _shared_interface(edids)
    shared = [mode for mode in shared_modes(edids) if interface is Interface.HDMI or not repeats_pixels(mode.timing)]
    if not shared:
        raise EdidError("these displays have no mode in common; use a scaler, or make an EDID with `new`")
    best = best_shared(shared, edids)
    shared.sort(key=lambda mode: (mode is not best, -mode.timing.width * mode.timing.height))
    edid, notes = starting_in([mode.timing for mode in shared], interface, has_cta=interface is Interface.HDMI)
    edid = built_on(edid, partial(_declare_by_codes, shared=shared, edids=edids))
    fastest_hz = max(round(mode.timing.refresh_hz or 0) for mode in shared)
    if interface in (Interface.HDMI, Interface.DISPLAYPORT):
        edid = _with_features(edid, edids, fastest_hz)
    declared = {mode.timing for mode in edid.modes}
    edid = with_timings(edid, (mode.timing for mode in shared if mode.timing not in declared))
    if interface is Interface.DISPLAYPORT:
        edid = built_on(edid, partial(vrr.declare_shared_adaptive_sync, edids=edids, fastest_hz=fastest_hz))
    edid = _only_shared(edid, shared)
    edid = settled(jobs.set_identity(edid, jobs.identity_of(edid)._replace(name="Common")))
    report = [f"The preferred mode is {best.timing}.", *notes, *_compromises(edids, edid, shared)]
    return finish(edid, changes or Changes(), report)


def _require_sound(edids: Sequence[Edid]) -> None:
    if len(edids) < 2:
        raise EdidError("a common EDID is made from two or more; give another")
    for number, edid in enumerate(edids, 1):
        if edid.fragment:
            raise EdidError(f"EDID {number} is a lone {edid.fragment}; give that display's whole EDID")
        if len(edid.data) < BLOCK_SIZE or is_bad_read(edid):
            raise EdidError(f"EDID {number} is cut short or looks like a bad read; read it again")


def _shared_interface(edids: Sequence[Edid]) -> Interface:
    """Choose the kind of input. A mix of HDMI and DisplayPort gives HDMI, and any other mix gives DVI."""
    kinds = {edid.display.link.interface for edid in edids}
    if len(kinds) == 1 and not (kinds == {Interface.DISPLAYPORT} and all(edid.first(HDMI) for edid in edids)):
        return kinds.pop()
    return Interface.HDMI if kinds <= {Interface.HDMI, Interface.DISPLAYPORT} else Interface.DIGITAL


def _declare_by_codes(draft: Draft, shared: Sequence[SharedMode], edids: Sequence[Edid]) -> None:
    """Keep the short codes that the displays use. Some old modes have no other, and a VIC also gives a shape."""
    is_hdmi = draft.tree.display.link.interface is Interface.HDMI
    everyones_vics = set.intersection(*({svd.raw("vic") for svd in svds(edid)} for edid in edids))
    for mode in shared:
        by_origin = {each.origin: each.node for each in mode.declarations}
        if (is_hdmi or everyones_vics) and (vic := vic_for(mode.timing)):
            codes = everyones_vics & {each.code for each in mode.declarations if each.origin == "vic"} or {vic.code}
            for code in sorted(codes - {svd.raw("vic") for svd in svds(draft.tree)}):
                place_vic(draft, code)
        elif (flag := by_origin.get("established")) and flag.parent and flag.parent.structure is ESTABLISHED_TIMINGS:
            draft.set(draft.tree.find(ESTABLISHED_TIMINGS)[0], flag.key, True)
        elif isinstance(slot := by_origin.get("standard"), Group) and unused_slots(draft.tree) and _is_plain(mode):
            placing.place_in_slot(draft, STANDARD_TIMING, slot.data)
    if is_hdmi:
        vics_420 = shared_420_vics(edids)
        for code in sorted(vics_420):
            if not any(is_same_format(VICS[code].timing, mode.timing) for mode in shared):
                place_vic(draft, code, only_420=True)
        allow_420(draft, vics_420)


def _is_plain(mode: SharedMode) -> bool:
    """Tell whether a standard timing's code means the same in every EDID. CVT and the 1:1 shape depend on others."""
    is_cvt = any(each.name == "CVT" for each in mode.declarations)
    return not is_cvt and mode.timing.width != mode.timing.height


def _with_features(edid: Edid, edids: Sequence[Edid], fastest_hz: int) -> Edid:
    def steps(draft: Draft) -> None:
        declare_shared_audio(draft, edids)
        features.declare_shared_link(draft, edids)
        if draft.tree.first(HDMI):
            vrr.declare_shared_hdmi_vrr(draft, edids, fastest_hz)

    # Colour comes second, as it also marks the blocks that a first CTA extension brings with it.
    return built_on(built_on(edid, steps), partial(features.declare_shared_colour, edids=edids))


def _only_shared(edid: Edid, shared: Sequence[SharedMode]) -> Edid:
    """Take back the 640×480 that CTA-861 asks for, if one of the displays does not list it."""
    vga = VICS[1].timing
    if any(is_same_format(vga, mode.timing) for mode in shared):
        return edid
    return settled(jobs.remove_modes(edid, lambda mode: mode.origin == "established" and is_same_format(vga, mode)))


def _compromises(edids: Sequence[Edid], common: Edid, shared: Sequence[SharedMode]) -> Iterator[str]:
    if inexact := [str(mode.timing) for mode in shared if not mode.is_exact]:
        yield f"The displays list these with different blanking, so try them: {first_few(inexact, _MOST_NAMED)}."
    for number, edid in enumerate(edids, 1):
        name = f"Display {number} ({edid.title})"
        if len(edid.blocks) < edid.declared_blocks:
            yield f"{name} lacks an extension, so it may take more than is known here."
        if lost := [effect.text for effect in find_effects(edid, common) if effect.direction is Trend.LOST]:
            yield from (f"{name} gives up:", *(f"  {text}" for text in lost))
