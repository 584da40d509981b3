"""Data blocks for the comparison tests, and a comparison in brief."""

from edid_gui.analysis.diff import Comparison
from edid_gui.analysis.edid import decode
from tests.build import data_block

AUDIO = data_block(1, [0x09, 0x07, 0x07])
SPEAKERS = data_block(4, [0x01, 0, 0])
HDR = data_block(7, [0x06, 0x05, 0x01])
DTD_720P = bytes.fromhex("011d007251d01e206e285500132b2100001e")


def video(*vics):
    return data_block(2, vics)


def video_420(*vics):
    return data_block(7, [0x0E, *vics])


def map_420(*bitmap):
    return data_block(7, [0x0F, *bitmap])


def hdmi(*rest):
    return data_block(3, [0x03, 0x0C, 0x00, 0x10, 0x00, *rest])


def compare(a, b, **options):
    return Comparison(decode(a), decode(b), **options)


def changes(a, b, **options):
    """Each change's kind and field id, which is B's where B has the thing."""
    return [(change.kind, change.row.node.id) for change in compare(a, b, **options).changes]
