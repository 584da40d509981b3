"""Recognises serial numbers that were overwritten by hand, as people do before they share a dump."""

import re

from edid_gui.analysis.wording import address, in_sentence
from edid_gui.edid.model import Field, Group, Role, Text, Tree

_ONE_CHARACTER = re.compile(rb"([\0\xff 0FXx*?#._-])\1*(?:\n.*| *|\0*)", re.DOTALL)
_PARTLY_MASKED = re.compile(rb"([Xx*?#])\1{3}|(?i:redact|remove|censor|delete|private|secret|anonym|blanked)")
_NOT_GIVEN = b"\1\1\1\1"  # what makers write for "no serial number"


def serial_fields(rows: Tree | Group) -> list[Field]:
    return [node for node in rows.walk() if isinstance(node, Field) and node.spec.role is Role.SERIAL]


def masked_serials(tree: Tree) -> list[Field]:
    """List the serial numbers that have a byte which the dump itself gave as unknown."""
    serials = serial_fields(tree) if tree.unknown else ()
    return [field for field in serials if tree.masks(field)]


def blanked_serials(block: Group) -> list[Field]:
    """List a block's serial numbers that look overwritten. A number that is zero counts only beside another sign."""
    blanked = [field for field in serial_fields(block) if _looks_blanked(field)]
    return blanked if any(field.raw or _is_text(field) for field in blanked) else []


def lone_zero_serial(block: Group) -> Field | None:
    """Give a base block's serial number if it is zero and there is no other."""
    serials = serial_fields(block) if block.is_base_block else []
    return serials[0] if len(serials) == 1 and not serials[0].raw else None


def serial_place(field: Field) -> str:
    return f"the {in_sentence(field.parent.label if _is_text(field) else field.label)} at {address(field.offset)}"


def _is_text(field: Field) -> bool:
    return isinstance(field.spec.codec, Text)


def _looks_blanked(field: Field) -> bool:
    data = field.raw_bytes
    if _is_text(field):
        return bool(_ONE_CHARACTER.fullmatch(data) or _PARTLY_MASKED.search(data))
    return len(set(data)) == 1 and data != _NOT_GIVEN
