"""The HDR static and dynamic metadata data blocks (CTA-861-H sections 7.5.13 and 7.5.14)."""

from functools import cache

from edid_gui.edid.cta.common import item_labels, read_sized_items, read_undocumented
from edid_gui.edid.cta.luminance import MAX_LUMINANCE, NITS, min_luminance
from edid_gui.edid.model import (
    Choice,
    Group,
    Layout,
    Number,
    Reader,
    Role,
    Spec,
    Structure,
    flag,
    flag_set,
    when_complete,
)
from edid_gui.text import listing

EOTFS = ("sdr", "hdr", "pq", "hlg")

_STATIC = Layout(
    flag_set(
        "eotfs",
        "Transfer functions",
        "The curves from signal to light (EOTFs) that the display takes.",
        flag("sdr", "SDR", "0[0]", "Traditional gamma in the standard luminance range."),
        flag("hdr", "HDR gamma", "0[1]", "Traditional gamma stretched over the display's whole range."),
        flag("pq", "PQ", "0[2]", "SMPTE ST 2084, the curve of HDR10. Sources offer HDR only with this."),
        flag("hlg", "HLG", "0[3]", "Hybrid log-gamma, the curve of HDR broadcasts."),
    ),
    flag("metadata_type_1", "Static metadata type 1", "1[0]", "Takes mastering display data, MaxCLL and MaxFALL."),
)


@cache
def _luminances(max_code: int) -> Layout:
    minimum = min_luminance(max_code)
    return Layout(
        Spec(
            "max_luminance",
            "Maximum luminance",
            "0",
            MAX_LUMINANCE,
            "The brightest highlight that content should have.",
        ),
        Spec("max_average", "Maximum frame average", "1", MAX_LUMINANCE, "The brightest that a whole frame should be."),
        Spec("min_luminance", "Minimum luminance", "2", minimum, "The darkest level; coded as a share of the maximum."),
    )


def _read_static(block: Reader) -> None:
    block.read(_STATIC)
    block.read(_luminances(block.peek()), optional=True)


def _describe_static(block: Group) -> str:
    peak = f"up to {block.integer('max_luminance')} {NITS}" if block.raw("max_luminance") else ""
    return listing([block.text_of("eotfs"), peak], "cut short")


HDR_STATIC = Structure(
    "hdr_static",
    "HDR static metadata data block",
    "The HDR curves that the display takes, and the luminance that it wants content to have.",
    _read_static,
    describe=_describe_static,
    once_only=True,
    template="e6 06 05 01 00 00 00",
)

_DYNAMIC_TYPES = Choice(
    {1: "SMPTE ST 2094-10", 2: "SL-HDR (ETSI TS 103 433)", 3: "H.265 colour remapping", 4: "SMPTE ST 2094-40"}
)
_DYNAMIC_TYPE = Layout(
    Spec("length", "Length", "0", Number("bytes"), "The bytes that follow in this entry.", role=Role.FRAMING),
    Spec("type", "Type", "2 1", _DYNAMIC_TYPES, "The kind of metadata.", role=Role.FRAMING),
)
_VERSION = Spec("version", "Version", "0[3:0]", Number(), "The version of this kind of metadata.")
_SL_HDR = (
    flag(f"sl_hdr{n}", f"SL-HDR{n}", f"0[{n + 3}]", f"Takes ETSI TS 103 433-{n} (from version 1).") for n in (1, 2, 3)
)
_SUPPORT_BY_TYPE = {1: Layout(_VERSION), 2: Layout(_VERSION, *_SL_HDR), 4: Layout(_VERSION)}


def _read_dynamic_type(item: Reader) -> None:
    item.read(_DYNAMIC_TYPE)
    if support := _SUPPORT_BY_TYPE.get(item.group.raw("type")):
        item.read(support, optional=True)
    read_undocumented(item)


def _describe_dynamic_type(item: Group) -> str:
    version = f"version {item.raw('version')}" if item.get("version") else ""
    return listing([version, *(field.label for field in item.set_flags())], "supported")


DYNAMIC_TYPE = Structure(
    "metadata",
    "Dynamic metadata type",
    "One kind of dynamic metadata that the display takes.",
    _read_dynamic_type,
    describe=when_complete(_describe_dynamic_type),
    title=lambda item: item.text_of("type") or "Dynamic metadata type",
)
HDR_DYNAMIC = Structure(
    "hdr_dynamic",
    "HDR dynamic metadata data block",
    "The kinds of scene-by-scene HDR metadata that the display takes.",
    lambda block: read_sized_items(block, DYNAMIC_TYPE, lambda rest: 1 + rest.peek()),
    describe=item_labels,
)
