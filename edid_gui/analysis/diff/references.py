"""Resolves the fields that name a mode by its place in a list, so that they are compared by that mode."""

from edid_gui.edid.cta.hdmi_3d import ENTRY_3D, MASK_3D
from edid_gui.edid.cta.preference import SVR, referenced_mode
from edid_gui.edid.cta.video import MAP_420, SVD, marks_every_format, svd_at
from edid_gui.edid.model import Field, Group, Node, Tree
from edid_gui.edid.timing.tables import VICS

_BIT_PREFIX = "svd"


def parts_with_references(tree: Tree) -> set[Group]:
    """Give the parts that hold a reference, and their ancestors. Equal bytes there can still mean other modes."""
    return {holder for part in tree.find(MAP_420, MASK_3D, ENTRY_3D, SVR) for holder in (part, *part.ancestors())}


def bit_place(node: Node) -> int | None:
    """Give the place in the video list, from 0, that a bit of the 4:2:0 map or the 3D mask stands for."""
    if isinstance(node, Field) and node.parent.structure in (MAP_420, MASK_3D) and node.key.startswith(_BIT_PREFIX):
        return int(node.key.removeprefix(_BIT_PREFIX)) - 1
    return None


def bit_subject(bit: Field, place: int) -> Group | int:
    """Give the video descriptor that a bit is about, or else how far past the end of the list it lies."""
    tree = bit.parent.tree
    return svd_at(tree, place) or place - len(tree.find(SVD))


def target_of(field: Field) -> Node | None:
    """Give the row that a field refers to, if the field holds a place in a list."""
    part = field.parent
    if part.structure is ENTRY_3D and field.key == "position":
        return svd_at(part.tree, field.raw)
    if part.structure is SVR and field.raw not in VICS and (mode := referenced_mode(part)):
        return mode.node
    return None


def name_of_target(part: Group) -> str | None:
    """Name the mode that a reference such as "DTD 2" stands for."""
    code = part.field("code") if part.structure is SVR else None
    return part.text if code and target_of(code) else None


def differ_in_form(a: Group, b: Group) -> bool:
    """Tell whether only one of two 4:2:0 maps has bits. One without stands for every format, so no bits line up."""
    return a.structure is MAP_420 and marks_every_format(a) != marks_every_format(b)
