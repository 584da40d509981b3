"""Marks each row: which differences are changes, and which only follow from one.

Every part whose bytes differ ends up with a change inside it, or with a field that follows from a change elsewhere.
That is why a comparison is empty only if the bytes are equal.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from edid_gui.analysis.diff import node_kinds, references
from edid_gui.analysis.diff.aligning import align
from edid_gui.analysis.diff.node_kinds import is_part, is_vacant
from edid_gui.analysis.diff.pairing import Pairing
from edid_gui.analysis.diff.rows import Mark, Row
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.model import Field, Group, Node, Role, Tree


@dataclass(slots=True)
class _PartDifferences:
    """What was found directly inside one pair of parts. The lists hold rows that need a cause if they are to follow."""

    accounted: bool = False  # something says why the bytes differ
    reshaped: bool = False  # something came, went, moved or changed its size
    vacancies: list[Row] = field(default_factory=list)
    measures: list[Row] = field(default_factory=list)
    fillers: list[Row] = field(default_factory=list)
    blanks: list[Row] = field(default_factory=list)  # zero, and on one side only

    def report(self, row: Row, mark: Mark, *, reshapes: bool) -> None:
        row.mark, row.counts = mark, True
        self.explain(reshapes=reshapes)

    def explain(self, *, reshapes: bool) -> None:
        self.accounted = True
        self.reshaped |= reshapes

    def report_all(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.report(row, _plain_mark(row), reshapes=True)


def mark_differences(a: Tree, b: Tree) -> list[Row]:
    """The rows of the blocks."""
    return _Marker(a, b).rows(a.blocks, b.blocks, None, _PartDifferences())


class _Marker:
    def __init__(self, a: Tree, b: Tree) -> None:
        self._pairing = pairing = Pairing(a, b)
        self._holding_moves = {holder for part in pairing.moved for holder in part.ancestors()}
        self._pointing = references.pointing_parts(a) if a.data != b.data else set()
        blocks = (*a.blocks, *b.blocks)
        self._blocks_differ = any(block in pairing.moved or block not in pairing.partner for block in blocks)
        self._checksum_errors = _checksum_errors(a), _checksum_errors(b)

    def rows(
        self, ours: Sequence[Node], theirs: Sequence[Node], parent: Row | None, found: _PartDifferences
    ) -> list[Row]:
        rows = [Row(a, b, parent, self._unfold) for a, b in align(ours, theirs, self._pairing, by_subject=True)]
        for row in rows:
            if is_part(row.node):
                self._mark_part(row, found)
            elif isinstance(row.node, Field):
                self._mark_field(row, row.node, found)
            elif isinstance(row.node, Group):
                self._mark_section(row, found)
        return rows

    def _mark_part(self, row: Row, found: _PartDifferences) -> None:
        a, b = row.sides
        if row.node in self._pairing.moved:
            self._mark_move(row, found)
        elif is_part(a) and is_part(b) and is_vacant(a) and is_vacant(b):
            if a.data != b.data:
                found.report(row, Mark.CHANGED, reshapes=False)
        elif is_part(a) and is_part(b) and a in self._pairing.partner:
            self._mark_pair(row, a, b, found)
        elif all(node is None or is_vacant(node) for node in row.sides):
            _hold(row, found.vacancies)
        else:
            found.report(row, Mark.ADDED if a is None or is_vacant(a) else Mark.REMOVED, reshapes=True)
            self._find_moves_inside(row)

    def _mark_move(self, row: Row, found: _PartDifferences) -> None:
        a, b = row.sides
        if not (is_part(a) and is_part(b)):
            row.mark, row.children = Mark.MOVED, []
            found.explain(reshapes=True)
            return
        if node_kinds.kind_of(a) == node_kinds.kind_of(b):
            self._mark_pair(row, a, b, found)
        found.report(row, Mark.MOVED, reshapes=True)

    def _find_moves_inside(self, row: Row) -> None:
        """What was added or removed is one change, but parts may have moved into it or out of it."""
        if row.node in self._holding_moves:
            for child in row.children:
                if child.node in self._pairing.moved:
                    self._mark_move(child, _PartDifferences())
                else:
                    self._find_moves_inside(child)

    def _mark_pair(self, row: Row, a: Group, b: Group, outer: _PartDifferences) -> None:
        if a.data == b.data:
            if a in self._pointing:
                row.children = self.rows(a.children, b.children, row, _PartDifferences())
            return
        outer.explain(reshapes=len(a.data) != len(b.data))
        found = _PartDifferences()
        if not references.differ_in_form(a, b):
            row.children = self.rows(a.children, b.children, row, found)
            _report_the_uncaused(row, found)
        if not found.accounted:
            outer.report(row, Mark.CHANGED, reshapes=False)

    def _mark_section(self, row: Row, found: _PartDifferences) -> None:
        if row.a and row.b:
            row.children = self.rows(row.a.children, row.b.children, row, found)
        elif any(each.raw for each in node_kinds.fields_of(row.node)):
            found.report_all([row])
        else:
            _hold(row, found.blanks)

    def _mark_field(self, row: Row, subject: Field, found: _PartDifferences) -> None:
        a, b = (node if isinstance(node, Field) else None for node in row.sides)
        if a and b and a.raw_bytes == b.raw_bytes:
            if references.bit_place(a) != references.bit_place(b):
                found.explain(reshapes=True)
            elif self._points_elsewhere(a, b):
                row.mark, row.counts = Mark.CHANGED, True  # it explains no difference in the bytes
        elif self._follows_another_part(subject, a, b):
            row.mark = Mark.FOLLOWS
            found.explain(reshapes=references.bit_place(subject) is not None or not (a and b))
        elif a and b and subject.spec.role is Role.CHECKSUM and self._are_equally_right(a, b):
            row.mark = Mark.FOLLOWS
        elif node_kinds.is_measure(subject) and not node_kinds.counts_blocks(subject):
            _hold(row, found.measures)
        elif not (a and b) and not subject.raw:
            _hold(row, found.blanks)
        elif node_kinds.is_filler(subject) and _only_resized(a, b):
            _hold(row, found.fillers)
        elif not (a and b):
            found.report_all([row])
        else:
            switched = {(False, True): Mark.ADDED, (True, False): Mark.REMOVED}
            mark = switched.get((node_kinds.is_mode_bit(a), node_kinds.is_mode_bit(b)), Mark.CHANGED)
            found.report(row, mark, reshapes=len(a.raw_bytes) != len(b.raw_bytes))

    def _follows_another_part(self, subject: Field, a: Field | None, b: Field | None) -> bool:
        partner = self._pairing.partner
        if node_kinds.counts_blocks(subject):
            return self._blocks_differ
        if a and b:
            target = references.target_of(a)
            return is_part(target) and target in partner and partner[target] is references.target_of(b)
        if (place := references.bit_place(subject)) is None:
            return False
        svd = references.bit_subject(subject, place)  # the bit came or went with its VIC
        return isinstance(svd, Group) and (svd not in partner or partner[svd].structure is not svd.structure)

    def _points_elsewhere(self, a: Field, b: Field) -> bool:
        """Whether the same place now holds another mode, because the list has shifted under it."""
        ours, theirs = references.target_of(a), references.target_of(b)
        partner = self._pairing.partner
        has_shifted = (ours in partner or theirs in partner) and not (is_part(ours) and partner.get(ours) is theirs)
        return has_shifted and a.text != b.text

    def _are_equally_right(self, a: Field, b: Field) -> bool:
        ours, theirs = self._checksum_errors
        return ours.get(a.offset) == theirs.get(b.offset)

    def _unfold(self, row: Row) -> list[Row]:
        """The children of a row that is one change or none."""
        ours, theirs = (node.children if node else () for node in row.subjects)
        rows = [Row(a, b, row, self._unfold) for a, b in align(ours, theirs, self._pairing, by_subject=False)]
        if row.mark in (Mark.ADDED, Mark.REMOVED, Mark.IGNORED):
            for child in rows:
                child.mark = row.mark
        return rows


def _report_the_uncaused(row: Row, found: _PartDifferences) -> None:
    """A length, a slot or padding that differs with nothing to follow from is itself the change."""
    if not found.reshaped:
        slots_changed_places = len({slot.a is None for slot in found.vacancies}) == 2
        shifted = [child for child in row.children if _is_shifted(child)] if slots_changed_places else []
        for child in shifted:
            found.report(child, Mark.MOVED, reshapes=True)
        if not shifted:
            found.report_all(found.vacancies or found.measures or found.fillers)
    if not found.accounted:
        found.report_all(found.blanks)


def _is_shifted(row: Row) -> bool:
    a, b = row.sides
    return (
        is_part(a)
        and is_part(b)
        and not is_vacant(a)
        and node_kinds.offset_in_parent(a) != node_kinds.offset_in_parent(b)
    )


def _hold(row: Row, waiting: list[Row]) -> None:
    row.mark = Mark.FOLLOWS
    waiting.append(row)


def _plain_mark(row: Row) -> Mark:
    return Mark.CHANGED if row.a and row.b else Mark.ADDED if row.b else Mark.REMOVED


def _only_resized(a: Field | None, b: Field | None) -> bool:
    """Whether filler only gave up room or took it, at either end."""
    short, long = sorted((each.raw_bytes if each else b"" for each in (a, b)), key=len)
    return len(short) != len(long) and (long.endswith(short) or long.rstrip(b"\0") == short.rstrip(b"\0"))


def _checksum_errors(tree: Tree) -> dict[int, int]:
    data = tree.data
    return {each.offset: (data[each.offset] - each.expected(data)) % 256 for each in find_checksums(data)}
