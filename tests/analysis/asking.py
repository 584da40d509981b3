"""Displays to ask about, and shorthand for asking."""

from edid_gui.analysis.edid import decode
from edid_gui.editing.advice import explain
from tests import build
from tests.build import data_block

UHD_60, UHD_120, EIGHT_K_60 = 97, 118, 199
WIDE_LIMITS = build.descriptor(0xFD, bytes([23, 144, 15, 255, 255, 0]) + b"\n      ")


def television(*vics, tmds=600, frl=0, deep=0x38, deep_420=0, dsc=b"", scdc=0x80, more=(), limits=WIDE_LIMITS):
    hdmi = data_block(3, bytes([0x03, 0x0C, 0, 0x10, 0, deep, min(tmds, 300) // 5]))
    forum = data_block(3, bytes([0xD8, 0x5D, 0xC4, 1, tmds // 5 if tmds > 340 else 0, scdc, frl << 4 | deep_420]) + dsc)
    return build.edid(
        build.cta(data_block(2, vics), hdmi, forum, *more, flags=0x30), descriptors=[build.DTD_1080P, limits]
    )


def fast_section():
    """A DisplayID extension with 2560×1440 at 144 Hz."""
    figures = (2560, 80, 8, 32, 1440, 103, 89, 8)
    timing = (586585).to_bytes(3, "little") + b"\4" + b"".join((each - 1).to_bytes(2, "little") for each in figures)
    return build.displayid(build.displayid_block(0x22, timing))


def spoilt(dump, offset):
    return dump[:offset] + bytes([dump[offset] ^ 1]) + dump[offset + 1 :]


def ask(dump, question, depth=None, encoding="rgb"):
    return explain(decode(dump), question, bpc=depth, format=encoding)


def said(explanation, outcome):
    return " ".join(reason.text for reason in explanation.reasons if reason.outcome is outcome)
