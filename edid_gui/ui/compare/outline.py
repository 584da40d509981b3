"""Chooses which rows of a comparison are shown. Both trees share one outline, so their rows stay level."""

from functools import cache, cached_property

from edid_gui.analysis.diff import Change, Comparison, Mark, Row
from edid_gui.analysis.diff.rows import SIGNS
from edid_gui.ui.widgets.word_filter import WordFilter


class Outline:
    """The filter keeps each row that matches and the rows that lead to it. The innermost matches keep all below."""

    def __init__(self, comparison: Comparison, *, differences_only: bool = False, filter_text: str = "") -> None:
        self.comparison = comparison
        self.filter = WordFilter(filter_text)
        self._differences_only = differences_only
        self._children: dict[Row | None, list[Row]] = {}
        self._places: dict[Row, int] = {}
        self._matches, self._holds_match = cache(self._test_row), cache(self._test_children)

    @cached_property
    def changes(self) -> list[Change]:
        """List the differences that the filter leaves."""
        changes = self.comparison.changes
        return [change for change in changes if self.place(change.row) is not None] if self.filter else changes

    def children(self, parent: Row | None) -> list[Row]:
        if parent not in self._children:
            rows = self._unfiltered_children(parent)
            if self.filter and (parent is None or self._holds_match(parent)):
                rows = [row for row in rows if self._matches(row) or self._holds_match(row)]
            self._children[parent] = rows
            self._places.update((row, place) for place, row in enumerate(rows))
        return self._children[parent]

    def place(self, row: Row) -> int | None:
        """Give a row's place among the siblings that are shown, or None if it is hidden."""
        if row not in self._places and (row.parent is None or self.place(row.parent) is not None):
            self.children(row.parent)
        return self._places.get(row)

    def starts_open(self, row: Row) -> bool:
        """Tell whether a row leads to a match of the filter or, without a filter, to a difference."""
        return self._holds_match(row) if self.filter else row.holds_changes

    def _unfiltered_children(self, parent: Row | None) -> list[Row]:
        rows = parent.children if parent else self.comparison.rows
        if self._differences_only and not (parent and parent.mark is Mark.CHANGED):
            return [row for row in rows if row.holds_changes or row.mark in SIGNS]
        return rows

    def _test_row(self, row: Row) -> bool:
        texts = [f"{node.label} {node.text} {node.id}" for node in row.sides if node]
        return self.filter.matches(" ".join([*texts, row.mark if row.mark in SIGNS else ""]))

    def _test_children(self, row: Row) -> bool:
        return any(self._matches(child) or self._holds_match(child) for child in self._unfiltered_children(row))
