"""Sorts the rows that can be removed, moved and copied into kinds."""

from enum import Enum, auto

from edid_gui.edid.base.descriptors import LONE_DESCRIPTOR
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.base.standard_timings import CVT_CODE, STANDARD_TIMING
from edid_gui.edid.cta.audio import AUDIO
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.hdmi import HDMI_VIC
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D
from edid_gui.edid.cta.preference import PREFERENCE
from edid_gui.edid.cta.video import VIDEO, VIDEO_420
from edid_gui.edid.cta.video_formats import VIDEO_FORMATS
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.displayid.ranges import ADAPTIVE_SYNC
from edid_gui.edid.extensions.video_timings import VTB_CVT_CODE, VTB_DTD, VTB_STANDARD_TIMING
from edid_gui.edid.model import Field, Group, GroupType, Node, Section


class PartKind(Enum):
    EXTENSION = auto()
    DESCRIPTOR = auto()  # 18 bytes in a base or CTA block, a DTD included
    CTA_DATA_BLOCK = auto()
    DISPLAYID_DATA_BLOCK = auto()
    ENTRY = auto()  # one of a list that fills its data block
    COUNTED = auto()  # one of a list whose size a field gives
    SLOT = auto()  # one of a fixed number, which may be unused
    MODE_BIT = auto()


COUNT_KEYS: dict[GroupType, str] = {
    HDMI_VIC: "vic_count",
    ENTRY_3D: "length_3d",
    VTB_DTD: "dtds",
    VTB_CVT_CODE: "cvt_codes",
    VTB_STANDARD_TIMING: "standard",
}
UNUSED_SLOTS: dict[GroupType, bytes] = {STANDARD_TIMING: b"\1\1", CVT_CODE: bytes(3)}
_LISTS = (VIDEO, VIDEO_420, AUDIO, PREFERENCE, VIDEO_FORMATS, ADAPTIVE_SYNC)


def part_kind(node: Node) -> PartKind | None:
    if isinstance(node, Field):
        return PartKind.MODE_BIT if any(mode.node is node for mode in node.parent.tree.modes) else None
    if not isinstance(node, Group) or isinstance(node.structure, Section):
        return None
    if node.parent is None:
        return None if node.is_base_block or node.structure is LONE_DESCRIPTOR else PartKind.EXTENSION
    if is_data_block(node):
        return PartKind.CTA_DATA_BLOCK
    if node.structure in COUNT_KEYS:
        return PartKind.COUNTED
    if node.structure in UNUSED_SLOTS:
        return PartKind.SLOT
    if node.parent.structure is DISPLAYID_BLOCK:
        return PartKind.DISPLAYID_DATA_BLOCK
    if node.parent.structure in (CTA_BLOCK, LONE_DESCRIPTOR) or (node.start in SLOTS and not node.parent.parent):
        return PartKind.DESCRIPTOR
    return PartKind.ENTRY if is_list(node.parent) or node.structure.key == "timing" else None


def is_list(data_block: Group) -> bool:
    """Say whether a data block is only a list, so that an EDID may have several."""
    return data_block.structure in _LISTS or any(each.structure.key == "timing" for each in data_block.groups())


def enclosing_part(node: Node) -> Node | None:
    """Find the part that a row is or lies in. A whole extension is found only from its own row, to prevent slips."""
    rows = (node, *(group for group in node.ancestors() if group.parent))
    return next((row for row in rows if part_kind(row)), None)


def parts_in(parent: Group, kind: PartKind) -> list[Group]:
    return [group for group in parent.groups() if part_kind(group) is kind]
