"""Setting fields in place."""

from collections.abc import Iterator

from edid_gui.edid.checksums import find_checksums, keep_checksums
from edid_gui.edid.model import BLOCK_SIZE, Field, Number, Tree, Value, ValueRefusedError
from edid_gui.edid.tail import keep_repeats
from edid_gui.text import first_few

WRONG_CHECKSUM_STAYS = "A checksum was already wrong and is left so; `edid-cli check` says what may be damaged."
_MOST_NAMED = 3


def encode_value(field: Field, value: Value) -> int:
    """Give the bits for a value as `Field.value` gives it or as a user types it."""
    codec, typed = field.spec.codec, str(value)
    if typed == str(field.value):
        return field.raw  # text with odd padding has more than one spelling
    if isinstance(codec, Number) and typed.strip() == "0" and 0 in codec.special and not (codec.offset or codec.curve):
        return 0  # people know "not given" as zero
    try:
        return codec.encode(typed, field.spec.bits.width)
    except ValueRefusedError as refusal:
        raise ValueRefusedError(f"{field.label}: {refusal}") from None


def set_field(field: Field, value: Value, *, mend_checksums: bool = True) -> bytes:
    """Give the dump with this field's bits changed, and the checksums that were right kept right."""
    tree = field.parent.tree
    return settle(tree, with_bits(field, encode_value(field, value)), mend_checksums=mend_checksums)


def with_bits(field: Field, raw: int) -> bytes:
    """Give the dump with nothing changed but this field's bits."""
    patched = bytearray(field.parent.tree.dump)
    field.spec.bits.write(patched, field.base, raw)
    return bytes(patched)


def settle(tree: Tree, edited: bytes, *, mend_checksums: bool = True) -> bytes:
    """Finish an edit in place: right checksums stay right, and a repeated tail stays a repeat."""
    return keep_repeats(tree, keep_checksums(tree.dump, edited) if mend_checksums else edited)


def keeps_wrong_checksum(before: Tree, after: Tree) -> bool:
    return all(any(not each.holds(tree.data) for each in find_checksums(tree.data)) for tree in (before, after))


def same_field(field: Field, after: Tree) -> Field | None:
    """Find a field after an edit in place. Give None if its id is gone, or has passed to other bytes."""
    now = after.node(field.id)
    return now if isinstance(now, Field) and now.base == field.base else None


def misreading(field: Field, raw: int, after: Tree) -> str | None:
    """Explain the problem if a field reads back as another value than the one that it was given."""
    now = same_field(field, after)
    codec, width = field.spec.codec, field.spec.bits.width
    if now and now.value != codec.value(raw, width):
        return f"{field.label} reads back as {now.text}, not {codec.text(raw, width)}, as its meaning depends on others"
    return None


def side_effects(before: Tree, after: Tree) -> Iterator[str]:
    """Describe what an edit in place did besides setting its fields, a sentence each."""
    old, new = ({node.id: node.label for node in tree.walk() if isinstance(node, Field)} for tree in (before, after))
    if old.keys() != new.keys():
        yield f"This changes how other bytes are read. Fields gone: {_only_in(old, new)}. New: {_only_in(new, old)}."
    was_wrong = {checksum for checksum in find_checksums(before.data) if not checksum.holds(before.data)}
    for checksum in find_checksums(after.data):
        if checksum not in was_wrong and not checksum.holds(after.data):
            owner = "DisplayID's checksum in" if checksum.inner else "The checksum of"
            yield f"{owner} block {checksum.offset // BLOCK_SIZE} is now wrong."


def _only_in(labels: dict[str, str], others: dict[str, str]) -> str:
    names = list(dict.fromkeys(label for field_id, label in labels.items() if field_id not in others))
    return first_few(names, _MOST_NAMED) or "none"
