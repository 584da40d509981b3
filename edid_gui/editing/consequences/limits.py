"""Raises the range limits and the HDMI link rates to fit the modes that an edit has added."""

import math
from collections.abc import Sequence

from edid_gui.analysis.answers.compression import compressed_hdmi
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface, Link
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.reasons import Outcome
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import LIMITS_ONLY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS, forum_block
from edid_gui.edid.displayid.ranges import DYNAMIC_RANGE, TIMING_RANGE
from edid_gui.edid.model import Group, Mode, Number
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block
from edid_gui.editing.drafting.splicing import set_lengthening
from edid_gui.editing.timings.matching import is_same_format

TMDS_STEP_MHZ, RANGE_STEP_MHZ = 5, 10
_NO_FORMULA = b"\n      "
_HDMI_2_1_GBPS = 48
_TWIN_CLOCKS = 0.0011  # a VIC's 1000/1001 twin is the same mode


def follow_limits(draft: Draft) -> None:
    if draft.copies_whole_block:
        return
    added = [*draft.requested_modes, *(mode for mode in draft.tree.modes if _is_new(mode, draft.original.modes))]
    if added:
        _widen_range_limits(draft, added)
        fit_link(draft, added)


def _is_new(mode: Mode, old: Sequence[Mode]) -> bool:
    clock = Rates.of_mode(mode).clock_mhz
    alike = (each for each in old if is_same_format(each, mode))
    return not any(math.isclose(Rates.of_mode(each).clock_mhz, clock, rel_tol=_TWIN_CLOCKS) for each in alike)


def cover_modes(draft: Draft, limits: Group) -> None:
    """Fill in a new range limits descriptor so that it shuts out no mode that is declared."""
    if revision(limits) >= 4:
        draft.set_raw(limits, "formula", LIMITS_ONLY)
    for key, amount in _bounds(draft.tree.modes).items():
        _set_within_reach(draft, limits, key, amount)


def remove_formula(draft: Draft, limits: Group) -> None:
    """Make range limits the kind that names no timing formula."""
    draft.set_raw(limits, "formula", LIMITS_ONLY)
    draft.overwrite(limits, _NO_FORMULA, skip=len(limits.data) - len(_NO_FORMULA))


def _bounds(modes: Sequence[Mode]) -> dict[str, int]:
    """Give the tightest limits around these modes. A maximum comes before its minimum, whose reach depends on it."""
    rates = [Rates.of_mode(mode) for mode in modes if mode.timing and mode.refresh_hz]
    if not rates:
        return {}
    refresh, line, clock = zip(*rates, strict=True)
    return {
        "v_max": math.ceil(round(max(refresh), 1)),
        "v_min": math.floor(min(refresh)),
        "h_max": math.ceil(max(line)),
        "h_min": math.floor(min(line)),
        "max_clock": RANGE_STEP_MHZ * math.ceil(max(clock) / RANGE_STEP_MHZ),
    }


def _set_within_reach(draft: Draft, limits: Group, key: str, amount: int) -> None:
    field = draft.current(limits).field(key)
    assert field and isinstance(field.spec.codec, Number)
    draft.set(field.parent, key, min(amount, field.spec.codec.limits(field.spec.bits.width)[1]))


def _widen_range_limits(draft: Draft, modes: Sequence[Mode]) -> None:
    display, bounds = draft.tree.display, _bounds(modes)
    if limits := display.range_limits:
        broken = {breach.limit.key for mode in modes for breach in limits.breaches(Rates.of_mode(mode))}
        if any(vrr.node is limits.group for vrr in display.vrr_ranges):
            if "v_min" in broken:
                draft.notes.append("The lowest refresh rate in the range limits stays, as it is also the VRR minimum.")
            # A single line rate is how such a display keeps sources from inferring modes.
            broken -= {"v_min", "h_min"} if len(set(limits.horizontal_khz)) == 1 else {"v_min"}
        _widen(draft, limits.group, {key: amount for key, amount in bounds.items() if key in broken})
        widest = max(mode.width for mode in modes)
        if 0 < limits.group.integer("cvt.max_width") < widest:
            draft.set_raw(limits.group, "cvt.max_width", min(math.ceil(widest / 8), 1023))
    for block in draft.tree.find(TIMING_RANGE, DYNAMIC_RANGE):
        keys = ("max_clock", "v_max", "h_max") if block.structure is TIMING_RANGE else ("max_clock",)
        _widen(draft, block, {key: bounds[key] for key in keys if 0 < block.integer(key) < bounds.get(key, 0)})


def _widen(draft: Draft, limits: Group, amounts: dict[str, int]) -> None:
    for key, amount in amounts.items():
        _set_within_reach(draft, limits, key, amount)
        old, new = limits.field(key), draft.current(limits).field(key)
        if old and new and old.text != new.text:
            draft.notes.append(f"{limits.label}: the {old.label.lower()} goes from {old.text} to {new.text}.")


def fit_link(draft: Draft, modes: Sequence[Mode]) -> None:
    """Raise an HDMI input's TMDS and FRL rates until these modes fit with 8 bits, compressed if it declares DSC."""
    link = draft.tree.display.link
    timed = [(mode, mode.timing) for mode in modes if mode.timing] if draft.tree.first(HDMI) else []
    needs = {mode: least_link(timing, _encoding(mode)) for mode, timing in timed}
    if link.interface is not Interface.HDMI:  # its HDMI block counts behind an adapter, which has no FRL
        needs = {mode: need for mode, need in needs.items() if need.tmds_mhz <= HDMI_2_MHZ}
    if needs:
        raise_tmds(draft, max(need.tmds_mhz for need in needs.values()))
    for mode, timing in sorted(timed, key=lambda each: -Rates.of_mode(each[0]).clock_mhz):
        is_beyond_tmds = mode in needs and needs[mode].tmds_mhz > HDMI_2_MHZ
        if is_beyond_tmds and not fits_compressed(link, timing, _encoding(mode)):
            _raise_frl(draft, mode, needs[mode].frl_code)


def _encoding(mode: Mode) -> Encoding:
    return Encoding.YCBCR420 if mode.ycbcr420_only else Encoding.RGB


def fits_compressed(link: Link, timing: Timing, encoding: Encoding) -> bool:
    """Say whether an HDMI link carries a timing with DSC, at 8 bits."""
    question = ModeQuestion(timing.width, timing.height, timing.refresh_hz or 0, timing.interlaced, encoding=encoding)
    return compressed_hdmi(link, timing, question).outcome is Outcome.YES


def raise_tmds(draft: Draft, needed_mhz: float) -> None:
    """Declare at least this TMDS rate, as far as TMDS goes. Above 340 MHz that takes an HDMI Forum block."""
    link = draft.tree.display.link
    declared = link.max_tmds_mhz or 0
    if declared <= HDMI_1_MHZ:  # sources take so low a rate only from the HDMI block
        declared = max(hdmi.integer("max_tmds") for hdmi in draft.tree.find(HDMI))
    if min(needed_mhz, HDMI_2_MHZ) <= (declared or SINGLE_LINK_MHZ):
        return
    if not declared:  # a first limit must not shut out a mode that had none to meet
        clocks = (Rates.of_mode(mode).clock_mhz for mode in draft.tree.modes)
        needed_mhz = max([needed_mhz, *(clock for clock in clocks if clock <= HDMI_2_MHZ)])
    rate = min(max(TMDS_STEP_MHZ * math.ceil(needed_mhz / TMDS_STEP_MHZ), link.max_tmds_mhz or 0), HDMI_2_MHZ)
    if link.forum and 0 < link.forum.integer("max_tmds") < rate:
        draft.set(link.forum, "max_tmds", 0)
    for hdmi in draft.tree.find(HDMI):
        if hdmi.integer("max_tmds") < min(rate, HDMI_1_MHZ):
            set_lengthening(draft, hdmi, max_tmds=min(rate, HDMI_1_MHZ))
    if rate > HDMI_1_MHZ:
        set_lengthening(draft, provide_forum_block(draft), max_tmds=rate, scdc=True)
    was = f"rises from {declared} to" if declared else "was not given, and is now"
    draft.notes.append(f"The highest TMDS rate {was} {rate} MHz.")


def _raise_frl(draft: Draft, mode: Mode, least_code: int | None) -> None:
    link = draft.tree.display.link
    if not least_code:
        draft.notes.append(f"No HDMI link carries {mode} in RGB uncompressed; it needs DSC or 4:2:0.")
    wanted = FRL_LINKS[least_code or max(FRL_LINKS)]
    if (least_code or not link.dsc) and not (link.frl and link.frl.gbps >= wanted.gbps):
        set_lengthening(draft, provide_forum_block(draft), max_frl=str(wanted), max_tmds=HDMI_2_MHZ, scdc=True)
        version = "2.1" if wanted.gbps <= _HDMI_2_1_GBPS else "2.2"
        draft.notes.append(f"The FRL rate rises to {wanted.gbps} Gbit/s, which only HDMI {version} devices can do.")


def provide_forum_block(draft: Draft) -> Group:
    if not forum_block(draft.tree):
        place_cta_block(draft, new_cells(templates.SHORTEST_FORUM_BLOCK))
        draft.notes.append("An HDMI Forum block is added straight after the HDMI block.")
    forum = forum_block(draft.tree)
    assert forum is not None
    return forum
