"""The kind of input, and how fast a signal it takes."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.base.parameters import INPUT, is_displayport
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import (
    DEEP_DEPTHS,
    DSC_SLICES,
    FORUM_SCDB,
    FORUM_VSDB,
    FRL_LINKS,
    DscSlices,
    FrlLink,
    forum_block,
)
from edid_gui.edid.model import Field, Group, Node, Tree

SINGLE_LINK_MHZ = 165
"""The TMDS rate of single-link DVI, which every HDMI display takes without declaring it."""
HDMI_1_MHZ = 340
"""Above this TMDS rate the signal is scrambled, which takes SCDC."""
HDMI_2_MHZ = 600
"""Above this rate a signal needs FRL."""


class Interface(StrEnum):
    HDMI = "HDMI"
    DISPLAYPORT = "DisplayPort"
    DIGITAL = "digital (DVI or a panel's own link)"
    ANALOG = "analog"


class Dsc(NamedTuple):
    link: FrlLink | None
    slices: DscSlices | None
    depths: tuple[int, ...]  # bits a component
    native_420: bool
    max_chunk_bytes: int | None


class Link(NamedTuple):
    interface: Interface
    node: Node | None  # what tells the kind of input
    forum: Group | None  # the HDMI Forum block
    tmds_field: Field | None  # the field, in any HDMI block, with the highest TMDS rate
    frl: FrlLink | None
    dsc: Dsc | None

    @property
    def may_be_displayport(self) -> bool:
        """Many DisplayPort and eDP inputs say only that they are digital."""
        is_unnamed = isinstance(self.node, Group) and not self.node.raw("interface")
        return self.interface is Interface.DISPLAYPORT or (self.interface is Interface.DIGITAL and is_unnamed)

    @property
    def max_tmds_mhz(self) -> int | None:
        return round(self.tmds_field.number or 0) if self.tmds_field else None


def link_of(tree: Tree) -> Link:
    forum = forum_block(tree)
    rates = (field for block in tree.find(HDMI, FORUM_VSDB, FORUM_SCDB) if (field := block.field("max_tmds")))
    fastest = max((field for field in rates if field.raw), key=lambda field: field.raw, default=None)
    frl = FRL_LINKS.get(forum.raw("max_frl")) if forum else None
    return Link(*_interface(tree), forum, fastest, frl, _dsc(forum))


def _interface(tree: Tree) -> tuple[Interface, Node | None]:
    """A DisplayPort input may carry an HDMI block copied from its sibling, so the base block has the first word."""
    video_input, hdmi = tree.first(INPUT), tree.first(HDMI)
    if video_input and is_displayport(tree):
        return Interface.DISPLAYPORT, video_input.get("interface")
    if hdmi:
        return Interface.HDMI, hdmi
    return Interface.DIGITAL if not video_input or video_input.flag("digital") else Interface.ANALOG, video_input


def _dsc(forum: Group | None) -> Dsc | None:
    dsc = forum.group("dsc") if forum else None
    if not dsc or not dsc.flag("supported"):
        return None
    return Dsc(
        FRL_LINKS.get(dsc.raw("max_frl")),
        DSC_SLICES.get(min(dsc.raw("max_slices"), max(DSC_SLICES))),  # a later code promises at least as much
        (8, *(depth for depth in DEEP_DEPTHS if dsc.flag(f"depth_{depth}"))),
        dsc.flag("native_420"),
        dsc.integer("max_chunk_bytes") or None,
    )
