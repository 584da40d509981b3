"""Which bytes an edit or a newer capture changed. Bytes that were only pushed along by an insertion do not count."""

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import Node

ChangedBytes = dict[int, int | None]
"""Each changed byte's offset and its former value. That is None for a byte that is new or has moved."""


def changes_between(old: Edid, new: Edid) -> ChangedBytes:
    """Pair the parts as a comparison does. This takes about as long as decoding."""
    from edid_gui.analysis.diff import Comparison  # not needed to start

    comparison = Comparison(old, new)
    changes: ChangedBytes = {}
    for offset in comparison.byte_marks(1):
        changes[offset] = None
        for field, _ in new.owners(offset)[:1]:
            row = comparison.row_of(field, 1)
            if row and row.b is field and row.a and len(row.a.bits) == len(field.bits):
                former = old.data[row.a.offset + offset - field.offset]
                changes[offset] = None if former == new.data[offset] else former
    for place, byte in enumerate(new.tail):  # a comparison covers only the declared blocks
        was = old.tail[place] if place < len(old.tail) else None
        if was != byte:
            changes[len(new.data) + place] = was
    return changes


def changes_after_typing(changes: ChangedBytes, before: bytes, after: bytes) -> ChangedBytes:
    """Update the changes without pairing again. Typing moves nothing, so the old pairing still holds."""
    changes = dict(changes)
    for offset, (was, byte) in enumerate(zip(before, after, strict=False)):
        if was != byte and changes.setdefault(offset, was) == byte:
            del changes[offset]
    return changes


def is_changed(node: Node, dump: bytes, changes: ChangedBytes) -> bool:
    """Tell whether any of a row's own bits differ. Fields can share a byte."""
    return bool(changes) and any(
        offset in changes and ((former := changes[offset]) is None or (former ^ dump[offset]) & mask)
        for offset, mask in node.bits
    )
