"""Removes parts and changes their order."""

from collections.abc import Sequence

from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.cta.audio import SAD
from edid_gui.edid.cta.video import SVD, SVD_420
from edid_gui.edid.dtd import DTD
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.model import Field, Group, Node
from edid_gui.editing.consequences.block_list import override
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.movable_rows import UNUSED_SLOTS, PartKind, part_kind, parts_in
from edid_gui.editing.drafting.resizing import drop_descriptor, require_free_order, require_whole
from edid_gui.editing.drafting.splicing import cut_out
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.values import set_field
from edid_gui.errors import EdidError

UP, DOWN = -1, 1
_ONE_LIST_THROUGHOUT = (DTD, SVD, SVD_420, SAD, *UNUSED_SLOTS)


def remove(edid: Edid, node: Node) -> Edit:
    description = f"Remove {node.label}"
    if not part_kind(node):
        raise EdidError(f"{node.label} is a fixed part of its block; change its value instead")
    if isinstance(node, Field):
        return Edit(set_field(node, False), description)
    assert isinstance(node, Group)
    group = node
    return perform(edid, description, lambda draft: remove_part(draft, group))


def remove_part(draft: Draft, group: Group) -> None:
    group = draft.current(group)
    kind = part_kind(group)
    if kind is PartKind.EXTENSION:
        require_whole(draft)
        draft.replace(group.start, group.end, [])
    elif kind is PartKind.SLOT:
        draft.overwrite(group, UNUSED_SLOTS[group.structure])
    elif kind is PartKind.DESCRIPTOR:
        drop_descriptor(draft, group)
    else:
        cut_out(draft, group)


def neighbour(node: Node, step: int) -> Group | None:
    """Find what a part would change places with, one `UP` or `DOWN`."""
    peers = _peers(node) if isinstance(node, Group) else ()
    if node not in peers:
        return None
    place = peers.index(node) + step
    return peers[place] if 0 <= place < len(peers) else None


def move(edid: Edid, node: Node, step: int) -> Edit:
    other, way = neighbour(node, step), "up" if step == UP else "down"
    if other is None:
        raise EdidError(f"{node.label} cannot move {way}; it is at the end of its list, or its place is fixed")
    assert isinstance(node, Group)
    group, (first, second) = node, sorted((node, other), key=lambda each: each.start)

    def swap(draft: Draft) -> None:
        for each in (first, second):
            if each.parent:
                free_space.require_sound(each)
            if each.start in SLOTS:
                require_free_order(each.block)
        draft.replace(second.start, second.end, draft.cells_of(first))
        draft.replace(first.start, first.end, draft.cells_of(second))
        draft.focus = draft.cells_of(group)[0]

    return perform(edid, f"Move {node.label} {way}", swap)


def _peers(group: Group) -> Sequence[Group]:
    """Give the list that a part moves in. The block map and the extension override count only where they are."""
    kind, tree = part_kind(group), group.tree
    pinned = override(tree)
    if kind is PartKind.EXTENSION:
        movable = (block for block in tree.blocks[1:] if block.structure is not BLOCK_MAP and block.get("checksum"))
        return [block for block in movable if not (pinned and pinned.block is block)]
    if not (kind and group.parent):
        return ()
    if group.structure in _ONE_LIST_THROUGHOUT:
        return [each for each in tree.find(group.structure) if each.complete]
    siblings = [each for each in parts_in(group.parent, kind) if each is not pinned and each.structure is not DTD]
    if kind in (PartKind.ENTRY, PartKind.COUNTED):
        return [each for each in siblings if each.structure is group.structure and each.complete]
    return siblings
