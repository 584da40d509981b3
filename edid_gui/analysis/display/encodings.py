"""The colour encodings and depths that the input takes."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.analysis.display.link import Interface, Link
from edid_gui.edid.base.parameters import BITS_PER_COLOUR, FEATURES, INPUT
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI, deep_colour_depths
from edid_gui.edid.cta.hdmi_forum import deep_colour_420_depths, forum_block
from edid_gui.edid.cta.video import MAP_420, VIDEO_420, vics_420
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.model import Field, Group, Mode, Node, Tree


class Encoding(StrEnum):
    RGB = "rgb"
    YCBCR444 = "ycbcr444"
    YCBCR422 = "ycbcr422"
    YCBCR420 = "ycbcr420"

    @property
    def label(self) -> str:
        return "RGB" if self is Encoding.RGB else f"YCbCr {':'.join(self[-3:])}"


class Support(NamedTuple):
    depths: tuple[int, ...]  # bits per colour, rising; none if the encoding is not taken
    node: Node | None  # what says whether the encoding is taken
    depth_node: Node | None  # what gives the depths


def encoding_support(tree: Tree, link: Link) -> dict[Encoding, Support]:
    interface, node = link.interface, link.node
    if interface is Interface.HDMI:
        return _hdmi_support(tree)
    video_input = tree.first(INPUT)
    most = BITS_PER_COLOUR.get(video_input.raw("depth") if video_input else 0, 8)
    depths = tuple(range(min(most, 8), most + 1, 2))
    depth_node = (video_input.get("depth") if video_input else None) or node
    support = {Encoding.RGB: Support(depths, node, depth_node)}
    for encoding in (Encoding.YCBCR444, Encoding.YCBCR422, Encoding.YCBCR420):
        taken, flag = _is_flagged(tree, encoding)
        # Only HDMI and DisplayPort can tell a display that the signal is not RGB.
        carried = interface is Interface.DISPLAYPORT or (interface is Interface.DIGITAL and _base_flag(tree, encoding))
        support[encoding] = Support(
            depths if taken and carried else (), flag if carried or not taken else node, depth_node
        )
    block = tree.first("displayid.interface.INTERFACE_FEATURES", "displayid.interface.INTERFACE")
    for key, listed in displayid.colour_depths(tree).items():
        merged = tuple(sorted({*listed, *support[Encoding(key)].depths}))
        section = block.get(key) if block else None
        support[Encoding(key)] = Support(merged, section, section)
    return support


def flag_420(mode: Mode) -> Node | None:
    """Find the flag that allows this mode in 4:2:0, on its DisplayID timing or on its block of formats."""
    groups = (group for group in (mode.node, mode.node.parent) if isinstance(group, Group) and group.parent)
    flags = (group.members.get(Encoding.YCBCR420) for group in groups)
    return next((flag for flag in flags if isinstance(flag, Field) and flag.value is True), None)


def _hdmi_support(tree: Tree) -> dict[Encoding, Support]:
    hdmi, forum = tree.find(HDMI)[0], forum_block(tree)
    deep = (8, *deep_colour_depths(tree))
    in_444 = hdmi.flag("deep_colour_444")
    depths = {
        Encoding.YCBCR444: (deep if in_444 else (8,), hdmi if in_444 else hdmi.get("deep_colour_444") or hdmi),
        Encoding.YCBCR422: ((8, 10, 12), hdmi),  # always sent as 12 bits, so it needs no deep colour
        Encoding.YCBCR420: ((8, *deep_colour_420_depths(tree)), forum or hdmi),
    }
    support = {Encoding.RGB: Support(deep, hdmi, hdmi)}
    for encoding, (bits, depth_node) in depths.items():
        taken, flag = _is_flagged(tree, encoding)
        support[encoding] = Support(bits if taken else (), flag, depth_node)
    return support


def _is_flagged(tree: Tree, encoding: Encoding) -> tuple[bool, Node | None]:
    if encoding is Encoding.YCBCR420:
        flagged = next(
            filter(None, (flag_420(mode) for mode in tree.modes if mode.origin in ("displayid", "ovt"))), None
        )
        return bool(vics_420(tree) or flagged), tree.first(VIDEO_420, MAP_420) or flagged
    flags = [flag for group in (*tree.find(CTA_BLOCK), *tree.find(FEATURES)) if (flag := group.field(encoding))]
    chosen = next((flag for flag in flags if flag.raw), next(iter(flags), None))
    return bool(chosen and chosen.raw), chosen


def _base_flag(tree: Tree, encoding: Encoding) -> bool:
    return any(features.flag(encoding) for features in tree.find(FEATURES))
