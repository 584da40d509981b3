"""Decoding data blocks that a test spells out in hex."""

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import Field
from edid_gui.editing.values import set_field
from tests.build import assert_sound_tree, cta, data_block, edid

HDMI_OUI, FORUM_OUI, AMD_OUI, DOLBY_OUI = "030c00", "d85dc4", "1a0000", "46d000"


def block(tag, payload):
    return data_block(tag, bytes.fromhex(payload))


def extended(tag, payload=""):
    return block(7, f"{tag:02x}{payload}")


def video(*codes):
    return data_block(2, codes)


def decoded(*blocks, **options):
    tree = decode(edid(cta(*blocks, **options)))
    assert_sound_tree(tree)
    return tree


def read(first, *others):
    """The group of the first of these data blocks."""
    return decoded(first, *others).blocks[1].groups()[0]


def values(group, *keys):
    return [group.field(key).value for key in keys]


def flags(group):
    return {field.key for field in group.walk() if isinstance(field, Field) and field.value is True}


def rows(group):
    return [(child.label, child.text) for child in group.groups()]


def edited(group, key, value):
    """The same group after one of its fields is set."""
    return decode(set_field(group.field(key), value)).node(group.id)
