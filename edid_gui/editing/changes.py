"""Applies a set of changes to an EDID, and reports what they did."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from edid_gui.analysis.diff.effects import Effect, find_effects
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing import jobs
from edid_gui.editing.new_faults import new_findings
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.errors import EdidError

Job = Callable[[Edid], Edit]


@dataclass(frozen=True, slots=True)
class Changes:
    """What to change. Whatever is left at its default stays as it is."""

    add_modes: tuple[TypedMode | Timing, ...] = ()
    remove_modes: tuple[ModePattern, ...] = ()
    prefer: TypedMode | Timing | None = None
    force_rgb: bool = False
    hdr: float | Literal["off"] | None = None  # the peak luminance in nits
    vrr: tuple[int, int] | Literal["off"] | None = None  # in Hz
    audio: jobs.AudioLayout | None = None
    audio_from: Edid | None = None
    name: str | None = None  # an empty text removes it
    serial: str | None = None
    cec: str | None = None
    size: tuple[float, float] | None = None  # in centimetres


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
        said = edit.description if edit.dump != self.edid.dump else f"{edit.description}: nothing had to change"
        followed = tuple(dict.fromkeys((*self.followed, *edit.notes)))
        return replace(self, edid=decode(edit.dump), done=(*self.done, said), followed=followed)

    def as_edit(self) -> Edit:
        """Give the whole result as one undo step."""
        description = self.done[0] if len(self.done) == 1 else "Change the EDID"
        return Edit(self.edid.dump, description, notes=(*self.followed, *self.unseen))


def apply_changes(edid: Edid, changes: Changes, *, grow: bool = False) -> EditResult:
    """Make all of the changes or none. Raise `NoRoomError` if they need another block and `grow` is not set."""
    result, first_refusal = EditResult(edid, edid), None
    for job in _jobs(changes):
        try:
            edit = job(result.edid)
        except NoRoomError as full:
            edit, first_refusal = full.with_extension, first_refusal or full
        result = result.then(edit)
    if first_refusal and not grow:
        raise NoRoomError(first_refusal.cause, result.as_edit(), first_refusal.removable)
    return result


def _jobs(changes: Changes) -> Iterator[Job]:
    """Whatever frees room comes first, and whatever depends on the modes or on an HDMI block comes after them."""
    if changes.audio and changes.audio_from:
        raise EdidError("the audio is given twice; give a layout or a receiver, not both")
    if changes.remove_modes:
        successor = changes.prefer or next(iter(changes.add_modes), None)
        yield lambda edid: jobs.remove_matching(edid, changes.remove_modes, successor)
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
        yield partial(jobs.prefer_mode, wanted=changes.prefer)
    for mode in changes.add_modes:
        yield partial(jobs.add_mode, wanted=mode)
    if changes.hdr is not None and not isinstance(changes.hdr, str):
        yield partial(jobs.set_hdr, nits=changes.hdr)
    if isinstance(changes.vrr, tuple):
        yield partial(jobs.set_vrr_range, low=changes.vrr[0], high=changes.vrr[1])
    if changes.cec is not None:
        yield partial(jobs.set_cec_address, address=changes.cec)
    if changes.size:
        yield partial(jobs.set_screen_size, width_cm=changes.size[0], height_cm=changes.size[1])


def _rename(changes: Changes, edid: Edid) -> Edit:
    wanted, said = jobs.identity_of(edid), []
    if changes.name is not None:
        wanted = wanted._replace(name=changes.name)
        said.append(f"the name to “{changes.name}”")
    if changes.serial is not None:
        wanted = wanted._replace(serial_text=changes.serial)
        said.append(f"the serial number to “{changes.serial}”")
    return jobs.set_identity(edid, wanted)._replace(description=f"Set {' and '.join(said)}")
