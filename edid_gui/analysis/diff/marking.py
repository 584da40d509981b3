"""Decides which differences are changes, and which only follow from one, as a length or a checksum does.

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
    """What was found directly inside one pair of parts.

    The lists hold differing rows that may follow from a change. If no such change is found, they are reported.
    """

    explained: bool = False  # something says why the bytes differ
    reshaped: bool = False  # something came, went, moved or changed its size
    vacancies: list[Row] = field(default_factory=list)
    lengths: list[Row] = field(default_factory=list)
    fillers: list[Row] = field(default_factory=list)
    blanks: list[Row] = field(default_factory=list)  # zero, and on one side only

    def report(self, row: Row, mark: Mark, *, reshapes: bool) -> None:
        row.mark, row.is_change = mark, True
        self.explain(reshapes=reshapes)

    def explain(self, *, reshapes: bool) -> None:
        self.explained = True
        self.reshaped |= reshapes

    def report_all(self, rows: Iterable[Row]) -> None:
        for row in rows:
            self.report(row, _mark_by_sides(row), reshapes=True)


def mark_differences(a: Tree, b: Tree, pairing: Pairing) -> list[Row]:
    """Give the top rows of the comparison, with every difference below them marked."""
    return _Marker(a, b, pairing).rows(pairing.roots[a], pairing.roots[b], None, _PartDifferences())


class _Marker:
    def __init__(self, a: Tree, b: Tree, pairing: Pairing) -> None:
        self._pairing = pairing
        self._holding_moves = {holder for part in pairing.moved for holder in part.ancestors()}
        may_shift = pairing.follows_references and a.data != b.data
        self._holding_references = references.parts_with_references(a) if may_shift else set()
        blocks = (*pairing.roots[a], *pairing.roots[b])
        self._blocks_differ = any(block in pairing.moved or block not in pairing.partner for block in blocks)
        self._checksum_errors = _checksum_errors(a), _checksum_errors(b)

    def rows(
        self, ours: Sequence[Node], theirs: Sequence[Node], parent: Row | None, found: _PartDifferences
    ) -> list[Row]:
        pairs = align(ours, theirs, self._pairing, by_subject=self._pairing.follows_references)
        rows = [Row(a, b, parent, self._make_children) for a, b in pairs]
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
            _defer(row, found.vacancies)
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
        """Mark the parts that moved into an added part or out of a removed one."""
        if row.node in self._holding_moves:
            for child in row.children:
                if child.node in self._pairing.moved:
                    self._mark_move(child, _PartDifferences())
                else:
                    self._find_moves_inside(child)

    def _mark_pair(self, row: Row, a: Group, b: Group, outer: _PartDifferences) -> None:
        if a.data == b.data:
            if a in self._holding_references:
                row.children = self.rows(a.children, b.children, row, _PartDifferences())
            return
        outer.explain(reshapes=len(a.data) != len(b.data))
        found = _PartDifferences()
        if not references.differ_in_form(a, b):
            row.children = self.rows(a.children, b.children, row, found)
            _report_unexplained(row, found)
        if not found.explained:
            outer.report(row, Mark.CHANGED, reshapes=False)

    def _mark_section(self, row: Row, found: _PartDifferences) -> None:
        if row.a and row.b:
            row.children = self.rows(row.a.children, row.b.children, row, found)
        elif any(each.raw for each in node_kinds.fields_of(row.node)):
            found.report_all([row])
        else:
            _defer(row, found.blanks)

    def _mark_field(self, row: Row, subject: Field, found: _PartDifferences) -> None:
        a, b = (node if isinstance(node, Field) else None for node in row.sides)
        if a and b and a.raw_bytes == b.raw_bytes:
            if references.bit_place(a) != references.bit_place(b):
                found.explain(reshapes=True)
            elif self._points_elsewhere(a, b):
                row.mark, row.is_change = Mark.CHANGED, True  # it explains no difference in the bytes
        elif self._follows_another_part(subject, a, b):
            row.mark = Mark.FOLLOWS
            found.explain(reshapes=references.bit_place(subject) is not None or not (a and b))
        elif a and b and subject.spec.role is Role.CHECKSUM and self._have_same_checksum_error(a, b):
            row.mark = Mark.FOLLOWS
        elif node_kinds.is_length_or_count(subject) and not node_kinds.counts_blocks(subject):
            _defer(row, found.lengths)
        elif not (a and b) and not subject.raw:
            _defer(row, found.blanks)
        elif node_kinds.is_filler(subject) and _only_resized(a, b):
            _defer(row, found.fillers)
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
            if not self._pairing.follows_references:
                return False
            target = references.target_of(a)
            return is_part(target) and target in partner and partner[target] is references.target_of(b)
        if (place := references.bit_place(subject)) is None:
            return False
        svd = references.bit_subject(subject, place)  # the bit came or went with its VIC
        return isinstance(svd, Group) and (svd not in partner or partner[svd].structure is not svd.structure)

    def _points_elsewhere(self, a: Field, b: Field) -> bool:
        """Tell whether an unchanged reference now names another mode, because the list has shifted."""
        ours, theirs = references.target_of(a), references.target_of(b)
        partner = self._pairing.partner
        has_shifted = (ours in partner or theirs in partner) and not (is_part(ours) and partner.get(ours) is theirs)
        return self._pairing.follows_references and has_shifted and a.text != b.text

    def _have_same_checksum_error(self, a: Field, b: Field) -> bool:
        ours, theirs = self._checksum_errors
        return ours.get(a.offset) == theirs.get(b.offset)

    def _make_children(self, row: Row) -> list[Row]:
        """Make the rows below a row that holds no changes of its own."""
        ours, theirs = (node.children if node else () for node in row.subjects)
        rows = [Row(a, b, row, self._make_children) for a, b in align(ours, theirs, self._pairing, by_subject=False)]
        if row.mark in (Mark.ADDED, Mark.REMOVED, Mark.IGNORED):
            for child in rows:
                child.mark = row.mark
        return rows


def _report_unexplained(row: Row, found: _PartDifferences) -> None:
    """Report a length, a slot or padding that differs although nothing else changed to cause it."""
    if not found.reshaped:
        slots_changed_places = len({slot.a is None for slot in found.vacancies}) == 2
        shifted = [child for child in row.children if _is_shifted(child)] if slots_changed_places else []
        for child in shifted:
            found.report(child, Mark.MOVED, reshapes=True)
        if not shifted:
            found.report_all(found.vacancies or found.lengths or found.fillers)
    if not found.explained:
        found.report_all(found.blanks)


def _is_shifted(row: Row) -> bool:
    a, b = row.sides
    return (
        is_part(a)
        and is_part(b)
        and not is_vacant(a)
        and node_kinds.offset_in_parent(a) != node_kinds.offset_in_parent(b)
    )


def _defer(row: Row, waiting: list[Row]) -> None:
    row.mark = Mark.FOLLOWS
    waiting.append(row)


def _mark_by_sides(row: Row) -> Mark:
    return Mark.CHANGED if row.a and row.b else Mark.ADDED if row.b else Mark.REMOVED


def _only_resized(a: Field | None, b: Field | None) -> bool:
    """Tell whether filler only grew or shrank, at either end."""
    short, long = sorted((each.raw_bytes if each else b"" for each in (a, b)), key=len)
    return len(short) != len(long) and (long.endswith(short) or long.rstrip(b"\0") == short.rstrip(b"\0"))


def _checksum_errors(tree: Tree) -> dict[int, int]:
    data = tree.data
    return {each.offset: (data[each.offset] - each.expected(data)) % 256 for each in find_checksums(data)}
