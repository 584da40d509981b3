"""The two trees as one, row against row."""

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
    """A node of each side, or of one.

    A moved part has two rows: the place that it left, with `a` alone, and the place where it arrived, with both.
    An added or removed part may face the vacant slot that it took or left.
    """

    __slots__ = ("_children", "_unfold", "a", "b", "counts", "holds_changes", "mark", "parent")

    def __init__(self, a: Node | None, b: Node | None, parent: Row | None, unfold: Callable[[Row], list[Row]]) -> None:
        self.a, self.b, self.parent = a, b, parent
        self.mark = Mark.SAME
        self.counts = False
        """Whether this row is an entry in the list of changes."""
        self.holds_changes = False
        self._unfold = unfold
        self._children: list[Row] | None = None

    @property
    def node(self) -> Node:
        """The one that the row is about."""
        node = self.a if self.mark is Mark.REMOVED else self.b or self.a
        assert node is not None
        return node

    @property
    def sides(self) -> tuple[Node | None, Node | None]:
        return self.a, self.b

    @property
    def subjects(self) -> tuple[Node | None, Node | None]:
        """The sides, without the vacant slot or clear bit that faces what was added or removed."""
        return None if self.mark is Mark.ADDED else self.a, None if self.mark is Mark.REMOVED else self.b

    @property
    def shown_mark(self) -> Mark:
        """Equal bits can still read differently, through a change elsewhere. That takes the texts, which are slow."""
        if self.mark is not Mark.SAME or self.holds_changes:
            return self.mark
        return Mark.SAME if self.a and self.b and self.a.text == self.b.text else Mark.FOLLOWS

    @property
    def children(self) -> list[Row]:
        """Those that can hold no change are made when first asked for."""
        if self._children is None:
            self._children = self._unfold(self)
        return self._children

    @children.setter
    def children(self, rows: list[Row]) -> None:
        self._children = rows

    def ancestors(self) -> Iterator[Row]:
        row = self.parent
        while row:
            yield row
            row = row.parent

    def walk_made(self) -> Iterator[Row]:
        """This row and those below it that exist so far, which include every change."""
        yield self
        for child in self._children or ():
            yield from child.walk_made()

    def __repr__(self) -> str:
        return f"<{self.mark} {self.a} {self.b}>"
