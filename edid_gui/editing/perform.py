"""Runs the steps of a structure edit, and then lets everything that depends on them follow."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from edid_gui.analysis.checks.damage import is_bad_read
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import some
from edid_gui.edid.framing import declared_blocks
from edid_gui.edid.model import BLOCK_SIZE, Node
from edid_gui.editing.consequences.block_list import follow_blocks, follow_with_override
from edid_gui.editing.consequences.limits import follow_limits
from edid_gui.editing.consequences.preferred_marks import follow_preferred_mode, lead_video_list
from edid_gui.editing.consequences.references import follow_references, share_flags
from edid_gui.editing.consequences.requirements import follow_new_blocks
from edid_gui.editing.drafting.draft import Draft, FullError
from edid_gui.editing.drafting.reclaiming import removable_parts
from edid_gui.errors import EdidError


class Edit(NamedTuple):
    dump: bytes
    description: str  # for the Undo item
    node_id: str = ""  # the row that was added or moved
    notes: tuple[str, ...] = ()  # what else had to change, a sentence each


class NoRoomError(EdidError):
    """It does not fit. `with_extension` is the same edit with a new extension block."""

    def __init__(self, cause: str, with_extension: Edit, removable: Sequence[str] = ()) -> None:
        self.cause, self.with_extension, self.removable = cause, with_extension, removable
        super().__init__(self.advice("add an extension"))

    def advice(self, how_to_grow: str) -> str:
        """Word the refusal: its cause, how to allow another block, and what could go instead."""
        return f"{self.cause}; {how_to_grow}" + (f", or remove {some(self.removable, 'or')}" if self.removable else "")


def perform(edid: Edid, description: str, steps: Callable[[Draft], object], near: Node | None = None) -> Edit:
    """Make an edit within the present blocks. New parts go into the block or list that holds `near` if they fit."""
    _require_known_layout(edid)
    try:
        return _attempt(Draft(edid, may_extend=False, near=near), description, steps)
    except FullError as full:
        cause = str(full)
    try:
        extended = _attempt(Draft(edid, may_extend=True, near=near), description, steps)
    except FullError:
        raise EdidError(f"{cause}; remove {some(removable_parts(edid) or ['something'], 'or')} first") from None
    raise NoRoomError(cause, extended, removable_parts(edid))


def grown(job: Callable[[], Edit]) -> Edit:
    """Run a job, and let it add an extension if it needs one."""
    try:
        return job()
    except NoRoomError as full:
        return full.with_extension


def _require_known_layout(edid: Edid) -> None:
    if edid.fragment:
        raise EdidError(f"this is a lone {edid.fragment}; copy it into a whole EDID, and make the change there")
    if len(edid.data) < BLOCK_SIZE:
        raise EdidError("the base block is cut short; read the EDID again")
    if edid.declared_blocks != declared_blocks(edid.dump):
        raise EdidError("undeclared blocks are being shown; adopt or hide them first")
    if is_bad_read(edid):
        raise EdidError("this looks like a bad read, so its parts cannot be moved safely; read the EDID again")


def _attempt(draft: Draft, description: str, steps: Callable[[Draft], object]) -> Edit:
    steps(draft)
    focus = draft.focus
    follow_new_blocks(draft)
    follow_limits(draft)
    follow_with_override(draft)
    lead_video_list(draft)
    follow_references(draft)
    follow_preferred_mode(draft)
    follow_blocks(draft)
    share_flags(draft)
    draft.focus = focus
    focused = draft.focused()
    if draft.focus and not focused:
        raise EdidError("this points only to modes that this EDID lacks; add those first")
    return Edit(draft.dump(), description, focused[-1].id if focused else "", tuple(draft.notes))
