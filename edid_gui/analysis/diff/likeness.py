"""Measures how alike two parts are, for the pairing of parts whose bytes differ."""

from collections.abc import Hashable, Iterator, Sequence

from edid_gui.analysis.diff.node_kinds import fields_of, is_part, kind_of, mode_of, parts_of, selectors_of
from edid_gui.analysis.diff.references import name_of_target
from edid_gui.edid.model import Group, Role

_MOST_PAIRS_TRIED = 64 * 64
_NEIGHBOURS_TRIED = 8  # on either side


def identity_of(part: Group, *, follow_references: bool) -> Hashable:
    """Give what identifies a part through an edit, such as VIC 16, LPCM, or 1920×1080 at 60 Hz."""
    if part.structure.title:
        return (follow_references and name_of_target(part)) or part.label, selectors_of(part)
    if mode := mode_of(part):
        return mode.width, mode.height, mode.interlaced, round(mode.refresh_hz or 0)
    return selectors_of(part)


def features_of(part: Group) -> frozenset[Hashable]:
    """Collect what alike parts share: the values of their own fields, and the parts within them."""
    found: set[Hashable] = set()
    for child in part.children:
        if is_part(child):
            found.update((kind_of(each), each.data) for each in (child, *parts_of(child)))
        else:
            found.update((field.key, field.raw) for field in fields_of(child) if field.spec.role is not Role.FRAMING)
    return frozenset(found)


def distance(ours: frozenset[Hashable], theirs: frozenset[Hashable]) -> float:
    """Give the share of the features that differ, from 0 to 1."""
    total = len(ours) + len(theirs)
    return (total - 2 * len(ours & theirs)) / (total or 1)


def pairs_to_try(ours: Sequence[Group], theirs: Sequence[Group]) -> Iterator[tuple[Group, Group]]:
    """Give every pair of two short lists. In long lists give only neighbours, so that the work grows linearly."""
    is_short = len(ours) * len(theirs) <= _MOST_PAIRS_TRIED or min(len(ours), len(theirs)) <= _NEIGHBOURS_TRIED
    reach = len(ours) + len(theirs) if is_short else _NEIGHBOURS_TRIED
    for place, one in enumerate(ours):
        for other in theirs[max(place - reach, 0) : place + reach + 1]:
            yield one, other
