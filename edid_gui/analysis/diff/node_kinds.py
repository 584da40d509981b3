"""Classifies the nodes of a tree for comparing, by their declarations."""

from collections.abc import Hashable
from typing import TypeGuard

from edid_gui.edid.base.descriptors import DUMMY, EMPTY
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.model import Field, Group, Kind, Mode, Node, Number, Role, Section

_SELECTORS = ("tag", "extended_tag", "oui")
_EDITIONS = ("version", "revision", "edition")
_BLOCK_COUNTS = ("extensions", "extension_count")
_IDENTITY_ROLES = (Role.SERIAL, Role.DATE, Role.CHECKSUM)


def is_part(node: Node | None) -> TypeGuard[Group]:
    """Tell whether this is a block, descriptor or list item: a run of bytes that could stand somewhere else."""
    return isinstance(node, Group) and not isinstance(node.structure, Section)


def parts_of(group: Group) -> list[Group]:
    return [child for child in group.members.values() if is_part(child)]


def fields_of(node: Node) -> list[Field]:
    return [each for each in node.walk() if isinstance(each, Field)]


def offset_in_parent(part: Group) -> int:
    return part.start - (part.parent.start if part.parent else 0)


def kind_of(part: Group) -> tuple[str, str]:
    """Give a part's kind. Structures that are declared twice, for two places or two revisions, share one."""
    return part.structure.key, part.structure.label


def mode_of(part: Group) -> Mode | None:
    """Give the mode that this part declares as a whole, as a DTD or a VIC does."""
    modes = part.structure.modes(part) if part.structure.modes else ()
    return next((mode for mode in modes if mode.node is part), None)


def is_mode_bit(field: Field) -> bool:
    """Tell whether this is a flag that is set and so declares a mode."""
    modes = field.parent.structure.modes
    return bool(modes and any(mode.node is field for mode in modes(field.parent)))


def is_vacant(node: Node | None) -> bool:
    """Tell whether this only keeps a slot free: a dummy descriptor, or 00 or 01 in place of a mode."""
    if not isinstance(node, Group):
        return False
    if node.structure in (DUMMY, EMPTY):
        return True
    modes = node.structure.modes
    return bool(modes and node.ordinal and not node.data.strip(b"\0\1") and not any(modes(node)))


def selectors_of(part: Group) -> Hashable:
    """Give the tags and the OUI, which tell apart the parts whose layouts are unknown."""
    return tuple(part.raw(key) for key in _SELECTORS)


def is_length_or_count(field: Field) -> bool:
    """Tell whether this gives the length, number or presence of other things in its part."""
    if field.spec.role is not Role.FRAMING or field.key in _EDITIONS:
        return False
    return type(field.spec.codec) is Number or field.key.endswith("_present")


def counts_blocks(field: Field) -> bool:
    is_map_entry = field.parent.structure is BLOCK_MAP and field.spec.role is Role.FRAMING
    return is_map_entry or field.key in _BLOCK_COUNTS


def is_filler(field: Field) -> bool:
    return field.kind in (Kind.PADDING, Kind.RESERVED)


def is_identity(node: Node) -> bool:
    """Tell whether this holds nothing but serial numbers, dates and checksums."""
    if isinstance(node, Field):
        return node.spec.role in _IDENTITY_ROLES
    roles = {field.spec.role for field in fields_of(node) if not is_filler(field)} - {Role.FRAMING, Role.CHECKSUM}
    return bool(roles) and roles.issubset(_IDENTITY_ROLES)
