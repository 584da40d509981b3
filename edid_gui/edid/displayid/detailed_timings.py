"""Timings that are given figure by figure: DisplayID types I (1.3 section 4.4.1), II, VI and VII.

CTA-861 borrows type VII.
"""

from edid_gui.edid.displayid.codecs import CLOCK_1_KHZ, CLOCK_10_KHZ, LINES_LESS_1, PIXELS_LESS_1
from edid_gui.edid.displayid.data_block import data_block, extra_bytes, options
from edid_gui.edid.displayid.timing_lists import (
    aspect,
    describe_timings,
    exact_refresh,
    interlaced,
    preferred,
    stereo,
    timing_item,
    ycbcr420,
)
from edid_gui.edid.dtd import POLARITY
from edid_gui.edid.model import Derived, Flag, Group, Layout, Number, Reader, Role, Spec, flag
from edid_gui.edid.timing.timing import Timing

_HELP = "One mode, given figure by figure."


def detailed_timing(item: Group) -> Timing:
    """Give the timing of a complete entry of any type. Unlike a DTD's, its vertical figures count a frame."""
    figure = item.integer
    fields = 1 + item.flag("interlaced")
    h_front, h_sync = figure("h_front"), figure("h_sync")
    v_front, v_sync, v_blank = figure("v_front") // fields, figure("v_sync") // fields, figure("v_blank")
    return Timing(
        figure("h_active"),
        figure("v_active"),
        round((item.number("pixel_clock") or 0) * 1_000_000),
        h_front,
        h_sync,
        figure("h_blank") - h_front - h_sync,
        v_front,
        v_sync,
        v_blank // fields - v_front - v_sync,
        fields == 2,
        item.flag("h_polarity"),
        item.flag("v_polarity"),
        half_line=fields == 1 or v_blank % 2 == 1,
    )


def _clock(bits: str, codec: Number) -> tuple[Spec, Derived]:
    help = "Pixels a second, blanking included."
    return Spec("pixel_clock", "Pixel clock", bits, codec, help), exact_refresh(detailed_timing)


def _axis(
    axis: str, codec: Number, active: str, blank: str, front: str, sync: str, polarity: str
) -> tuple[Spec | Derived, ...]:
    name, span = ("Horizontal", "line") if axis == "h" else ("Vertical", "frame")

    def back(item: Group) -> str:
        rest = item.integer(f"{axis}_blank") - item.integer(f"{axis}_front") - item.integer(f"{axis}_sync")
        return f"{rest} {codec.unit}"

    def total(item: Group) -> str:
        return f"{item.integer(f'{axis}_active') + item.integer(f'{axis}_blank')} {codec.unit}"

    return (
        Spec(f"{axis}_active", f"{name} active", active, codec, f"Visible {codec.unit} in a {span}."),
        Spec(f"{axis}_blank", f"{name} blanking", blank, codec, "Front porch, sync and back porch."),
        Spec(f"{axis}_front", f"{name} front porch", front, codec, "From the picture's edge to the sync pulse."),
        Spec(f"{axis}_sync", f"{name} sync", sync, codec, "The length of the sync pulse."),
        Derived(f"{axis}_back", f"{name} back porch", back, "The rest of the blanking."),
        Derived(f"{axis}_total", f"{name} total", total, "Active plus blanking."),
        Spec(f"{axis}_polarity", f"{name} sync polarity", polarity, POLARITY, "The level during the sync pulse."),
    )


def _twenty_bytes(clock: Number, top_flag: Spec) -> Layout:
    return Layout(
        *_clock("2 1 0", clock),
        top_flag,
        stereo("3[6:5]"),
        interlaced("3[4]"),
        aspect("3[3:0]"),
        *_axis("h", PIXELS_LESS_1, "5 4", "7 6", "9[6:0] 8", "11 10", "9[7]"),
        *_axis("v", LINES_LESS_1, "13 12", "15 14", "17[6:0] 16", "19 18", "17[7]"),
    )


TYPE_1_TIMING = timing_item("I", _HELP, _twenty_bytes(CLOCK_10_KHZ, preferred("3[7]")), detailed_timing)
TYPE_1_TIMINGS = data_block(
    "type1",
    "Type I detailed timings",
    "Modes in 20 bytes each, with clocks beyond a DTD's 655.35 MHz. High refresh rates are often only here.",
    lambda block: block.fill(TYPE_1_TIMING, 20),
    describe=describe_timings,
)

_TYPE_2 = Layout(
    *_clock("2 1 0", CLOCK_10_KHZ),
    preferred("3[7]"),
    stereo("3[6:5]"),
    interlaced("3[4]"),
    *_axis("h", Number("pixels", 8, 1), "5[0] 4", "5[7:1]", "6[7:4]", "6[3:0]", "3[3]"),
    *_axis("v", LINES_LESS_1, "8[3:0] 7", "9", "10[7:4]", "10[3:0]", "3[2]"),
)
TYPE_2_TIMING = timing_item("II", _HELP, _TYPE_2, detailed_timing)
TYPE_2_TIMINGS = data_block(
    "type2",
    "Type II detailed timings",
    "Modes in 11 bytes each, with horizontal figures in steps of 8 pixels.",
    lambda block: block.fill(TYPE_2_TIMING, _TYPE_2.size),
    describe=describe_timings,
)


def _image_size(item: Group) -> str:
    height = item.integer("size_base") * item.integer("size_multiplier")
    return f"{height * (item.number('aspect_multiplier') or 0):.0f} × {height} mm"


_TYPE_6 = Layout(
    *_clock("2[5:0] 1 0", CLOCK_1_KHZ),
    preferred("2[7]"),
    Spec("has_size", "Image size follows", "2[6]", Flag(), "Three more bytes follow.", role=Role.FRAMING),
    *_axis("h", PIXELS_LESS_1, "4[5:0] 3", "9[3:0] 7", "9[7:4] 8", "10", "4[7]"),
    *_axis("v", LINES_LESS_1, "6[5:0] 5", "11", "12", "13[3:0]", "6[7]"),
    interlaced("13[7]"),
    stereo("13[6:5]"),
)
_TYPE_6_SIZE = Layout(
    Spec("aspect_multiplier", "Aspect ratio", "0", Number(scale=3, divisor=256), "Width divided by height."),
    Spec("size_base", "Image height base", "2[3:0] 1", Number("mm", offset=1), "The height before it is multiplied."),
    Spec("size_multiplier", "Size multiplier", "2[7:4]", Number(offset=1), "Multiplies the height base."),
    Derived("image_size", "Image size", _image_size, "The picture's size in this mode."),
)


def _read_type_6_timing(item: Reader) -> None:
    item.read(_TYPE_6)
    if item.group.flag("has_size"):
        item.read(_TYPE_6_SIZE)


def _read_type_6_timings(block: Reader) -> None:
    ordinal = 0
    while block.remaining:
        ordinal += 1
        block.enter(TYPE_6_TIMING, _TYPE_6.size + (_TYPE_6_SIZE.size if block.peek(2) & 0x40 else 0), ordinal=ordinal)


TYPE_6_TIMING = timing_item("VI", _HELP, _read_type_6_timing, detailed_timing)
TYPE_6_TIMINGS = data_block(
    "type6",
    "Type VI detailed timings",
    "Modes in 14 bytes each, or 17 with an image size.",
    _read_type_6_timings,
    describe=describe_timings,
)

_TYPE_7 = _twenty_bytes(CLOCK_1_KHZ, preferred("3[7]"))
_TYPE_7_REVISION_2 = _twenty_bytes(CLOCK_1_KHZ, ycbcr420("3[7]"))
TYPE_7_OPTIONS = options(
    flag("dsc_passthrough", "DSC pass-through", "0[3]", "These modes may pass through compressed (from revision 1)."),
    extra_bytes(_TYPE_7.size),
)


def _read_type_7_timing(item: Reader) -> None:
    block = item.group.parent
    item.read(_TYPE_7_REVISION_2 if block and block.raw("revision") >= 2 else _TYPE_7)


def read_type_7_timings(block: Reader) -> None:
    """Read the rest of a block that has read `TYPE_7_OPTIONS`."""
    block.fill(TYPE_7_TIMING, block.group.integer("item_size") or _TYPE_7.size)


TYPE_7_TIMING = timing_item("VII", _HELP, _read_type_7_timing, detailed_timing)
TYPE_7_TIMINGS = data_block(
    "type7",
    "Type VII detailed timings",
    "Modes in 20 bytes each, with the clock in steps of 1 kHz. High refresh rates are often only here.",
    read_type_7_timings,
    options=TYPE_7_OPTIONS,
    describe=describe_timings,
)

DETAILED_TIMINGS = (TYPE_1_TIMING, TYPE_2_TIMING, TYPE_6_TIMING, TYPE_7_TIMING)
"""The entries that `detailed_timing` reads."""
