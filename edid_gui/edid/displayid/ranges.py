"""DisplayID 1.3's timing range limits, and DisplayID 2's dynamic timing range and adaptive sync blocks."""

from edid_gui.edid.displayid.codecs import CLOCK_1_KHZ, CLOCK_10_KHZ
from edid_gui.edid.displayid.data_block import data_block, extra_bytes, options
from edid_gui.edid.model import Choice, Flag, Group, Layout, Number, Spec, Structure, flag, when_complete
from edid_gui.text import listing

_HERTZ = Number("Hz")


def _clocks(codec: Number) -> tuple[Spec, Spec]:
    return (
        Spec("min_clock", "Lowest pixel clock", "2 1 0", codec, "The slowest clock that the display follows."),
        Spec("max_clock", "Highest pixel clock", "5 4 3", codec, "The fastest clock that the display follows."),
    )


def _rates(low_bits: str, high_bits: str, high_codec: Number = _HERTZ) -> tuple[Spec, Spec]:
    return (
        Spec("v_min", "Lowest refresh rate", low_bits, _HERTZ, "The slowest vertical rate."),
        Spec("v_max", "Highest refresh rate", high_bits, high_codec, "The fastest vertical rate."),
    )


def _describe_rates(group: Group) -> str:
    return f"{group.integer('v_min')}–{group.text_of('v_max')}"


def _describe_limits(block: Group) -> str:
    return f"{_describe_rates(block)}, up to {block.text_of('max_clock')}"


TIMING_RANGE = data_block(
    "range_limits",
    "Timing range limits",
    "The clocks, rates and blanking that the display can follow.",
    Layout(
        *_clocks(CLOCK_10_KHZ),
        Spec("h_min", "Lowest line rate", "6", Number("kHz"), "The slowest horizontal rate."),
        Spec("h_max", "Highest line rate", "7", Number("kHz"), "The fastest horizontal rate."),
        Spec("min_h_blank", "Least horizontal blanking", "9 8", Number("pixels"), "The shortest gap between lines."),
        *_rates("10", "11"),
        Spec("min_v_blank", "Least vertical blanking", "13 12", Number("lines"), "The shortest gap between frames."),
        flag("interlaced", "Interlaced", "14[7]", "Takes interlaced modes in this range."),
        flag("cvt", "CVT", "14[6]", "Takes CVT modes with standard blanking."),
        flag("cvt_reduced", "CVT reduced blanking", "14[5]", "Takes CVT modes with reduced blanking."),
        flag("discrete", "Discrete frequencies", "14[4]", "Takes only the listed modes, not all that lie in range."),
    ),
    describe=_describe_limits,
    template="09 00 0f c30900 674200 1e 50 5000 32 3c 0600 10",
)

_SEAMLESS = flag("seamless", "Seamless change", "8[7]", "The frame's length may change with no break in the picture.")
_DYNAMIC_0, _DYNAMIC_1 = (Layout(*_clocks(CLOCK_1_KHZ), *_rates("6", high), _SEAMLESS) for high in ("7", "8[1:0] 7"))
DYNAMIC_RANGE = data_block(
    "dynamic_range",
    "Dynamic timing range",
    "The refresh rates between which a source may vary the vertical front porch.",
    lambda block: block.read(_DYNAMIC_1 if block.group.raw("revision") else _DYNAMIC_0),
    describe=_describe_limits,
    template="25 01 09 134402 134402 30 3c 80",
)

_DURATION = Number("ms", divisor=4, special={0: "no limit"})
_KINDS = Choice(["fixed average rate", "fixed average or adaptive rate"])
_ADAPTIVE = Layout(
    flag("native", "Native range", "0[0]", "The panel itself covers this range, with no frame buffer's help."),
    flag("smooth_increase", "Increase without jitter", "0[1]", "Lengthening frames within the limit causes no jitter."),
    Spec("kind", "Operation", "0[3:2]", _KINDS, "Whether each frame may take as long as it needs, as games want."),
    Spec("no_seamless", "Seamless transition", "0[4]", Flag("not supported", "supported"), "Changes without a break."),
    flag("smooth_decrease", "Decrease without jitter", "0[5]", "Shortening frames within the limit causes no jitter."),
    Spec("max_increase", "Greatest increase", "1", _DURATION, "How much longer than the last a frame may be."),
    *_rates("2", "4[1:0] 3", Number("Hz", offset=1)),
    Spec("max_decrease", "Greatest decrease", "5", _DURATION, "How much shorter than the last a frame may be."),
)
ADAPTIVE_SYNC_RANGE = Structure(
    "range",
    "Range",
    "One span of refresh rates. A source uses the one that suits its mode.",
    _ADAPTIVE,
    describe=when_complete(_describe_rates),
)
ADAPTIVE_SYNC = data_block(
    "adaptive_sync",
    "Adaptive sync",
    "The variable refresh rate ranges of a DisplayPort input.",
    lambda block: block.fill(ADAPTIVE_SYNC_RANGE, block.group.integer("item_size") or _ADAPTIVE.size),
    options=options(extra_bytes(_ADAPTIVE.size)),
    describe=lambda block: listing(item.text for item in block.groups()),
    template="2b 00 06 05 00 30 3b 00 00",
)
