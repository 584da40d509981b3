"""Finds which block, descriptor or list item of one EDID corresponds to which of the other, and which moved."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from difflib import SequenceMatcher
from functools import cache, partial
from itertools import takewhile
from operator import eq
from typing import TypeVar

from edid_gui.analysis.diff.fragments import fragment_side
from edid_gui.analysis.diff.likeness import distance, features_of, identity_of, pairs_to_try
from edid_gui.analysis.diff.node_kinds import is_vacant, kind_of, mode_of, offset_in_parent, parts_of, selectors_of
from edid_gui.edid.model import Fragment, Group, Tree

Key = TypeVar("Key")

# Two different modes are one mode, edited, if at most this share of their figures differs.
_EDIT_IN_PLACE, _EDIT_ELSEWHERE = 1 / 3, 1 / 8


class Pairing:
    """Pairs the parts of two EDIDs. Surer matches come first: equal bytes, then the same parent, then likeness."""

    def __init__(self, a: Tree, b: Tree) -> None:
        self.partner: dict[Group, Group] = {}
        """The counterpart of each paired part, in both directions."""
        self.moved: set[Group] = set()
        self.roots: dict[Tree, Sequence[Group]] = {a: a.blocks, b: b.blocks}
        """The outermost parts that are compared: all blocks, or else a fragment and its counterparts."""
        self.fragment_side = fragment_side(a, b)
        self.follows_references = self.fragment_side is None
        """A reference such as "DTD 2" counts through the whole EDID, so a fragment cannot resolve it."""
        self._taken: set[Group] = set()
        self._identity = cache(partial(identity_of, follow_references=self.follows_references))
        self._features = cache(features_of)
        # Ties are broken the same way whichever side comes first, so swapping the sides mirrors the result.
        first, second = sorted((a, b), key=lambda tree: tree.data)
        if self.fragment_side is None:
            self._pair_in_order(first.blocks, second.blocks)
        else:
            first, second = (b, a) if self.fragment_side else (a, b)
            self._pair_fragment(first, second)
        if first.fragment is second.fragment is Fragment.DESCRIPTOR:
            self._pair_descriptor(parts_of(first.blocks[0])[0], second)
        ours, theirs = _parts_within(self.roots[first]), _parts_within(self.roots[second])
        for our_kind, their_kind in _split_by_kind(ours, theirs):
            self._pair_kind(self._free(our_kind), self._free(their_kind))
        self._pair_restated_modes(ours, theirs)
        self._find_moves(self.roots[first], self.roots[second])
        self._find_inner_moves(ours, set(self.roots[first]))

    def _pair_fragment(self, fragment: Tree, whole: Tree) -> None:
        """Find the fragment's counterparts, and leave the rest of the other side out of the comparison."""
        if fragment.fragment is Fragment.DESCRIPTOR:
            self.roots[fragment] = parts_of(fragment.blocks[0])
            self._pair_descriptor(self.roots[fragment][0], whole)
        else:
            self._pair_in_order(fragment.blocks, whole.blocks)
            for ours, theirs in _split_by_kind(fragment.blocks, whole.blocks):
                self._pair_kind(self._free(ours), self._free(theirs))
        counterparts = (self.partner[part] for part in self.roots[fragment] if part in self.partner)
        self.roots[whole] = sorted(counterparts, key=lambda part: part.start)

    def _pair_descriptor(self, lone: Group, tree: Tree) -> None:
        """Pair a lone descriptor with the closest one of its kind, however much they differ."""

        def remoteness(other: Group) -> tuple[bool, bool, float]:
            return other.data != lone.data, self._identity(other) != self._identity(lone), self._distance(lone, other)

        same_kind = (part for part in tree.groups if kind_of(part) == kind_of(lone))
        if candidates := [part for part in same_kind if selectors_of(part) == selectors_of(lone)]:
            self._link(lone, min(candidates, key=remoteness))

    def _free(self, parts: Iterable[Group]) -> list[Group]:
        return [part for part in parts if part not in self._taken and not is_vacant(part)]

    def _link(self, ours: Group, theirs: Group) -> None:
        self.partner[ours], self.partner[theirs] = theirs, ours
        self._taken |= {ours, theirs}
        inner = parts_of(ours), parts_of(theirs)
        if ours.data == theirs.data:
            self._taken.update(*inner)
            for one, other in zip(*inner, strict=False):
                if kind_of(one) == kind_of(other):
                    self._link(one, other)
        elif all(inner):
            self._pair_in_order(self._free(inner[0]), self._free(inner[1]))

    def _pair_kind(self, ours: list[Group], theirs: list[Group]) -> None:
        """Pair parts of one kind. A family is the parts that share a parent."""
        their_families = _grouped(theirs, lambda part: part.parent)
        families = [
            (family, their_families[self.partner.get(parent) if parent else None])
            for parent, family in _grouped(ours, lambda part: part.parent).items()
        ]
        for family, their_family in families:
            self._pair_by(self._content, family, their_family)
        self._pair_by(self._content, ours, theirs)
        for family, their_family in [*families, (ours, theirs)]:
            self._pair_alike(self._free(family), self._free(their_family))

    def _content(self, part: Group) -> Hashable:
        return kind_of(part), part.data, self._identity(part) if part.structure.title else None

    def _pair_in_order(self, ours: Sequence[Group], theirs: Sequence[Group]) -> None:
        """Pair equal runs of siblings, so that of several equal items none seems to move without need."""
        one, other = list(map(self._content, ours)), list(map(self._content, theirs))
        head = _common_prefix_length(one, other)
        tail = _common_prefix_length(one[head:][::-1], other[head:][::-1])
        middle = SequenceMatcher(None, one[head : len(one) - tail], other[head : len(other) - tail], autojunk=False)
        runs = [(0, 0, head), (len(one) - tail, len(other) - tail, tail)]
        runs += [(head + i, head + j, size) for i, j, size in middle.get_matching_blocks()]
        for i, j, size in runs:
            for step in range(size):
                self._link(ours[i + step], theirs[j + step])

    def _pair_by(self, key: Callable[[Group], Hashable], ours: list[Group], theirs: list[Group]) -> None:
        waiting = {each: deque(parts) for each, parts in _grouped(self._free(theirs), key).items()}
        for part in self._free(ours):
            if equals := waiting.get(key(part)):
                self._link(part, equals.popleft())

    def _pair_alike(self, ours: list[Group], theirs: list[Group]) -> None:
        """Pair parts whose bytes differ, the most alike first."""
        candidates = [
            (self._distance(one, other), abs(one.start - other.start), one, other)
            for one, other in pairs_to_try(ours, theirs)
            if self._identity(one) == self._identity(other) or self._is_edited_mode(one, other)
        ]
        for *_, one, other in sorted(candidates, key=lambda candidate: candidate[:2]):
            if one not in self._taken and other not in self._taken:
                self._link(one, other)
        self._pair_by(self._identity, ours, theirs)  # in long lists, those that were too far apart to be tried

    def _distance(self, one: Group, other: Group) -> float:
        return distance(self._features(one), self._features(other))

    def _is_edited_mode(self, one: Group, other: Group) -> bool:
        if not one.structure.modes or one.structure.title:
            return False
        share = self._distance(one, other)
        if not _EDIT_ELSEWHERE < share <= _EDIT_IN_PLACE:
            return share <= _EDIT_ELSEWHERE
        before = self._paired_predecessor(one)
        return before is not None and self.partner.get(before) is self._paired_predecessor(other)

    def _paired_predecessor(self, part: Group) -> Group | None:
        """Give the nearest paired part of the same kind before this one, or else its parent."""
        siblings = parts_of(part.parent) if part.parent else []
        earlier = [each for each in siblings if each.start < part.start and each.structure is part.structure]
        return next((each for each in reversed(earlier) if each in self.partner), part.parent)

    def _pair_restated_modes(self, first: list[Group], second: list[Group]) -> None:
        """Pair a timing that another block now gives in another form, such as a DTD that went to DisplayID."""
        ours, theirs = (
            [(part, mode.timing) for part in self._free(parts) if (mode := mode_of(part)) and mode.timing]
            for parts in (first, second)
        )
        waiting = defaultdict(list)
        for part, timing in theirs:
            waiting[timing].append(part)
        for part, timing in ours:
            home = self.partner.get(part.block)
            if other := next((each for each in waiting[timing] if each.block is not home), None):
                waiting[timing].remove(other)
                self._link(part, other)

    def _find_inner_moves(self, parts: list[Group], roots: set[Group]) -> None:
        """Find the parts that changed their order within a parent, or went to another parent."""
        for part in parts:
            if not (partner := self.partner.get(part)):
                continue
            if part.data != partner.data:
                self._find_moves(parts_of(part), parts_of(partner))
            if part.parent and part not in roots and self.partner.get(part.parent) is not partner.parent:
                self.moved |= {part, partner}

    def _find_moves(self, ours: Sequence[Group], theirs: Sequence[Group]) -> None:
        """Mark as few siblings as possible as moved: those outside the longest run that keeps its order."""
        places = {self.partner[part]: place for place, part in enumerate(theirs) if part in self.partner}
        kept = [part for part in ours if part in places]
        unshifted = [offset_in_parent(part) == offset_in_parent(self.partner[part]) for part in kept]
        in_order = _longest_rising_run([places[part] for part in kept], unshifted)
        for part in kept:
            if places[part] not in in_order:
                self.moved |= {part, self.partner[part]}


def _parts_within(roots: Sequence[Group]) -> list[Group]:
    """Give these parts and all parts inside them, in byte order."""
    wanted = set(roots)
    groups = roots[0].tree.groups if roots else []
    return [part for part in groups if part in wanted or not wanted.isdisjoint(part.ancestors())]


def _split_by_kind(first: Sequence[Group], second: Sequence[Group]) -> list[tuple[list[Group], list[Group]]]:
    """Give both sides' parts of each kind, with containers before what they contain."""
    ours, theirs = _grouped(first, kind_of), _grouped(second, kind_of)

    def depths(kind: tuple[str, str]) -> tuple[int, int]:
        found = {len(list(part.ancestors())) for part in ours[kind] + theirs[kind]}
        return max(found), min(found)

    return [(ours[kind], theirs[kind]) for kind in sorted((kind for kind in ours if kind in theirs), key=depths)]


def _grouped(parts: Iterable[Group], key: Callable[[Group], Key]) -> defaultdict[Key, list[Group]]:
    found = defaultdict(list)
    for part in parts:
        found[key(part)].append(part)
    return found


def _common_prefix_length(one: list[Hashable], other: list[Hashable]) -> int:
    return sum(1 for _ in takewhile(bool, map(eq, one, other)))


def _longest_rising_run(places: list[int], unshifted: list[bool]) -> set[int]:
    """Find the longest rising subsequence. In a tie, the one with the most items that kept their offset wins."""
    if places == sorted(places):
        return set(places)
    runs: list[tuple[int, int, list[int]]] = []  # the best that ends at each item: length, unshifted items, places
    for place, stays in zip(places, unshifted, strict=True):
        length, staying, run = max((each for each in runs if each[2][-1] < place), default=(0, 0, []))
        runs.append((length + 1, staying + stays, [*run, place]))
    return set(max(runs)[2])
