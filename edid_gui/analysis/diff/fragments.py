"""Comparing a lone extension or descriptor with an EDID that holds more."""

from collections.abc import Mapping

from edid_gui.analysis.diff.effects import Effect, find_effects
from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.model import BLOCK_SIZE, Fragment, Group, Node, Tree

_EXTENTS = (Fragment.DESCRIPTOR, Fragment.EXTENSION, None)


def fragment_side(a: Tree, b: Tree) -> int | None:
    """Give the side, 0 or 1, that is a smaller kind of thing than the other. If neither is, give None."""
    ours, theirs = _EXTENTS.index(a.fragment), _EXTENTS.index(b.fragment)
    return None if ours == theirs else int(theirs < ours)


def fragment_effects(a: Edid, b: Edid, side: int, partner: Mapping[Group, Group]) -> list[Effect]:
    """Find what is gained and lost if the rest of the fragment's EDID is like the other side.

    A lone descriptor has no effects: it says neither where it stood nor which other descriptors there were.
    """
    fragment, whole = (b, a) if side else (a, b)
    if fragment.fragment is Fragment.DESCRIPTOR:
        return []
    # None stands for a block that is the whole EDID's own.
    replacements = [partner.get(block) for block in whole.blocks]
    blocks = [(new or old).data.ljust(BLOCK_SIZE, b"\0") for old, new in zip(whole.blocks, replacements, strict=True)]
    added = [block for block in fragment.blocks if block not in partner]
    completed = decode(b"".join([*blocks, *(block.data for block in added)]), blocks=len(blocks) + len(added))
    origins = dict(zip(completed.blocks, [*replacements, *added], strict=False))

    def in_fragment(node: Node | None) -> Node | None:
        block = [node, *node.ancestors()][-1] if node else None
        origin = origins.get(block) if isinstance(block, Group) else None
        return fragment.node(origin.id + node.id.removeprefix(block.id)) if node and block and origin else None

    if side:
        return [effect._replace(b=in_fragment(effect.b)) for effect in find_effects(whole, completed)]
    return [effect._replace(a=in_fragment(effect.a)) for effect in find_effects(completed, whole)]
