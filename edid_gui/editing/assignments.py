"""Sets several fields by their ids: all of them, or none."""

import difflib
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.cta.collection import data_blocks
from edid_gui.edid.model import DerivedField, Field, Group, Kind, Node, Role, Tree, ValueRefusedError
from edid_gui.editing.drafting.splicing import bytes_lacking, lengthen_to
from edid_gui.editing.perform import NoRoomError, perform
from edid_gui.editing.values import encode_value, misreading, same_field, settle, side_effects, with_bits
from edid_gui.errors import EdidError
from edid_gui.text import listing, plural

_MOST_SUGGESTED = 4
_Written = dict[tuple[str, int], tuple[Field, int]]  # by id and place: the field, and the bits that it was given


class Assigned(NamedTuple):
    edid: Edid
    changes: list[str]  # "id: old → new", a line for each field
    notes: list[str]


def assign(edid: Edid, assignments: Iterable[tuple[str, str]]) -> Assigned:
    """Set fields by their ids. Each id is looked up in the tree as the assignments before it left it."""
    done, current, written = Assigned(edid, [], []), edid, _Written()
    earlier_ids = set[str]()
    for field_id, value in assignments:
        if _short_block(current, field_id):
            # Lengthening moves bytes, so what has been set up to here is finished first.
            earlier_ids |= {each for each, _ in written}
            done = _lengthened(_finished(done, current, written), field_id)
            current, written = done.edid, _Written()
        field = _find_field(current, field_id)
        if (field_id, field.base) in written or field_id in earlier_ids:
            raise EdidError(f"{field_id} is set twice; give it one value")
        try:
            raw = encode_value(field, value)
        except ValueRefusedError as refusal:
            raise ValueRefusedError(f"{field_id}: {str(refusal).removeprefix(f'{field.label}: ')}") from None
        written[field_id, field.base] = field, raw
        current = decode(with_bits(field, raw))
    return _finished(done, current, written)


def _finished(done: Assigned, current: Edid, written: _Written) -> Assigned:
    """Mend the checksums of `current`, and add the report on its fields to what was done before."""
    before = done.edid
    settled = bytearray(settle(before, current.dump))
    for field, raw in written.values():
        if field.spec.role is Role.CHECKSUM:  # one that was asked for stays, even if it is the old one
            field.spec.bits.write(settled, field.base, raw)
    after = decode(bytes(settled))
    changes = [_change(before, field, raw, after) for field, raw in written.values()]
    return Assigned(after, done.changes + changes, [*done.notes, *side_effects(before, after)])


def _short_block(tree: Tree, field_id: str) -> Group | None:
    """Find the data block that would have this field if it were longer."""
    if tree.node(field_id):
        return None
    holders = (block for block in data_blocks(tree) if field_id.startswith(f"{block.id}."))
    return next((block for block in holders if bytes_lacking(block, field_id.removeprefix(f"{block.id}."))), None)


def _lengthened(done: Assigned, field_id: str) -> Assigned:
    block = _short_block(done.edid, field_id)
    if not block:
        return done
    key = field_id.removeprefix(f"{block.id}.")
    try:
        edit = perform(done.edid, "", partial(lengthen_to, group=block, key=key))
    except NoRoomError as full:
        raise EdidError(f"{field_id} lies past the end of its block: {full.cause}; remove something first") from None
    note = f"{block.label} is lengthened by {plural(bytes_lacking(block, key) or 0, 'byte')} to hold {field_id}."
    return Assigned(decode(edit.dump), done.changes, [*done.notes, note, *edit.notes])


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
    """List the ids that hold every word typed, or else those that are spelt most like it."""
    ids = [node.id for node in tree.walk() if isinstance(node, Field)]
    words = typed.lower().split(".")
    holding = [each for each in ids if all(word in each for word in words)]
    return (holding or difflib.get_close_matches(typed.lower(), ids, _MOST_SUGGESTED, cutoff=0.5))[:_MOST_SUGGESTED]
