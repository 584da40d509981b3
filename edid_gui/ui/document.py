"""One EDID open in the window: its bytes, their history, and where they came from."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from edid_gui.analysis.edid import Edid, decode
from edid_gui.bundled import SAMPLES
from edid_gui.edid.checksums import keep_checksums
from edid_gui.edid.model import BLOCK_SIZE, MAX_BLOCKS
from edid_gui.edid.tail import keep_repeats
from edid_gui.formats.found import Found
from edid_gui.formats.saving import write_dump
from edid_gui.sources.capture import Capture
from edid_gui.sources.file import STANDARD_INPUT
from edid_gui.text import printable
from edid_gui.ui.changed_bytes import ChangedBytes, changes_after_typing, changes_between
from edid_gui.ui.settings import Settings

PASTED, PAST_CAPTURE, NEW = "the pasted text", "a past capture", "a new EDID"
"""The sources of captures that cannot be read again."""
_LONGEST_TYPING = 16  # a longer paste may hold the same parts in other places, so it is paired anew


class Document(QObject):
    """The bytes are the document: every edit replaces them and decodes again, and undo is a stack of byte strings."""

    changed = Signal()
    """`edid` is new."""
    state_changed = Signal()
    """The title, the origin or `modified` may differ."""

    def __init__(self, capture: Capture, settings: Settings) -> None:
        super().__init__()
        self.capture, self.settings = capture, settings
        self.dump = capture.found.data
        self.baseline = self.dump
        """What changed bytes are marked against: the saved bytes, or a live source's previous capture."""
        self.undo_stack = QUndoStack(self)
        self._shows_undeclared = False
        self.edid = self._decode()
        self.changes: ChangedBytes = {}
        """The bytes that differ from `baseline`."""

    @classmethod
    def new(cls, dump: bytes, settings: Settings) -> Document:
        """Make a document whose source held nothing, so that it counts as unsaved and survives a crash."""
        document = cls(Capture(NEW, Found(b"", "raw bytes")), settings)
        document.baseline = dump
        document._set(dump)
        return document

    @property
    def is_new(self) -> bool:
        return not self.capture.found.data

    @property
    def modified(self) -> bool:
        return self.dump != self.capture.found.data

    @property
    def save_path(self) -> Path | None:
        """Give the file that Save may replace. That is never a sample, nor a log that the EDID was only found in."""
        path = self.capture.path
        return path if path and self.capture.found.rewrite_as and path.parent != SAMPLES else None

    @property
    def can_be_read_again(self) -> bool:
        path = self.capture.path
        return path.is_file() if path else self.capture.source not in (PASTED, PAST_CAPTURE, NEW, STANDARD_INPUT)

    @property
    def is_from_device(self) -> bool:
        return self.capture.path is None and self.can_be_read_again

    @property
    def title(self) -> str:
        found, path = self.capture.found, self.capture.path
        name = path.name if path else self.edid.title
        # One log can fill several tabs, so each says which of its EDIDs it shows.
        which = found.name or (self.edid.title if path and not found.rewrite_as else "")
        return printable(f"{name} ({which})" if which else name)

    @property
    def shows_undeclared(self) -> bool:
        return self._shows_undeclared

    def show_undeclared(self, shown: bool) -> None:
        """Also decode the blocks after the declared ones, without changing a byte."""
        self._shows_undeclared = shown
        self._set(self.dump)

    def apply(self, dump: bytes, description: str) -> None:
        """Replace the bytes, as one undo step."""
        if dump != self.dump:
            self.undo_stack.push(_Edit(self, dump, description))

    def overwrite(self, offset: int, data: bytes, description: str, *, continues: bool = False) -> None:
        """Write over bytes in place. With `continues`, this joins the last step if that wrote at the same offset."""
        last = self.undo_stack.command(self.undo_stack.index() - 1)
        joined = last if continues and isinstance(last, _Edit) and last.offset == offset else None
        # Half a typed byte can make a wrong checksum right by chance, so judge them as they were before it.
        before = joined.before if joined else self.dump
        after = (before[:offset] + data + before[offset + len(data) :])[: len(before)]
        if self.settings.keep_checksums:
            after = keep_checksums(before, after)
        if self.edid.tail and offset + len(data) <= len(self.edid.data):
            after = keep_repeats(decode(before), after)
        if after != self.dump:
            typed_at = offset if len(data) <= _LONGEST_TYPING else None
            self.undo_stack.push(_Edit(self, after, description, typed_at, joins=joined is not None))

    def save(self, path: Path, form: str) -> None:
        """Write the whole dump as "bin" or "hex"; from then on the document belongs to that file."""
        write_dump(path, self.dump, form)
        same_file = path == self.capture.path and form == self.capture.found.rewrite_as
        found = self.capture.found if same_file else Found(b"", "hex text" if form == "hex" else "raw bytes")
        self.capture = Capture(str(path), found._replace(data=self.dump, rewrite_as=form), str(path))
        self.baseline = self.dump
        self._set(self.dump)

    def take(self, capture: Capture) -> None:
        """Show a newer capture of the same source, with its differences marked. Edits are never overwritten."""
        assert not self.modified
        if capture.found.data != self.dump:
            self.baseline = self.dump
            self.undo_stack.clear()
        self.capture = capture
        self._set(capture.found.data)

    def learn(self, capture: Capture) -> None:
        """Take a capture that holds the same bytes in another form, which may decide whether Save can replace it."""
        self.capture = capture
        self._set(self.dump)

    def _set(self, dump: bytes, *, typed: bool = False) -> None:
        before, self.dump = self.dump, dump
        self.edid = self._decode()
        if dump == self.baseline:
            self.changes = {}
        elif typed:
            self.changes = changes_after_typing(self.changes, before, dump)
        elif dump != before:
            self.changes = changes_between(decode(self.baseline), decode(dump) if self._shows_undeclared else self.edid)
        self.changed.emit()
        self.state_changed.emit()

    def _decode(self) -> Edid:
        edid = self.capture.found.decode(self.dump)
        if self._shows_undeclared and edid.tail:
            return self.capture.found.decode(self.dump, blocks=min(-(-len(self.dump) // BLOCK_SIZE), MAX_BLOCKS))
        return edid


class _Edit(QUndoCommand):
    def __init__(
        self, document: Document, after: bytes, description: str, offset: int | None = None, *, joins: bool = False
    ) -> None:
        super().__init__(description)
        self._document, self._joins = document, joins
        self.before, self.after, self.offset = document.dump, after, offset

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not (isinstance(other, _Edit) and other._joins):
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True

    def redo(self) -> None:
        self._document._set(self.after, typed=self.offset is not None)

    def undo(self) -> None:
        self._document._set(self.before, typed=self.offset is not None)
