"""Timings that the CVT formula makes from a size and a rate: DisplayID types III, V, IX and X.

CTA-861 borrows type X.
"""

from functools import cache

from edid_gui.edid.displayid.codecs import LINES_LESS_1, PIXELS_LESS_1
from edid_gui.edid.displayid.data_block import data_block, extra_bytes, options
from edid_gui.edid.displayid.timing_lists import (
    ASPECTS,
    aspect,
    describe_timings,
    interlaced,
    preferred,
    stereo,
    timing_item,
    ycbcr420,
)
from edid_gui.edid.model import Choice, Flag, Group, Layout, Number, Reader, Role, Spec, flag
from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.edid.timing.timing import Timing

_HELP = "A size and a rate, from which the CVT formula gives the timing."
_FORMULAS = ["CVT", "CVT reduced blanking", "CVT reduced blanking v2", "CVT reduced blanking v3"]


def _formula(bits: str, names: list[str], role: Role = Role.CONTENT) -> Spec:
    return Spec("formula", "Formula", bits, Choice(names), "How the blanking is worked out.", role=role)


def _width(bits: str, codec: Number = PIXELS_LESS_1) -> Spec:
    return Spec("h_active", "Horizontal active", bits, codec, "Visible pixels in a line.")


def _height(bits: str) -> Spec:
    return Spec("v_active", "Vertical active", bits, LINES_LESS_1, "Visible lines in a frame.")


def _rate(bits: str) -> Spec:
    return Spec("rate", "Refresh rate", bits, Number("Hz", offset=1), "The nominal rate that the formula aims at.")


def _video_rate(bits: str) -> Spec:
    return flag("video_rate", "1000/1001 rate", bits, "The display takes the rate × 1000/1001, as NTSC video needs.")


def _size_and_rate(item: Group) -> tuple[int, int, int]:
    return item.integer("h_active"), item.integer("v_active"), item.integer("rate")


def _type_3_timing(item: Group) -> Timing | None:
    if item.raw("aspect") >= len(ASPECTS) or item.raw("formula") > 1:
        return None
    across, down = ASPECTS[item.raw("aspect")]
    width = item.integer("h_active")
    formula = cvt_reduced if item.raw("formula") else cvt
    return formula(width, width * down // across, item.integer("rate"), interlaced=item.flag("interlaced"))


_TYPE_3 = Layout(
    preferred("0[7]"),
    _formula("0[6:4]", _FORMULAS[:2]),
    aspect("0[3:0]"),
    _width("1", Number("pixels", 8, 1)),
    interlaced("2[7]"),
    _rate("2[6:0]"),
)
TYPE_3_TIMING = timing_item("III", _HELP, _TYPE_3, _type_3_timing)
TYPE_3_TIMINGS = data_block(
    "type3",
    "Type III short timings",
    "CVT modes in 3 bytes each: width, shape and rate.",
    lambda block: block.fill(TYPE_3_TIMING, _TYPE_3.size),
    describe=describe_timings,
)

_TYPE_5 = Layout(
    preferred("0[7]"),
    stereo("0[6:5]"),
    _video_rate("0[4]"),
    _formula("0[1:0]", [_FORMULAS[2], "custom reduced blanking"]),
    _width("3 2"),
    _height("5 4"),
    _rate("6"),
)
TYPE_5_TIMING = timing_item(
    "V", _HELP, _TYPE_5, lambda item: cvt_reduced(*_size_and_rate(item), 2) if item.raw("formula") < 2 else None
)
TYPE_5_TIMINGS = data_block(
    "type5",
    "Type V short timings",
    "CVT modes with reduced blanking v2, in 7 bytes each.",
    lambda block: block.fill(TYPE_5_TIMING, _TYPE_5.size),
    describe=describe_timings,
)


def _type_9_timing(item: Group) -> Timing | None:
    version = item.raw("formula")
    if version > 2:
        return None
    return cvt_reduced(*_size_and_rate(item), version) if version else cvt(*_size_and_rate(item))


_TYPE_9 = Layout(
    stereo("0[6:5]"), _video_rate("0[4]"), _formula("0[2:0]", _FORMULAS[:3]), _width("2 1"), _height("4 3"), _rate("5")
)
TYPE_9_TIMING = timing_item("IX", _HELP, _TYPE_9, _type_9_timing)
TYPE_9_TIMINGS = data_block(
    "type9",
    "Type IX formula timings",
    "CVT modes in 6 bytes each.",
    lambda block: block.fill(TYPE_9_TIMING, _TYPE_9.size),
    describe=describe_timings,
)

_TYPE_10_SIZE = 6
_WIDE_BLANK_STEPS = (0, 8, 16, 24, 32, 40, -8, -16)


def _version_3_fields(size: int, wide_blank: bool, short_blank: bool) -> list[Spec]:
    """Declare those options of reduced blanking v3 that fit into an entry of `size` bytes."""
    h_step = Number("pixels", curve=_WIDE_BLANK_STEPS.__getitem__) if wide_blank else Number("pixels", 8)
    v_step = Number("µs", 20 if short_blank else 35)
    h_base, v_base = Flag("160 pixels", "80 pixels"), Flag("300 µs", "460 µs")
    specs = (
        Spec("wide_blank", "Horizontal blanking", "0[4]", h_base, "The blanking before any adjustment."),
        flag("early_vsync", "Early vertical sync", "0[3]", "The sync pulse comes near the middle of the blanking."),
        Spec("h_blank_delta", "Horizontal blanking adjustment", "6[4:2]", h_step, "Added to the horizontal blanking."),
        Spec("v_blank_extra", "Extra vertical blanking", "6[7:5]", v_step, "Added to the least vertical blanking."),
        Spec("short_blank", "Least vertical blanking", "7[0]", v_base, "The blanking time before any is added."),
    )
    return [spec for spec in specs if spec.bits.end <= size]


@cache
def _type_10_layout(size: int, version: int, wide_blank: bool, short_blank: bool) -> Layout:
    by_version = {2: [_video_rate("0[4]")], 3: _version_3_fields(size, wide_blank, short_blank)}
    return Layout(
        ycbcr420("0[7]"),
        stereo("0[6:5]"),
        _formula("0[2:0]", _FORMULAS, Role.FRAMING),
        _width("2 1"),
        _height("4 3"),
        _rate("5" if size == _TYPE_10_SIZE else "6[1:0] 5"),
        *by_version.get(version, ()),
        size=size,
    )


def _read_type_10_timing(item: Reader) -> None:
    size = min(max(item.size, _TYPE_10_SIZE), 8)
    item.read(_type_10_layout(size, item.peek() & 7, bool(item.peek() & 0x10), bool(item.peek(7) & 1)))


def _type_10_timing(item: Group) -> Timing | None:
    version = item.raw("formula")
    if version == 2:
        return cvt_reduced(*_size_and_rate(item), 2, video_rate=item.flag("video_rate"))
    if version != 3:
        return _type_9_timing(item)
    return cvt_reduced(
        *_size_and_rate(item),
        3,
        h_blank=(160 if item.flag("wide_blank") else 80) + item.integer("h_blank_delta"),
        v_blank_us=(300 if item.flag("short_blank") else 460) + item.integer("v_blank_extra"),
        early_vsync=item.flag("early_vsync"),
    )


def read_type_10_timings(block: Reader) -> None:
    """Read the rest of a block that has read `TYPE_10_OPTIONS`."""
    block.fill(TYPE_10_TIMING, block.group.integer("item_size") or _TYPE_10_SIZE)


TYPE_10_OPTIONS = options(extra_bytes(_TYPE_10_SIZE))
TYPE_10_TIMING = timing_item("X", _HELP, _read_type_10_timing, _type_10_timing)
TYPE_10_TIMINGS = data_block(
    "type10",
    "Type X formula timings",
    "CVT modes in 6 to 8 bytes each, up to reduced blanking v3 and 1024 Hz.",
    read_type_10_timings,
    options=TYPE_10_OPTIONS,
    describe=describe_timings,
)
