"""Runs the mode rules in Linux's order, then prunes, merges and sorts their modes as Linux does."""

from edid_gui.analysis.linux import coded_modes, detailed_modes, inferred_modes
from edid_gui.analysis.linux.mode_list import LinuxMode, ModeList
from edid_gui.analysis.linux.quirks import PREFERRED_RATES
from edid_gui.analysis.linux.reading import Reading
from edid_gui.analysis.linux.timings import LARGEST_SIZE, pixel_ps
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import place, some
from edid_gui.edid.base.descriptors import DESCRIPTORS
from edid_gui.edid.cta.video import VIDEO_420
from edid_gui.edid.model import Group, Mode, Node

_RULES = (
    detailed_modes.add_dtds,
    coded_modes.add_cvt_codes,
    coded_modes.add_standard_timings,
    coded_modes.add_established_timings,
    coded_modes.add_vics,
    inferred_modes.add_twin_rates,
    detailed_modes.add_displayid_timings,
    inferred_modes.add_modes_in_range,
)


class Offer:
    """The modes that Linux offers for an accepted EDID, and what became of each declared one."""

    def __init__(self, reading: Reading) -> None:
        found = ModeList(reading)
        for rule in _RULES:
            rule(found)
        _prefer_by_quirk(found)
        _mark_420_only(found)
        merged = _merge([mode for mode in found.modes if _is_valid(mode, found)])
        self.modes = sorted(dict.fromkeys(merged.values()), key=_rank, reverse=True)
        self.stand_ins = {row: kept for mode, kept in merged.items() for row in found.rows[mode]}
        self.journal = found.journal
        self._reading = reading
        self._skip_the_rest()
        self._explain_first_mode()

    def why_dropped(self, mode: Mode) -> Reason | None:
        if mode.node in self.stand_ins:
            return None
        return self._reading.journal.why_skipped(mode.node) or self.journal.why_skipped(mode.node)

    def lost_modes(self) -> dict[Reason, list[Mode]]:
        """Give, for each skipped block, its modes whose size and rate Linux does not get from anywhere else."""
        offered = {(mode.width, mode.height, mode.interlaced, mode.timing.whole_hz) for mode in self.modes}
        lost: dict[Reason, list[Mode]] = {}
        for mode in self._reading.eeprom.tree.modes:
            reason = self._reading.journal.why_skipped(mode.node)
            if reason and (mode.width, mode.height, mode.interlaced, round(mode.refresh_hz or 0)) not in offered:
                lost.setdefault(reason, []).append(mode)
        return lost

    def _skip_the_rest(self) -> None:
        """Give a reason to each declared mode that no rule has looked at."""
        unread: dict[Node, list[Mode]] = {}
        for mode in self._reading.eeprom.tree.modes:
            if mode.node not in self.stand_ins and not self.why_dropped(mode):
                unread.setdefault(_holder(mode.node), []).append(mode)
        for holder, modes in unread.items():
            text = f"Linux drops {some(modes)}: {_why_not_read(holder, self._reading)}."
            self.journal.skip([mode.node for mode in modes], text, holder)

    def _explain_first_mode(self) -> None:
        base = self._reading.base
        preferred = [mode for mode in self.modes if mode.preferred]
        if not self.modes:
            text = "Linux finds no usable mode in this EDID. A driver may fall back to safe modes up to 1024×768."
            self.journal.note(Outcome.NO, text, base, "preferred-missing")
        elif not preferred:
            text = f"No mode is preferred, so the largest comes first: {self.modes[0]}."
            self.journal.note(Outcome.CAVEAT, text, self.modes[0].node, "preferred-missing")
        elif len(preferred) > 1:
            text = f"{len(preferred)} modes are preferred, so the largest and fastest comes first: {preferred[0]}."
            self.journal.note(Outcome.INFO, text, preferred[0].node)
        elif (first := base.get("dtd1")) and self.journal.why_skipped(first):
            text = f"With DTD 1 dropped, Linux prefers {preferred[0]} ({preferred[0].origin})."
            self.journal.note(Outcome.CAVEAT, text, preferred[0].node)


def _prefer_by_quirk(found: ModeList) -> None:
    for rate in filter(None, map(PREFERRED_RATES.get, found.reading.quirks)):
        best = min(found.modes, key=lambda mode: (-mode.timing.area, abs(mode.timing.whole_hz - rate)), default=None)
        for mode in found.modes:
            mode.preferred = mode is best


def _mark_420_only(found: ModeList) -> None:
    """A format in a 4:2:0 video data block is 4:2:0 only, even where a DTD or another VIC declares it too."""
    svds = {svd.raw("vic"): svd for block in found.reading.capabilities(VIDEO_420) for svd in block.groups()}
    for mode in found.modes:
        mode.only_420 = mode.vic in svds
    for vic in dict.fromkeys(m.vic for m in found.modes if m.only_420 and m.declared and not m.declared.ycbcr420_only):
        if vic:
            text = (
                f"Linux offers VIC {vic} ({svds[vic].text}) only as YCbCr 4:2:0, although it is also declared without "
                "that limit."
            )
            found.journal.note(Outcome.CAVEAT, text, svds[vic], "y420-conflict")


def _is_valid(mode: LinuxMode, found: ModeList) -> bool:
    rule = None
    if not (mode.timing.h.is_in_order and mode.timing.v.is_in_order):
        cause, rule = (
            "a sync pulse lies outside the blanking, so a porch is negative",
            "porch-invalid" if mode.declared else None,
        )
    elif max(mode.timing.size) > LARGEST_SIZE:
        cause = f"it is more than {LARGEST_SIZE} pixels wide or high"
    else:
        return True
    if not mode.inferred:
        text = f"Linux drops {mode.declared or mode} ({mode.origin}): {cause}."
        found.journal.skip(found.rows[mode], text, mode.node, rule)
    return False


def _merge(modes: list[LinuxMode]) -> dict[LinuxMode, LinuxMode]:
    """Map each mode to the one that represents all with its timing: a preferred one, or else a declared one."""
    chosen: dict[tuple[object, ...], LinuxMode] = {}
    return {
        mode: chosen.setdefault((pixel_ps(mode.timing.clock_khz), mode.only_420, *mode.timing[1:]), mode)
        for mode in sorted(modes, key=lambda mode: (not mode.preferred, mode.inferred))
    }


def _rank(mode: LinuxMode) -> tuple[bool, int, int, int]:
    return mode.preferred, mode.timing.area, mode.timing.whole_hz, mode.timing.clock_khz


def _holder(node: Node) -> Node:
    """Find the descriptor or data block that a mode is listed in, or the extension if it stands directly in one."""
    groups = [group for group in node.ancestors() if not group.structure.shares_bytes]
    return next((group for group in groups if group.get("tag")), groups[0] if groups else node)


def _why_not_read(holder: Node, reading: Reading) -> str:
    if isinstance(holder, Group) and holder.structure in DESCRIPTORS.values():
        if holder.data[2]:
            return f"the reserved third byte of the {place(holder)} is not zero"
        return f"it does not look for the {place(holder)} in EDID 1.{reading.revision}"
    return f"version 6.12 does not read this kind of timing ({holder.label})"
