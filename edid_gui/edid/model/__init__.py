"""The field model: declarations (`Spec`, `Layout`, `Structure`) and the tree that reading them makes."""

from edid_gui.edid.model.bits import BitList, Bits, big_endian, little_endian
from edid_gui.edid.model.codecs import Bytes, Choice, Codec, Flag, Hex, Number, Text, Value, ValueRefusedError
from edid_gui.edid.model.layout import Layout, Section, flag, flag_set, when_complete
from edid_gui.edid.model.reader import Reader, Structure
from edid_gui.edid.model.roles import Fragment, Kind, Role
from edid_gui.edid.model.tree import (
    BLOCK_SIZE,
    HEADER,
    MAX_BLOCKS,
    Derived,
    DerivedField,
    Field,
    Group,
    GroupType,
    Mode,
    Node,
    Spec,
    Tree,
)

__all__ = [
    "BLOCK_SIZE", "HEADER", "MAX_BLOCKS", "BitList", "Bits", "Bytes", "Choice", "Codec", "Derived", "DerivedField",
    "Field", "Flag", "Fragment", "Group", "GroupType", "Hex", "Kind", "Layout", "Mode", "Node", "Number", "Reader",
    "Role", "Section", "Spec", "Structure", "Text", "Tree", "Value", "ValueRefusedError", "big_endian",
    "flag", "flag_set", "little_endian", "when_complete",
]  # fmt: skip
