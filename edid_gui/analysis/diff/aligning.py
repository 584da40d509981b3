"""Lays two lists of sibling nodes side by side."""

from collections import deque
from collections.abc import Hashable, Iterator, Sequence

from edid_gui.analysis.diff.node_kinds import is_part, is_vacant
from edid_gui.analysis.diff.pairing import Pairing
from edid_gui.analysis.diff.references import bit_place, bit_subject
from edid_gui.edid.model import Field, Group, Node

Pair = tuple[Node | None, Node | None]


def align(ours: Sequence[Node], theirs: Sequence[Node], pairing: Pairing, *, by_subject: bool) -> Iterator[Pair]:
    """Give the pairs of nodes that share a row, in the second list's order.

    With `by_subject`, bits about the same VIC share a row wherever they lie.
    """

    def key(node: Node) -> Hashable:
        if is_part(node):
            stays = node in pairing.partner and node not in pairing.moved
            return frozenset((node, pairing.partner[node])) if stays else node
        if by_subject and isinstance(node, Field) and (place := bit_place(node)) is not None:
            subject = bit_subject(node, place)
            return frozenset((subject, pairing.partner.get(subject))) if isinstance(subject, Group) else subject
        return type(node).__name__, node.key

    places = {key(node): place for place, node in enumerate(ours)}
    facing = [places.get(key(node)) for node in theirs]
    faced = set(facing)
    done = 0
    gap: list[Node] = []
    for node, place in zip(theirs, facing, strict=True):
        if place is None:
            gap.append(node)
            continue
        yield from _fill_gap([ours[n] for n in range(done, place) if n not in faced], gap, pairing)
        yield ours[place], node
        done, gap = max(done, place + 1), []
    yield from _fill_gap([ours[n] for n in range(done, len(ours)) if n not in faced], gap, pairing)


def _fill_gap(left: list[Node], right: list[Node], pairing: Pairing) -> Iterator[Pair]:
    """Lay out the nodes between two shared rows. A vacant slot faces whatever has its place on the other side."""
    ours, theirs = deque(left), deque(right)
    has_slots = any(map(is_vacant, left + right))
    while has_slots and ours and theirs:
        one, other = ours[0], theirs[0]
        if _share_a_slot(one, other, pairing):
            yield ours.popleft(), theirs.popleft()
            continue
        if is_vacant(other) or not is_vacant(one):
            yield ours.popleft(), None
        if is_vacant(one) or not is_vacant(other):
            yield _with_origin(theirs.popleft(), pairing)
    yield from ((node, None) for node in ours)
    yield from (_with_origin(node, pairing) for node in theirs)


def _share_a_slot(one: Node, other: Node, pairing: Pairing) -> bool:
    if not (is_part(one) and is_part(other)) or one in pairing.moved or other in pairing.moved:
        return False
    return (is_vacant(one) or is_vacant(other)) and len(one.data) == len(other.data)


def _with_origin(node: Node, pairing: Pairing) -> Pair:
    """Put a part that moved here beside its counterpart. Any other node stands alone."""
    return pairing.partner[node] if is_part(node) and node in pairing.moved else None, node
