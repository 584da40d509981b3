"""Which block, descriptor or list item of one EDID is which of the other, and which of them moved."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from difflib import SequenceMatcher
from functools import cache
from itertools import takewhile
from operator import eq
from typing import TypeVar

from edid_gui.analysis.diff.node_kinds import (
    fields_of,
    is_part,
    is_vacant,
    kind_of,
    mode_of,
    offset_in_parent,
    parts_of,
    selectors_of,
)
from edid_gui.analysis.diff.references import name_of_target
from edid_gui.edid.model import Group, Role, Tree

Key = TypeVar("Key")

# Two different modes are one mode, edited, if at most this share of their figures differs.
_EDIT_IN_PLACE, _EDIT_ELSEWHERE = 1 / 3, 1 / 8
_MOST_CANDIDATE_PAIRS = 70_000  # enough for 255 blocks against 255


class Pairing:
    """Surer matches come first: equal bytes before alike ones, and the same parent before another."""

    def __init__(self, a: Tree, b: Tree) -> None:
        self.partner: dict[Group, Group] = {}
        """In both directions."""
        self.moved: set[Group] = set()
        self._taken: set[Group] = set()
        self._name, self._features = cache(_name), cache(_features)
        # Ties are broken the same way whichever side comes first, so swapping the sides mirrors the result.
        first, second = sorted((a, b), key=lambda tree: tree.data)
        self._pair_in_order(first.blocks, second.blocks)
        for ours, theirs in _pools(first, second):
            self._pair_kind(self._free(ours), self._free(theirs))
        self._pair_restated_modes(first, second)
        self._find_moves(first.blocks, second.blocks)
        for part in first.groups:
            if (partner := self.partner.get(part)) and part.data != partner.data:
                self._find_moves(parts_of(part), parts_of(partner))
            if partner and part.parent and self.partner.get(part.parent) is not partner.parent:
                self.moved |= {part, partner}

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
        return kind_of(part), part.data, self._name(part) if part.structure.title else None

    def _pair_in_order(self, ours: Sequence[Group], theirs: Sequence[Group]) -> None:
        """Pair equal runs of siblings, so that of several equal items none seems to move without need."""
        one, other = list(map(self._content, ours)), list(map(self._content, theirs))
        head = _shared_start(one, other)
        tail = _shared_start(one[head:][::-1], other[head:][::-1])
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
        if len(ours) * len(theirs) > _MOST_CANDIDATE_PAIRS:
            self._pair_by(self._name, ours, theirs)
            return
        names = [(other, self._name(other)) for other in theirs]
        candidates = []
        for one in ours:
            name, may_be_renamed = self._name(one), one.structure.modes and not one.structure.title
            for other, other_name in names:
                if name == other_name or (may_be_renamed and self._is_edit(one, other)):
                    candidates.append((self._distance(one, other), abs(one.start - other.start), one, other))
        for *_, one, other in sorted(candidates, key=lambda candidate: candidate[:2]):
            if one not in self._taken and other not in self._taken:
                self._link(one, other)

    def _distance(self, one: Group, other: Group) -> float:
        ours, theirs = self._features(one), self._features(other)
        total = len(ours) + len(theirs)
        return (total - 2 * len(ours & theirs)) / (total or 1)

    def _is_edit(self, one: Group, other: Group) -> bool:
        distance = self._distance(one, other)
        if not _EDIT_ELSEWHERE < distance <= _EDIT_IN_PLACE:
            return distance <= _EDIT_ELSEWHERE
        before = self._landmark(one)
        return before is not None and self.partner.get(before) is self._landmark(other)

    def _landmark(self, part: Group) -> Group | None:
        """The nearest paired part of its kind before it, or else its parent."""
        siblings = parts_of(part.parent) if part.parent else []
        earlier = [each for each in siblings if each.start < part.start and each.structure is part.structure]
        return next((each for each in reversed(earlier) if each in self.partner), part.parent)

    def _pair_restated_modes(self, first: Tree, second: Tree) -> None:
        """A timing that another block now gives in another form, such as a DTD that went to DisplayID."""
        ours, theirs = (
            [(part, mode.timing) for part in self._free(tree.groups) if (mode := mode_of(part)) and mode.timing]
            for tree in (first, second)
        )
        waiting = defaultdict(list)
        for part, timing in theirs:
            waiting[timing].append(part)
        for part, timing in ours:
            home = self.partner.get(part.block)
            if other := next((each for each in waiting[timing] if each.block is not home), None):
                waiting[timing].remove(other)
                self._link(part, other)

    def _find_moves(self, ours: Sequence[Group], theirs: Sequence[Group]) -> None:
        """As few as possible count as moved: those outside the longest run that keeps its order."""
        places = {self.partner[part]: place for place, part in enumerate(theirs) if part in self.partner}
        kept = [part for part in ours if part in places]
        unshifted = [offset_in_parent(part) == offset_in_parent(self.partner[part]) for part in kept]
        in_order = _longest_rise([places[part] for part in kept], unshifted)
        for part in kept:
            if places[part] not in in_order:
                self.moved |= {part, self.partner[part]}


def _pools(first: Tree, second: Tree) -> list[tuple[list[Group], list[Group]]]:
    """Both sides' parts, kind by kind, with containers before what they contain."""
    ours, theirs = _grouped(first.groups, kind_of), _grouped(second.groups, kind_of)

    def depths(kind: tuple[str, str]) -> tuple[int, int]:
        found = {len(list(part.ancestors())) for part in ours[kind] + theirs[kind]}
        return max(found), min(found)

    return [(ours[kind], theirs[kind]) for kind in sorted((kind for kind in ours if kind in theirs), key=depths)]


def _grouped(parts: Iterable[Group], key: Callable[[Group], Key]) -> defaultdict[Key, list[Group]]:
    found = defaultdict(list)
    for part in parts:
        found[key(part)].append(part)
    return found


def _name(part: Group) -> Hashable:
    """What a part stays through an edit: VIC 16, the LPCM descriptor, a 1920×1080 mode at 60 Hz."""
    if part.structure.title:
        return name_of_target(part) or part.label, selectors_of(part)
    if mode := mode_of(part):
        return mode.width, mode.height, mode.interlaced, round(mode.refresh_hz or 0)
    return selectors_of(part)


def _features(part: Group) -> frozenset[Hashable]:
    """What alike parts share: the values of their own fields, and the parts within them."""
    found: set[Hashable] = set()
    for child in part.children:
        if is_part(child):
            found.update((kind_of(each), each.data) for each in (child, *parts_of(child)))
        else:
            found.update((field.key, field.raw) for field in fields_of(child) if field.spec.role is not Role.FRAMING)
    return frozenset(found)


def _shared_start(one: list[Hashable], other: list[Hashable]) -> int:
    return sum(1 for _ in takewhile(bool, map(eq, one, other)))


def _longest_rise(places: list[int], unshifted: list[bool]) -> set[int]:
    """The most places that rise; of as many, the set with the most items that kept their offset."""
    if places == sorted(places):
        return set(places)
    runs: list[tuple[int, int, list[int]]] = []  # the best that ends at each item: length, unshifted items, places
    for place, stays in zip(places, unshifted, strict=True):
        length, staying, run = max((each for each in runs if each[2][-1] < place), default=(0, 0, []))
        runs.append((length + 1, staying + stays, [*run, place]))
    return set(max(runs)[2])
