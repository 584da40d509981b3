"""The result of comparing two EDIDs, which the window, the command line and the reports all show."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from edid_gui.analysis.checks.damage import is_bad_read
from edid_gui.analysis.diff.changes import Change, name_with_place
from edid_gui.analysis.diff.effects import Effect, find_effects
from edid_gui.analysis.diff.fragments import fragment_effects
from edid_gui.analysis.diff.marking import mark_differences
from edid_gui.analysis.diff.node_kinds import is_identity, is_part
from edid_gui.analysis.diff.pairing import Pairing
from edid_gui.analysis.diff.rows import SIGNS, Mark, Row
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import some
from edid_gui.edid.model import BLOCK_SIZE, Field, Node, Tree
from edid_gui.edid.tail import TailKind, tail_parts
from edid_gui.text import listing, plural

_TAIL_NAMES = {
    TailKind.REPEAT: "a repeat",
    TailKind.BLANK: "blank",
    TailKind.EXTENSIONS: "undeclared extensions",
    TailKind.OTHER: "other data",
}


class Comparison:
    """The differences that lead from `a` to `b`. Only the declared blocks are compared."""

    def __init__(self, a: Edid, b: Edid, *, ignore_identity: bool = False) -> None:
        self.a, self.b, self.ignores_identity = a, b, ignore_identity
        self._pairing = Pairing(a, b)
        self.rows = mark_differences(a, b, self._pairing)
        self._marked = [row for block in self.rows for row in block.walk_existing() if row.mark is not Mark.SAME]
        self.ignored = 0
        """How many changes to serial numbers, dates and checksums are left out."""
        if ignore_identity:
            self._ignore_identity()
        self.changes = [Change(row) for row in self._marked if row.is_change]
        for row in self._marked:
            if row.is_change or row.mark is Mark.MOVED:
                for holder in row.ancestors():
                    holder.holds_changes = True

    @property
    def edids(self) -> tuple[Edid, Edid]:
        return self.a, self.b

    @cached_property
    def effects(self) -> list[Effect]:
        """List what was gained and lost, the most important first."""
        if not self.changes:
            return []
        if (side := self._pairing.fragment_side) is None:
            return find_effects(self.a, self.b)
        return fragment_effects(self.a, self.b, side, self._pairing.partner)

    @property
    def fragment_note(self) -> str | None:
        """Say what a lone extension or descriptor was compared with, if the other side holds more."""
        if (side := self._pairing.fragment_side) is None:
            return None
        fragment, whole = (self.b, self.a) if side else (self.a, self.b)
        start, other = f"{'AB'[side]} is a lone {fragment.fragment}", "BA"[side]
        if not (counterparts := self._pairing.roots[whole]):
            return f"{start}, and {other} has none of its kind. The rest of {other} is not compared."
        return f"{start}, so it is compared only with {other}'s {some(map(name_with_place, counterparts))}."

    @property
    def counts(self) -> dict[Mark, int]:
        """Count the changes of each kind that occurs."""
        counts = Counter(change.kind for change in self.changes)
        return {kind: counts[kind] for kind in SIGNS if counts[kind]}

    @property
    def headline(self) -> str:
        return plural(len(self.changes), "difference") if self.changes else "No differences"

    @property
    def verdict(self) -> str:
        kinds = listing((f"{count} {kind}" for kind, count in self.counts.items()), "")
        ignored = f"; {plural(self.ignored, 'difference')} in serial numbers, dates and checksums ignored"
        return self.headline + (f": {kinds}" if kinds else "") + (ignored if self.ignored else "")

    @cached_property
    def caveats(self) -> list[str]:
        """Warn of each side that was not read whole, since what it seems to lack may only be unread."""
        flaws = zip("AB", map(_describe_flaw, self.edids), strict=True)
        return [f"{side} {flaw}, so some differences may come from the read." for side, flaw in flaws if flaw]

    @property
    def tail_note(self) -> str | None:
        """Say how the bytes after the declared blocks differ, unless both dumps only repeat themselves."""
        if self.fragment_note:
            return None
        ours, theirs = _describe_tail(self.a), _describe_tail(self.b)
        only_repeats = all(part.kind is TailKind.REPEAT for part in tail_parts(self.a))
        if self.a.tail == self.b.tail or (ours == theirs and only_repeats):
            return None
        return f"What follows the declared blocks differs, and is not counted: A has {ours}, B has {theirs}."

    def byte_marks(self, side: int) -> dict[int, Mark]:
        """Map offsets of side 0 (A) or 1 (B) to their marks. A change wins over what follows from one."""
        marks: dict[int, Mark] = {}
        for row in self._marked:  # parents come first, so that a change inside a moved part shows
            node = row.sides[side]
            if node is None or (row.b is None and row.mark is Mark.MOVED):
                continue
            if row.is_change:
                marks.update(
                    dict.fromkeys(_differing_bytes(row, side), row.mark if row.subjects[side] else Mark.FOLLOWS)
                )
            elif isinstance(node, Field) and row.mark in (Mark.FOLLOWS, Mark.IGNORED) and row.a and row.b:
                for offset in _differing_bytes(row, side):
                    marks.setdefault(offset, row.mark)
        return marks

    def row_of(self, node: Node, side: int) -> Row | None:
        """Find the row that shows a node of side 0 (A) or 1 (B), or else the nearest row that holds it."""
        path = [node, *node.ancestors()]
        found, rows = None, self.rows
        for step in reversed(path):
            row = self._arrivals[side].get(step) or next((row for row in rows if row.sides[side] is step), None)
            if row:
                found, rows = row, row.children
            elif found:  # before that, the step may lie above a lone descriptor or its counterpart
                break
        return found

    def find_again(self, nodes: Sequence[Node | None]) -> Row | None:
        """Find the row for A's and B's node of an earlier comparison.

        A side that has not been edited since is asked first, because ids can shift in the other.
        """
        known = [(node, side) for side, node in enumerate(nodes) if node]
        for node, side in sorted(known, key=lambda each: each[0] is not self.edids[each[1]].node(each[0].id)):
            if again := self.edids[side].node(node.id):
                return self.row_of(again, side)
        return None

    def arrival_of(self, row: Row) -> Row:
        """Lead from the row that a moved part left to the row where it arrived. Any other row is returned as it is."""
        return self._arrivals[0][row.a] if row.mark is Mark.MOVED and row.b is None else row

    def row_behind(self, effect: Effect) -> Row | None:
        """Find the row that declares what was gained or lost. A marked row is preferred."""
        rows = [row for side, node in ((1, effect.b), (0, effect.a)) if node and (row := self.row_of(node, side))]
        return next((row for row in rows if row.mark is not Mark.SAME or row.holds_changes), next(iter(rows), None))

    def number_of(self, row: Row) -> int | None:
        """Give a row's number among the changes, from 1."""
        return self._changes_before(row, self.changes) + 1 if row.is_change else None

    def neighbour(self, row: Row | None, direction: int, among: Sequence[Change] | None = None) -> Change | None:
        """Find the change after (1) or before (-1) a row, of all or only `among` some. The first follows the last."""
        among = self.changes if among is None else among
        if not among:
            return None
        before = self._changes_before(row, among) if row else 0
        is_at_one = before < len(among) and among[before].row is row
        return among[(before - 1 if direction < 0 else before + is_at_one) % len(among)]

    def _changes_before(self, row: Row, changes: Sequence[Change]) -> int:
        def path(last: Row) -> list[int]:
            way = reversed([last, *last.ancestors()])
            return [(each.parent.children if each.parent else self.rows).index(each) for each in way]

        return bisect_left(changes, path(row), key=lambda change: path(change.row))

    @cached_property
    def _arrivals(self) -> list[dict[Node | None, Row]]:
        moves = [row for row in self._marked if row.a and row.b and is_part(row.a)]
        return [{row.sides[side]: row for row in moves} for side in (0, 1)]

    def _ignore_identity(self) -> None:
        for row in self._marked:
            if row.mark is not Mark.FOLLOWS and is_identity(row.node):
                self.ignored += row.is_change
                if row.mark in (Mark.ADDED, Mark.REMOVED):
                    row.a, row.b = row.subjects
                row.mark, row.is_change = Mark.IGNORED, False


def _differing_bytes(row: Row, side: int) -> list[int]:
    """Give the offsets that differ from the facing node. If that has another size, give all of this node's."""
    node, other = row.sides[side], row.sides[1 - side]
    if node is None:
        return []
    if row.mark is Mark.MOVED or row.subjects != row.sides or other is None:
        return [offset for offset, _ in node.bits]
    ours, theirs = _masked(node), _masked(other)
    if len(ours) != len(theirs):
        return list(ours) if row.is_change else []
    return [offset for (offset, byte), facing in zip(ours.items(), theirs.values(), strict=True) if byte != facing]


def _masked(node: Node) -> dict[int, int]:
    group = node if is_part(node) else node.parent
    assert group is not None
    return {offset: group.tree.data[offset] & mask for offset, mask in node.bits}


def _describe_flaw(tree: Tree) -> str | None:
    if is_bad_read(tree):
        return "looks like a bad read"
    declared = tree.declared_blocks * BLOCK_SIZE
    return (
        f"has only {len(tree.data)} of its {declared} bytes"
        if len(tree.data) < declared and not tree.fragment
        else None
    )


def _describe_tail(tree: Tree) -> str:
    kinds = listing(dict.fromkeys(_TAIL_NAMES[part.kind] for part in tail_parts(tree)))
    return f"{plural(len(tree.tail), 'more byte')} ({kinds})" if tree.tail else "nothing more"
