"""Applies a set of changes to an EDID, and reports what they did."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

from edid_gui.analysis.diff.effects import Effect, find_effects
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.targets import Target
from edid_gui.edid.tail import TailKind, tail_parts
from edid_gui.editing import jobs
from edid_gui.editing.jobs.trimming import trim_to
from edid_gui.editing.new_faults import new_findings
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.editing.request import Changes
from edid_gui.editing.timings.choice import matches, pattern_of
from edid_gui.editing.values import WRONG_CHECKSUM_STAYS, keeps_wrong_checksum
from edid_gui.editing.verification import unseen_changes
from edid_gui.errors import EdidError

__all__ = ["Changes", "EditResult", "apply_changes"]

Job = Callable[[Edid], Edit]


@dataclass(frozen=True)
class EditResult:
    """The edited EDID, with the report on it."""

    before: Edid
    edid: Edid
    done: tuple[str, ...] = ()  # a line for each change
    followed: tuple[str, ...] = ()  # what else had to change, a sentence each
    unseen: tuple[str, ...] = ()  # where Linux will not see what was asked for, a sentence each

    @cached_property
    def effects(self) -> list[Effect]:
        """What was gained and lost."""
        return find_effects(self.before, self.edid)

    @cached_property
    def new_faults(self) -> list[Finding]:
        return new_findings(self.before, self.edid)

    def then(self, edit: Edit) -> "EditResult":
        """Add a further edit of `edid` to this result."""
        said = edit.description
        if said and edit.dump == self.edid.dump and said not in self.done:
            said += "; nothing had to change"
        done = tuple(filter(None, dict.fromkeys((*self.done, said))))
        return replace(
            self, edid=decode(edit.dump), done=done, followed=tuple(dict.fromkeys(self.followed + edit.notes))
        )

    def as_edit(self) -> Edit:
        """Give the whole result as one undo step."""
        description = self.done[0] if len(self.done) == 1 else "Change the EDID"
        return Edit(self.edid.dump, description, notes=(*self.followed, *self.unseen))


def apply_changes(edid: Edid, changes: Changes, *, grow: bool = False) -> EditResult:
    """Make all of the changes or none. Raise `NoRoomError` if they need another block and `grow` is not set."""
    result, first_refusal = EditResult(edid, edid, followed=changes.notes), None
    for job in _jobs(changes):
        try:
            edit = job(result.edid)
        except NoRoomError as full:
            edit, first_refusal = full.with_extension, first_refusal or full
        result = result.then(edit)
    if changes.target:
        _require_wanted_modes(result.edid, changes, changes.target)
    if len(result.edid.data) != len(edid.data):
        result = result.then(_without_filler_tail(edid, result.edid))
    if keeps_wrong_checksum(edid, result.edid):
        result = result.then(Edit(result.edid.dump, "", notes=(WRONG_CHECKSUM_STAYS,)))
    result = replace(result, unseen=tuple(unseen_changes(edid, result.edid, changes)))
    if first_refusal and not grow and len(result.edid.data) > len(edid.data):
        raise NoRoomError(first_refusal.cause, result.as_edit(), first_refusal.removable)
    return result


def _require_wanted_modes(trimmed: Edid, changes: Changes, target: Target) -> None:
    for wanted in changes.wanted_modes:
        if not any(matches(pattern_of(wanted), mode) for mode in trimmed.modes):
            raise EdidError(f"{wanted} does not fit within the limits of {target.name}; leave out one or the other")


def _without_filler_tail(before: Edid, after: Edid) -> Edit:
    """Drop a repeated or blank tail. It came from reading a fixed length, and means nothing after a new length."""
    if not after.tail or any(part.kind not in (TailKind.REPEAT, TailKind.BLANK) for part in tail_parts(before)):
        return Edit(after.dump, "")
    return Edit(after.data, "", notes=("The repeated or blank bytes that followed the EDID are left out.",))


def _jobs(changes: Changes) -> Iterator[Job]:
    """List the jobs in order. Those that free room come first; those that need the modes or HDMI come later."""
    if changes.audio and changes.audio_from:
        raise EdidError("the audio is given twice; give a layout or a receiver, not both")
    if changes.remove_modes:
        yield partial(jobs.remove_matching, patterns=changes.remove_modes, newcomers=changes.wanted_modes)
    if changes.target:
        yield partial(_trim_for_room, changes.target)
    if changes.force_rgb:
        yield jobs.force_rgb
    if changes.hdr == "off":
        yield jobs.remove_hdr
    if changes.vrr == "off":
        yield jobs.remove_vrr
    if changes.audio:
        yield partial(jobs.set_audio, layout=changes.audio)
    if changes.audio_from:
        yield partial(jobs.take_audio_from, receiver=changes.audio_from)
    if changes.name is not None or changes.serial is not None:
        yield partial(_rename, changes)
    if changes.prefer:
        yield partial(jobs.prefer_mode, wanted=changes.prefer, target=changes.target)
    for mode in changes.add_modes:
        yield partial(jobs.add_mode, wanted=mode, target=changes.target)
    if changes.hdr is not None and not isinstance(changes.hdr, str):
        yield partial(jobs.set_hdr, nits=changes.hdr)
    if isinstance(changes.vrr, tuple):
        yield partial(jobs.set_vrr_range, low=changes.vrr[0], high=changes.vrr[1])
    if changes.cec is not None:
        yield partial(jobs.set_cec_address, address=changes.cec)
    if changes.size:
        yield partial(jobs.set_screen_size, width_cm=changes.size[0], height_cm=changes.size[1])
    if changes.target:
        yield partial(trim_to, target=changes.target)


def _trim_for_room(target: Target, edid: Edid) -> Edit:
    """Trim before anything is added. A refusal waits for the last trim, as the changes may remove its cause."""
    with suppress(EdidError):
        if (edit := trim_to(edid, target)).dump != edid.dump:
            return edit
    return Edit(edid.dump, "")


def _rename(changes: Changes, edid: Edid) -> Edit:
    wanted, said = jobs.identity_of(edid), []
    if changes.name is not None:
        wanted = wanted._replace(name=changes.name)
        said.append(f"the name to “{changes.name}”")
    if changes.serial is not None:
        wanted = wanted._replace(serial_text=changes.serial)
        said.append(f"the serial number to “{changes.serial}”")
    return jobs.set_identity(edid, wanted)._replace(description=f"Set {' and '.join(said)}")
