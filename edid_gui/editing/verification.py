"""Checks an edit's result with the model of Linux, and says where a source will not see what was asked for."""

from collections.abc import Iterator

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.vrr import NARROWEST_VRR_HZ
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.linux.mode_list import LinuxMode
from edid_gui.analysis.wording import some
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing.request import Changes
from edid_gui.editing.timings.choice import matches, pattern_of

_SAME_RATE_HZ = 0.6  # Linux rounds some formulas in its own way


def unseen_changes(before: Edid, after: Edid, changes: Changes) -> list[str]:
    """Give a sentence for each change that Linux will not take as it was meant."""
    if rejection := after.linux.rejection:
        return [f"Linux will see none of this. {rejection.text}"]
    return [*_modes(after, changes), *_side_effects(before, after, changes), *_features(after, changes)]


def _answers_to(pattern: ModePattern, mode: LinuxMode) -> bool:
    widths = (mode.width, mode.width * (1 + mode.timing.doubled))
    scan = pattern.mode.interlaced if pattern.mode else pattern.interlaced
    same_size = not pattern.size or (pattern.size[0] in widths and pattern.size[1] == mode.height)
    same_rate = not pattern.rate or abs(mode.refresh_hz - float(pattern.rate)) < _SAME_RATE_HZ
    return same_size and same_rate and scan in (None, mode.interlaced)


def _modes(after: Edid, changes: Changes) -> Iterator[str]:
    linux = after.linux
    wanted = [pattern_of(mode) for mode in changes.wanted_modes]
    for mode, pattern in zip(changes.wanted_modes, wanted, strict=True):
        if not any(_answers_to(pattern, each) for each in linux.modes):
            yield _why_missing(after, mode)
    if changes.prefer and not (linux.preferred and _answers_to(pattern_of(changes.prefer), linux.preferred)):
        yield f"Linux will start in {linux.preferred or 'a mode of its own choice'}, not in {changes.prefer}."
    left = (mode for mode in linux.modes if any(_answers_to(pattern, mode) for pattern in changes.remove_modes))
    if inferred := [mode for mode in left if mode.origin == "Range limits"]:
        flag = after.blocks[0].get("features.continuous") or after.blocks[0].get("features.default_gtf")
        yield (
            f"Linux will still offer {some(inferred)}, as it infers modes from the range limits. "
            f"Setting {flag.id if flag else 'their flag'}=false ends that, for every inferred mode."
        )


def _why_missing(after: Edid, wanted: TypedMode | Timing) -> str:
    declared = (mode for mode in after.modes if matches(pattern_of(wanted), mode))
    reason = next(filter(None, map(after.linux.why_dropped, declared)), None)
    return f"Linux will not offer {wanted}. {reason.text if reason else ''}".rstrip()


def _side_effects(before: Edid, after: Edid, changes: Changes) -> Iterator[str]:
    """Report what changes only in Linux: its start mode and inferred modes. The effects cover declared modes."""
    if changes.target:
        return
    was, now = before.linux.preferred, after.linux.preferred
    if was and now and not (changes.prefer or changes.remove_modes) and not _answers_to(pattern_of(was), now):
        yield f"Linux will now start in {now}, not in {was}; `edid-cli predict` says why."
    gone = [
        mode
        for mode in before.linux.modes
        if mode.origin == "Range limits"
        and not any(_answers_to(pattern, mode) for pattern in changes.remove_modes)
        and not any(_answers_to(pattern_of(mode), each) for each in after.linux.modes)
    ]
    if gone:
        yield f"Linux will no longer infer {some(gone)} from the range limits."


def _features(after: Edid, changes: Changes) -> Iterator[str]:
    linux = after.linux
    if changes.hdr == "off" and "pq" in linux.hdr_eotfs:
        yield "Linux will still see HDR."
    elif changes.hdr not in (None, "off"):
        if "pq" not in linux.hdr_eotfs:
            yield "Linux will not see HDR; `edid-cli predict` says what it skips."
        elif (linux.bpc or 0) < 10:
            yield f"Linux will hold this display to {linux.bpc or 8} bits; `edid-cli predict` says why."
    if (changes.audio or changes.audio_from) and linux.audio == (changes.audio == "off"):
        yield f"Linux will {'still' if linux.audio else 'not'} see audio; `edid-cli predict` says what it reads."
    if isinstance(changes.vrr, tuple):
        low, high = changes.vrr
        if high - low <= NARROWEST_VRR_HZ:
            yield f"Linux's drivers will not use this range; they want one wider than {NARROWEST_VRR_HZ} Hz."
        elif after.display.link.interface is not Interface.HDMI and linux.vrr_hz != changes.vrr:
            yield "Linux's core will not see this range; it reads one only from the range limits of EDID 1.4."
