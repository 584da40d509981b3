"""The rows of a comparison. Each holds a node of A, a node of B, or both."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import StrEnum

from edid_gui.edid.model import Node


class Mark(StrEnum):
    SAME = "same"
    CHANGED = "changed"
    ADDED = "added"
    REMOVED = "removed"
    MOVED = "moved"
    FOLLOWS = "follows"  # differs only because of a change elsewhere, as a length or a checksum does
    IGNORED = "ignored"


SIGNS = {Mark.CHANGED: "~", Mark.ADDED: "+", Mark.REMOVED: "-", Mark.MOVED: ">"}


class Row:
    """One line of the two trees when they are shown side by side.

    A moved part has two rows: the place that it left, with `a` alone, and the place where it arrived, with both.
    An added or removed part may face the vacant slot that it took or left.
    """

    __slots__ = ("_children", "_make_children", "a", "b", "holds_changes", "is_change", "mark", "parent")

    def __init__(
        self, a: Node | None, b: Node | None, parent: Row | None, make_children: Callable[[Row], list[Row]]
    ) -> None:
        self.a, self.b, self.parent = a, b, parent
        self.mark = Mark.SAME
        self.is_change = False
        """Whether this row is an entry in the list of changes."""
        self.holds_changes = False
        self._make_children = make_children
        self._children: list[Row] | None = None

    @property
    def node(self) -> Node:
        """Give the node that the row is about: B's, unless only A has it."""
        node = self.a if self.mark is Mark.REMOVED else self.b or self.a
        assert node is not None
        return node

    @property
    def sides(self) -> tuple[Node | None, Node | None]:
        return self.a, self.b

    @property
    def subjects(self) -> tuple[Node | None, Node | None]:
        """Give both sides, without the vacant slot or clear bit that faces what was added or removed."""
        return None if self.mark is Mark.ADDED else self.a, None if self.mark is Mark.REMOVED else self.b

    @property
    def shown_mark(self) -> Mark:
        """Give the mark to show, which also flags equal bits that read differently through a change elsewhere.

        This compares texts, which is slow, so ask only for rows that are on the screen.
        """
        if self.mark is not Mark.SAME or self.holds_changes:
            return self.mark
        return Mark.SAME if self.a and self.b and self.a.text == self.b.text else Mark.FOLLOWS

    @property
    def children(self) -> list[Row]:
        """Give the rows below. Rows that can hold no change are made when they are first asked for."""
        if self._children is None:
            self._children = self._make_children(self)
        return self._children

    @children.setter
    def children(self, rows: list[Row]) -> None:
        self._children = rows

    def ancestors(self) -> Iterator[Row]:
        row = self.parent
        while row:
            yield row
            row = row.parent

    def walk_existing(self) -> Iterator[Row]:
        """Give this row and the rows below it that have been made so far. Every change is among them."""
        yield self
        for child in self._children or ():
            yield from child.walk_existing()

    def __repr__(self) -> str:
        return f"<{self.mark} {self.a} {self.b}>"
