"""Fields that point at a mode by its place in a list. They are compared by what they point at."""

from edid_gui.edid.cta.hdmi_3d import ENTRY_3D, MASK_3D
from edid_gui.edid.cta.preference import SVR, referenced_mode
from edid_gui.edid.cta.video import MAP_420, SVD, marks_every_format, svd_at
from edid_gui.edid.model import Field, Group, Node, Tree
from edid_gui.edid.timing.tables import VICS

_BIT_PREFIX = "svd"


def pointing_parts(tree: Tree) -> set[Group]:
    """The parts that hold such fields, and all that hold those: equal bytes do not make them mean the same."""
    return {holder for part in tree.find(MAP_420, MASK_3D, ENTRY_3D, SVR) for holder in (part, *part.ancestors())}


def bit_place(node: Node) -> int | None:
    """For a bit of the 4:2:0 map or the 3D mask, its place in the video list, from 0."""
    if isinstance(node, Field) and node.parent.structure in (MAP_420, MASK_3D) and node.key.startswith(_BIT_PREFIX):
        return int(node.key.removeprefix(_BIT_PREFIX)) - 1
    return None


def bit_subject(bit: Field, place: int) -> Group | int:
    """The descriptor that a bit is about, or else how far past the end of the list it lies."""
    tree = bit.parent.tree
    return svd_at(tree, place) or place - len(tree.find(SVD))


def target_of(field: Field) -> Node | None:
    """What a field that holds a place in a list points at."""
    part = field.parent
    if part.structure is ENTRY_3D and field.key == "position":
        return svd_at(part.tree, field.raw)
    if part.structure is SVR and field.raw not in VICS and (mode := referenced_mode(part)):
        return mode.node
    return None


def name_of_target(part: Group) -> str | None:
    """For a reference whose title is a mere place, such as "DTD 2", the mode that stands there."""
    code = part.field("code") if part.structure is SVR else None
    return part.text if code and target_of(code) else None


def differ_in_form(a: Group, b: Group) -> bool:
    """A 4:2:0 map with no bits stands for every format, so it cannot be set against another bit by bit."""
    return a.structure is MAP_420 and marks_every_format(a) != marks_every_format(b)
