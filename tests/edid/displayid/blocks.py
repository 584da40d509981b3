from edid_gui.analysis.edid import decode
from tests import build


def edid_with(tag, payload, options=0, version=0x20):
    payload = bytes.fromhex(payload) if isinstance(payload, str) else payload
    edid = decode(build.edid(build.displayid(build.displayid_block(tag, payload, options), version=version)))
    build.assert_sound_tree(edid)
    return edid


def block(tag, payload, options=0):
    """The decoded data block, from a payload in hex or bytes."""
    (found,) = edid_with(tag, payload, options).blocks[1].groups()
    return found


def modes(tag, payload, options=0):
    return [mode for mode in edid_with(tag, payload, options).modes if mode.origin == "displayid"]
