"""Answers the question about variable refresh, and says what each Linux driver needs for it."""

from collections.abc import Iterator

from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.vrr import NARROWEST_VRR_HZ, VrrRange
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import LIMITS_ONLY
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.edid.displayid.ranges import DYNAMIC_RANGE
from edid_gui.edid.model import Node

_TOO_NARROW = f"Drivers need a maximum that is more than {NARROWEST_VRR_HZ} Hz above the minimum."


def variable_refresh(view: SourceView) -> Iterator[Reason]:
    display = view.display
    if display.link.interface is Interface.ANALOG:
        yield Reason(Outcome.NO, "The input is analog. VRR takes HDMI or DisplayPort.", display.link.node)
        return
    ranges = [_range_reason(view, each) for each in display.vrr_ranges]
    drivers = list(_dp_drivers(view) if display.link.may_be_displayport else _hdmi_drivers(view))
    if any(reason.outcome is Outcome.YES for reason in (*ranges, *drivers)):
        yield from _instead_of_no(ranges, Outcome.INFO)
        yield from _instead_of_no(drivers, Outcome.CAVEAT)
    else:
        yield from ranges or [Reason(Outcome.NO, "No range of variable refresh is declared.", display.link.forum)]
        yield from (reason._replace(outcome=Outcome.INFO) if ranges else reason for reason in drivers)


def _instead_of_no(reasons: list[Reason], outcome: Outcome) -> Iterator[Reason]:
    return (reason._replace(outcome=outcome) if reason.outcome is Outcome.NO else reason for reason in reasons)


def _range_reason(view: SourceView, vrr: VrrRange) -> Reason:
    if vrr.high and vrr.high - vrr.low <= NARROWEST_VRR_HZ:
        return Reason(Outcome.NO, f"{vrr.kind} is declared for {vrr}. {_TOO_NARROW}", vrr.node)
    return view.why_unread(vrr.node) or Reason(Outcome.YES, f"{vrr.kind} is declared: {vrr}.", vrr.node)


def _hdmi_drivers(view: SourceView) -> Iterator[Reason]:
    amd, forum = view.tree.first(FREESYNC), view.display.link.forum
    need = "On HDMI, Linux's amdgpu needs AMD's FreeSync block in the first CTA-861 extension"
    if not amd:
        yield Reason(Outcome.NO, f"{need}, and there is none.", view.tree.first(CTA_BLOCK))
    elif amd.block is not view.tree.first(CTA_BLOCK):
        yield Reason(Outcome.NO, f"{need}, and it lies elsewhere.", amd)
    elif not amd.flag("supported"):
        yield Reason(Outcome.NO, f"{need}, and its FreeSync flag is clear.", amd.get("supported") or amd)
    else:
        low, high = amd.raw("min_rate"), amd.raw("max_rate")
        yield view.first_read([_driver_range("On HDMI, Linux's amdgpu", "AMD's block", low, high, amd)])
    if forum and forum.raw("vrr_min"):
        text = "HDMI's own VRR serves consoles and Windows. Linux reads it only with a patched kernel."
        yield Reason(Outcome.INFO, text, forum.get("vrr_min"))
    yield Reason(Outcome.INFO, "Linux's i915 has VRR only on DisplayPort and eDP.")


def _dp_drivers(view: SourceView) -> Iterator[Reason]:
    limits, dynamic = view.display.range_limits, view.tree.first(DYNAMIC_RANGE)
    core = _from_range_limits(view)
    yield core
    if core.outcome is Outcome.NO:
        if dynamic and dynamic.complete and not view.why_unread(dynamic):
            low, high = dynamic.integer("v_min"), dynamic.integer("v_max")
            yield _driver_range("Linux's amdgpu", "DisplayID's dynamic range block", low, high, dynamic)
        elif limits and core.node is view.tree.blocks[0].get("features.continuous"):
            yield Reason(Outcome.INFO, "In Linux 6.12 amdgpu did without that flag; later versions need it.", core.node)
        else:
            text = "Linux's amdgpu would also take DisplayID's dynamic range block, but it finds none."
            yield Reason(Outcome.INFO, text, dynamic)
    yield Reason(Outcome.INFO, "On DisplayPort the link must allow VRR too, which no EDID shows.")


def _from_range_limits(view: SourceView) -> Reason:
    limits, drivers = view.display.range_limits, "On DisplayPort, Linux's i915 and amdgpu"
    need = f"{drivers} take the range from the range limits"
    if view.linux and (rates := view.linux.vrr_hz):
        return _driver_range(
            "On DisplayPort, Linux (i915 and amdgpu)", "the range limits", *rates, view.linux.facts.vrr_hz.node
        )
    if not limits:
        return Reason(Outcome.NO, f"{need}, and there are none.")
    base, (low, high) = view.tree.blocks[0], limits.vertical_hz
    if high - low <= NARROWEST_VRR_HZ:
        return Reason(Outcome.NO, f"{need}, which give {low}–{high} Hz. {_TOO_NARROW}", limits.group)
    if revision(limits.group) < 4:
        text = f"{need}, but only in EDID 1.4 with the continuous-frequency flag."
        return Reason(Outcome.NO, text, base.get("version"))
    if limits.group.raw("formula") != LIMITS_ONLY:
        text = f"{need}, but only if those are of the “limits only” kind, with the continuous-frequency flag."
        return Reason(Outcome.NO, text, limits.group.get("formula"))
    if not limits.continuous:
        text = f"{need} ({low}–{high} Hz), but only with the continuous-frequency flag, which is clear."
        return Reason(Outcome.NO, text, base.get("features.continuous"))
    return Reason(Outcome.NO, f"{need}, but do not recognise this descriptor.", limits.group)


def _driver_range(driver: str, place: str, low: int, high: int, node: Node | None) -> Reason:
    if high - low <= NARROWEST_VRR_HZ:
        return Reason(Outcome.NO, f"{driver} finds {low}–{high} Hz in {place}. {_TOO_NARROW}", node)
    return Reason(Outcome.YES, f"{driver} takes {low}–{high} Hz from {place}.", node)
