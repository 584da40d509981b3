"""Lists the fields that a short CTA-861 data block would have if it were longer."""

from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.cta.video import MAP_420, svds
from edid_gui.edid.model import Field, Group, Kind, Role
from edid_gui.editing.drafting.movable_rows import is_list
from edid_gui.editing.drafting.splicing import bytes_lacking, zero_extended


def absent_fields(block: Group) -> dict[str, Field]:
    """Give each id that `assign` lengthens this block for, with that field as a zeroed copy of the block has it."""
    if not (is_data_block(block) and block.complete) or is_list(block):
        return {}
    copy = zero_extended(block, MAX_PAYLOAD - block.raw("length"))
    fields_of_copy = (node for node in copy.walk() if isinstance(node, Field))
    values = [field for field in fields_of_copy if field.kind is Kind.VALUE and field.spec.role is not Role.FRAMING]
    if block.structure is MAP_420:  # it has a bit for each entry of the video list, and no more
        values = values[: len(svds(block.tree))]
    fields = {node.id.removeprefix(f"{copy.id}."): node for node in values}
    return {
        f"{block.id}.{key}": field for key, field in fields.items() if not block.get(key) and bytes_lacking(block, key)
    }
