"""An edit under way. Each byte keeps its identity as it moves, so whatever refers to it can follow."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.checksums import find_checksums, keep_checksum_of_true_header
from edid_gui.edid.model import BLOCK_SIZE, Field, Group, Mode, Node, Tree, Value
from edid_gui.edid.tail import keep_repeats
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.values import encode_value
from edid_gui.errors import EdidError


class FullError(EdidError):
    """There is no room. The message is only the cause: `perform` adds the next step."""


@dataclass(slots=True, eq=False)
class Cell:
    """One byte. Cells are compared by identity, so a byte can be found again after it has moved."""

    value: int


def new_cells(data: Iterable[int]) -> list[Cell]:
    return [Cell(value) for value in data]


class Draft:
    """The bytes being edited. Methods take rows of the original, of a borrowed EDID, or of any earlier `tree`."""

    def __init__(self, original: Edid, *, may_extend: bool, near: Node | None) -> None:
        self.original, self.may_extend, self.near = original, may_extend, near
        self.sources: list[Tree] = [original]
        self.cells = new_cells(original.data)
        self.focus: Cell | None = None
        """The first byte of what was added or moved."""
        self.notes: list[str] = []
        self.requested_modes: list[Mode] = []
        """Modes that are not new, but that the limits must rise to fit all the same."""
        self.also_420: list[Group] = []
        """New entries of the video list that the 4:2:0 map must mark."""
        self.prefers_first_dtd = False
        """Whether the preferred marks must agree with the first DTD even if that has not changed."""
        self.preferred: Timing | None = None
        """The mode that the user asked to prefer. It may be too large for the first DTD."""
        self.copies_whole_block = False
        """Such a copy brings its own limits and marks, so those do not follow."""
        self._snapshots: dict[Tree, list[Cell]] = {original: list(self.cells)}
        self._tree: Edid | None = original
        self._starts: dict[Cell, list[Group]] = {}

    @property
    def data(self) -> bytes:
        return bytes(cell.value for cell in self.cells)

    @property
    def tree(self) -> Edid:
        """Decode the bytes as they are now, every block whatever the count says."""
        if self._tree is None:
            self._tree = decode(self.data, blocks=-(-len(self.cells) // BLOCK_SIZE))
            self._snapshots[self._tree] = list(self.cells)
        return self._tree

    def borrow(self, group: Group) -> Group:
        """Give the same group in a private decoding of its EDID, so that even the original can be copied from."""
        source = decode(group.tree.dump, blocks=group.tree.declared_blocks)
        self.sources.append(source)
        self._snapshots[source] = new_cells(source.data)
        return source.groups[group.tree.groups.index(group)]

    def cells_of(self, group: Group) -> list[Cell]:
        return self._snapshots[group.tree][group.start : group.end]

    def locate(self, group: Group) -> Group | None:
        """Find a group in the bytes as they are now. Give None if it is gone."""
        tree = self.tree
        if not self._starts:
            for each in tree.groups:
                self._starts.setdefault(self.cells[each.start], []).append(each)
        candidates = self._starts.get(self._snapshots[group.tree][group.start], ())
        return next((each for each in candidates if each.structure is group.structure), None)

    def current(self, group: Group) -> Group:
        """Find a group that the edit has not removed."""
        found = self.locate(group)
        if found is None:
            raise EdidError(f"{group.label} would be read as something else afterwards; edit its bytes instead")
        return found

    def focused(self) -> list[Group]:
        """List the groups that start at `focus`, the outermost first."""
        return [group for group in self.tree.groups if self.cells[group.start] is self.focus]

    def fits(self, steps: Callable[[], object]) -> bool:
        """Take these steps if there is room for them all. Otherwise leave the draft as it was."""
        return self._try(steps) is None

    def first_that_fits(self, *ways: Callable[[], object]) -> None:
        """Take the first of these ways for which there is room. If there is none, raise the first one's refusal."""
        refusals = []
        for way in ways:
            if (refusal := self._try(way)) is None:
                return
            refusals.append(refusal)
        raise refusals[0]

    def _try(self, steps: Callable[[], object]) -> FullError | None:
        cells, values, tree = list(self.cells), self.data, self._tree
        notes, focus = list(self.notes), self.focus
        try:
            steps()
        except FullError as refusal:
            for cell, value in zip(cells, values, strict=True):
                cell.value = value
            self.cells, self.notes, self.focus = cells, notes, focus
            self._tree, self._starts = tree, {}  # so that the caller's rows are still the present ones
            return refusal
        return None

    def replace(self, start: int, end: int, cells: list[Cell]) -> None:
        self.cells[start:end] = cells
        self._changed()

    def overwrite(self, group: Group, data: bytes, skip: int = 0) -> None:
        """Give a group's bytes new values where they are."""
        for cell, value in zip(self.cells_of(group)[skip:], data, strict=False):
            if cell.value != value:
                cell.value = value
                self._changed()

    def write(self, field: Field, raw: int) -> None:
        data = bytearray(cell.value for cell in self.cells_of(field.parent))
        field.spec.bits.write(data, field.base - field.parent.start, raw)
        self.overwrite(field.parent, bytes(data))

    def set_raw(self, group: Group, key: str, raw: int) -> None:
        self.write(_field(group, key), raw)

    def set(self, group: Group, key: str, value: Value) -> None:
        """Write a value as a user would type it, or refuse it."""
        field = _field(group, key)
        self.write(field, encode_value(field, value))

    def dump(self) -> bytes:
        """Give the finished bytes and their tail. Checksums are corrected, except those that were already wrong."""
        wrong = {
            self._snapshots[source][checksum.offset]
            for source in self.sources
            for checksum in find_checksums(source.data)
            if not checksum.holds(source.data)
        }
        data = bytearray(self.data)
        for checksum in find_checksums(data):
            if self.cells[checksum.offset] not in wrong:
                data[checksum.offset] = checksum.expected(data)
        finished = keep_checksum_of_true_header(self.original.data, bytes(data))
        return finished + self._tail(finished)

    def _tail(self, data: bytes) -> bytes:
        """Give the bytes after the EDID. A repeat of a block changes as that block did, and is removed with it."""
        if not self.original.tail:
            return b""
        fates = [(block.data, self.locate(block)) for block in self.original.blocks]
        in_place = b"".join(data[new.start : new.end] if new else old for old, new in fates)
        tail = keep_repeats(self.original, in_place + self.original.tail)[len(in_place) :]
        removed = {old for old, new in fates if not new}
        blocks = (tail[start : start + BLOCK_SIZE] for start in range(0, len(tail), BLOCK_SIZE))
        return b"".join(block for block in blocks if block not in removed)

    def _changed(self) -> None:
        self._tree, self._starts = None, {}


def _field(group: Group, key: str) -> Field:
    field = group.field(key)
    if field is None:
        raise EdidError(f"{group.label} is cut short; remove it and add a new one")
    return field
