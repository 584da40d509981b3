"""Setting one field."""

from edid_gui.edid.checksums import keep_checksums
from edid_gui.edid.model import Field, Value, ValueRefusedError


def set_field(field: Field, value: Value, *, mend_checksums: bool = True) -> bytes:
    """The whole dump with this field's bits changed, and the checksums that were right kept right."""
    dump, spec = field.parent.tree.dump, field.spec
    if str(value) == str(field.value):
        return dump  # text with odd padding has more than one spelling
    try:
        raw = spec.codec.encode(str(value), spec.bits.width)
    except ValueRefusedError as refusal:
        raise ValueRefusedError(f"{field.label}: {refusal}") from None
    patched = bytearray(dump)
    spec.bits.write(patched, field.base, raw)
    return keep_checksums(dump, bytes(patched)) if mend_checksums else bytes(patched)
