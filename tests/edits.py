"""A check that every field of a group can be edited."""

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import Field, Kind, Role
from edid_gui.editing.values import set_field


def assert_editable(group, donor):
    """Each value of `donor`, a group of the same kind, can be set in `group`, reads back and moves no other bit."""
    before = group.tree.dump
    for field in group.walk():
        other = donor.tree.node(field.id)
        if (
            not isinstance(field, Field)
            or field.kind is not Kind.VALUE
            or getattr(other, "spec", None) is not field.spec
        ):
            continue
        after = set_field(field, other.value, mend_checksums=False)
        masks = dict(field.bits)
        assert all((a ^ b) & ~masks.get(at, 0) == 0 for at, (a, b) in enumerate(zip(before, after, strict=True)))
        bits, codec = field.spec.bits, field.spec.codec
        assert codec.value(bits.read(after, field.base), bits.width) == other.value, field.id
        if field.spec.role is not Role.FRAMING:
            assert decode(after).node(field.id).value == other.value, field.id


def values(group, *keys):
    return [group.field(key).value for key in keys]
