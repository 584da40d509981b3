"""Builds a new EDID: a skeleton first, and then the same jobs that edit any other EDID."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.analysis.targets import target_takes
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing import jobs
from edid_gui.editing.changes import apply_changes
from edid_gui.editing.new.first_timing import first_dtd_timing
from edid_gui.editing.new.hdr_link import fit_link_for_hdr
from edid_gui.editing.new.picking import WantedMode, describe_picks, pick_timing
from edid_gui.editing.new.preferring import declare_preferred, explain_stand_in
from edid_gui.editing.new.settling import built_on, settled
from edid_gui.editing.new.skeleton import INPUTS, skeleton
from edid_gui.editing.perform import grown
from edid_gui.editing.request import Changes
from edid_gui.editing.timings.encoding import fits_dtd
from edid_gui.editing.timings.matching import is_same_format
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.text import listing


class MadeEdid(NamedTuple):
    edid: Edid
    report: tuple[str, ...]  # lines that say which timings were picked, and what else was decided

    @property
    def faults(self) -> list[Finding]:
        """The errors and warnings. There are none unless the request itself has a fault, such as a sync of zero."""
        return [finding for finding in self.edid.findings if finding.severity is not Severity.NOTE]


def new_edid(modes: Sequence[WantedMode], input: str = "hdmi", changes: Changes | None = None) -> MadeEdid:
    """Make the shortest conforming EDID with these modes. The first is preferred, unless `changes` names another."""
    if input not in INPUTS:
        raise EdidError(f"{input!r} is not a kind of input; choose from {listing(INPUTS)}")
    interface, changes = INPUTS[input], changes or Changes()
    wanted = [*([changes.prefer] if changes.prefer else []), *modes, *changes.add_modes]
    if not wanted:
        raise EdidError("a new EDID needs a mode; give one, such as 1920x1080@60")
    picks: list[Calculation] = []
    for pick in (pick_timing(mode, interface, changes.target) for mode in wanted):
        if all(pick.timing != earlier.timing for earlier in picks):
            picks.append(pick)
    if not (target := changes.target):
        return _built(picks, interface, changes)
    kept = [pick for pick in picks if target_takes(pick.timing, target)]
    made = _built(kept, interface, changes) if kept else None
    if made and (stored := [pick for pick in kept if _is_declared(pick.timing, made.edid)]) != kept:
        kept, made = stored, _built(stored, interface, changes) if stored else None  # they needed a block too many
    left_out = listing(str(pick.timing) for pick in picks if pick not in kept)
    if not made:
        raise EdidError(f"{left_out} does not fit within the limits of {target.name}; choose another mode")
    said = [f"Left out, as beyond the limits of {target.name}: {left_out}."] if kept != picks else []
    return made._replace(report=(*said, *made.report))


def _is_declared(timing: Timing, edid: Edid) -> bool:
    return any(is_same_format(mode, timing) for mode in edid.modes)


def _built(picks: Sequence[Calculation], interface: Interface, changes: Changes) -> MadeEdid:
    timings = [pick.timing for pick in picks]
    has_cta = interface is Interface.HDMI or bool(changes.audio_from or {changes.audio, changes.hdr} - {None, "off"})
    edid, notes = starting_in(timings, interface, has_cta=has_cta)
    edid = with_timings(edid, timings[1:])
    if interface is Interface.HDMI and changes.hdr not in (None, "off"):
        edid = built_on(edid, partial(fit_link_for_hdr, ycbcr=not changes.force_rgb))
        if not changes.force_rgb:
            notes = (*notes, "YCbCr is offered too, as it carries HDR on a slower link.")
    size_mm = picks[0].size_mm
    size = changes.size or (size_mm and (size_mm[0] / 10, size_mm[1] / 10))
    made = finish(edid, replace(changes, add_modes=(), prefer=None, size=size), notes)
    return made._replace(report=(*describe_picks(picks, made.edid), *made.report))


def starting_in(timings: Sequence[Timing], interface: Interface, *, has_cta: bool) -> tuple[Edid, tuple[str, ...]]:
    """Make an EDID that prefers the first of these timings, and give the notes on it. The others are not added."""
    preferred, first = timings[0], first_dtd_timing(timings, interface)
    # Systems remember their settings by maker and product code, so EDIDs with other modes get other codes.
    product_code = zlib.crc32(repr([interface.name, *map(tuple, timings)]).encode()) & 0xFFFF
    edid = skeleton(first, interface, f"{preferred.width}x{preferred.height}", product_code)
    edid = built_on(edid, lambda draft: declare_preferred(draft, preferred, first, has_cta=has_cta))
    in_displayid = bool(edid.first(DISPLAYID_BLOCK))
    return edid, () if first == preferred else (explain_stand_in(preferred, first, in_displayid=in_displayid),)


def with_timings(edid: Edid, timings: Iterable[Timing]) -> Edid:
    """Add these modes in the order that needs the fewest blocks.

    An extension that one mode needs may hold others too. Linux misreads interlaced modes in DisplayID, so they
    have the first claim to the DTDs.
    """
    for timing in sorted(timings, key=lambda timing: (fits_dtd(timing), not timing.interlaced)):
        edid = settled(grown(partial(jobs.add_mode, edid, timing)))
    return edid


def finish(edid: Edid, changes: Changes, report: Sequence[str]) -> MadeEdid:
    """Apply the user's changes to an EDID that has just been made."""
    result = apply_changes(edid, changes, grow=True)
    said = *(f"{line}." for line in result.done), *result.followed, *result.unseen
    return MadeEdid(settled(result.as_edit()), (*report, *said))
