"""Setting several fields by their ids: all of them, or none."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.model import DerivedField, Field, Kind, Node, Role, Tree, ValueRefusedError
from edid_gui.editing.values import encode_value, misreading, same_field, settle, side_effects, with_bits
from edid_gui.errors import EdidError
from edid_gui.text import listing

_MOST_SUGGESTED = 4


class Assigned(NamedTuple):
    edid: Edid
    changes: list[str]  # "id: old → new", a line for each field
    notes: list[str]


def assign(edid: Edid, assignments: Iterable[tuple[str, str]]) -> Assigned:
    """Each id is looked up in the tree as the assignments before it left it."""
    current, written = edid, dict[tuple[str, int], tuple[Field, int]]()
    for field_id, value in assignments:
        field = _find_field(current, field_id)
        if (field_id, field.base) in written:
            raise EdidError(f"{field_id} is set twice; give it one value")
        try:
            raw = encode_value(field, value)
        except ValueRefusedError as refusal:
            raise ValueRefusedError(f"{field_id}: {str(refusal).removeprefix(f'{field.label}: ')}") from None
        written[field_id, field.base] = field, raw
        current = decode(with_bits(field, raw))
    settled = bytearray(settle(edid, current.dump))
    for field, raw in written.values():
        if field.spec.role is Role.CHECKSUM:  # one that was asked for stays, even if it is the old one
            field.spec.bits.write(settled, field.base, raw)
    after = decode(bytes(settled))
    changes = [_change(edid, field, raw, after) for field, raw in written.values()]
    return Assigned(after, changes, list(side_effects(edid, after)))


def _change(before: Tree, field: Field, raw: int, after: Tree) -> str:
    if problem := misreading(field, raw, after):
        raise ValueRefusedError(f"{field.id}: {problem}; set those in the same command")
    now, old = same_field(field, after), same_field(field, before) or field
    if now is None:
        text = field.spec.codec.text(raw, field.spec.bits.width)
        return f"{field.id}: {old.text} → {text} (these bytes are now read as something else, under other ids)"
    return f"{field.id}: {old.text} → {now.text}" + (" (no change)" if old.text == now.text else "")


def _find_field(tree: Tree, field_id: str) -> Field:
    node = tree.node(field_id)
    if isinstance(node, Field):
        return node
    if node is None:
        nearest = _nearest(tree, field_id)
        hint = f"the nearest are {listing(nearest)}" if nearest else "`edid-cli decode --json --fields` lists the ids"
        raise EdidError(f"this EDID has no field {field_id}; {hint}")
    if isinstance(node, DerivedField):
        sources = _some_fields(node.parent.children)
        raise EdidError(f"{field_id} is worked out from other fields and has no bits; set those, such as {sources}")
    raise EdidError(f"{field_id} is a group; set one of its fields, such as {_some_fields(node.walk())}")


def _some_fields(nodes: Iterable[Node]) -> str:
    usual = (node for node in nodes if isinstance(node, Field) and node.kind is Kind.VALUE)
    return listing([node.id for node in usual if node.spec.role is not Role.FRAMING][:_MOST_SUGGESTED], "its tag")


def _nearest(tree: Tree, typed: str) -> list[str]:
    """Ids that hold every word typed, and then those that are spelt most like it."""
    ids = [node.id for node in tree.walk() if isinstance(node, Field)]
    words = typed.lower().split(".")
    holding = [each for each in ids if all(word in each for word in words)]
    return (holding or difflib.get_close_matches(typed.lower(), ids, _MOST_SUGGESTED, cutoff=0.5))[:_MOST_SUGGESTED]
