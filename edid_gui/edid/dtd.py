"""The 18-byte detailed timing descriptor (E-EDID 1.4 section 3.10.2)."""

from collections.abc import Iterator

from edid_gui.edid.base.panels import SLOTS, is_spwg
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import Choice, Derived, Flag, Group, Layout, Mode, Number, Reader, Spec, Structure, flag
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

MIN_CLOCK_HZ = 10_000_000
"""Below this clock most descriptors are filler, so one is a mode only if its raster and rate are plausible."""
_SMALLEST_SIDE = 32
_SLOWEST_HZ, _FASTEST_HZ = 20, 250

PIXELS, LINES, MILLIMETRES = Number("pixels"), Number("lines"), Number("mm")
POLARITY = Flag("positive", "negative")


def dtd_timing(dtd: Group) -> Timing:
    """The raster that a descriptor's fields give. Its blanking includes its borders; its front porch does not."""
    raw = dtd.raw
    # SPWG's second DTD gives up its flags for a revision number, and shares the first one's.
    flags = dtd.tree.find(DTD)[0] if dtd.get("module_revision") else dtd
    interlaced = flags.flag("interlaced")
    h_front, h_sync, h_border = raw("h_front"), raw("h_sync"), raw("h_border")
    v_front, v_sync, v_border = raw("v_front"), raw("v_sync"), raw("v_border")
    timing = Timing(
        raw("h_active"),
        raw("v_active") * (2 if interlaced else 1),
        raw("pixel_clock") * 10_000,
        h_front,
        h_sync,
        raw("h_blank") - h_front - h_sync - 2 * h_border,
        v_front,
        v_sync,
        raw("v_blank") - v_front - v_sync - 2 * v_border,
        interlaced,
        flags.flag("h_polarity") if flags.get("h_polarity") else None,
        flags.flag("v_polarity") if flags.get("v_polarity") else None,
        h_border,
        v_border,
    )
    if interlaced and timing._replace(half_line=False) == VICS[39].timing:
        return VICS[39].timing  # a DTD cannot say that this one format has no half line
    return timing


def counts_as_mode(timing: Timing) -> bool:
    """Say whether a DTD with this timing is a mode. 15 kHz tubes and small panels really run below 10 MHz."""
    if timing.pixel_clock_hz >= MIN_CLOCK_HZ:
        return True
    has_picture = min(timing.width, timing.field_height) >= _SMALLEST_SIDE
    return has_picture and _SLOWEST_HZ <= (timing.refresh_hz or 0) <= _FASTEST_HZ


def is_mode(dtd: Group) -> bool:
    return dtd.complete and counts_as_mode(dtd_timing(dtd))


def mode_timing(dtd: Group) -> Timing | None:
    """The timing of a descriptor that declares a mode. With no pixels or no lines at all there is none."""
    timing = dtd_timing(dtd) if dtd.complete else None
    return timing if timing and counts_as_mode(timing) and timing.h_total and timing.v_total else None


def is_empty(dtd: Group) -> bool:
    """Say whether a descriptor has no pixels or no lines, whatever its clock."""
    return not (dtd.raw("h_active") and dtd.raw("v_active"))


def describe_dtd(dtd: Group) -> str:
    if not dtd.complete:
        return "cut short"
    fault = "the raster is empty" if is_empty(dtd) else "the clock is below 10 MHz"
    return str(mode_timing(dtd) or f"not a mode: {fault}")


def _refresh(dtd: Group) -> str:
    timing = dtd_timing(dtd)
    if timing.refresh is None:
        return "undefined"
    return f"{decimal(timing.refresh)} {'fields a second' if timing.interlaced else 'Hz'}"


_CLOCK = Number("MHz", divisor=100, codes=range(1, 1 << 16))  # zero would turn it into a display descriptor
RASTER = Layout(
    Spec("pixel_clock", "Pixel clock", "1 0", _CLOCK, "Pixels a second, blanking included, in steps of 10 kHz."),
    Derived("refresh", "Refresh rate", _refresh, "The pixel clock divided by both totals."),
    Spec("h_active", "Horizontal active", "4[7:4] 2", PIXELS, "Visible pixels in a line."),
    Spec("h_blank", "Horizontal blanking", "4[3:0] 3", PIXELS, "Front porch, sync, back porch and both borders."),
    Spec("h_front", "Horizontal front porch", "11[7:6] 8", PIXELS, "From the picture's edge to the sync pulse."),
    Spec("h_sync", "Horizontal sync", "11[5:4] 9", PIXELS, "The width of the horizontal sync pulse."),
    Derived("h_back", "Horizontal back porch", lambda g: f"{dtd_timing(g).h_back} pixels", "The rest of the blanking."),
    Derived("h_total", "Horizontal total", lambda g: f"{dtd_timing(g).h_total} pixels", "Active plus blanking."),
    Spec("v_active", "Vertical active", "7[7:4] 5", LINES, "Visible lines in a frame, or in one field if interlaced."),
    Spec("v_blank", "Vertical blanking", "7[3:0] 6", LINES, "Front porch, sync, back porch and both borders."),
    Spec("v_front", "Vertical front porch", "11[3:2] 10[7:4]", LINES, "From the last line to the sync pulse."),
    Spec("v_sync", "Vertical sync", "11[1:0] 10[3:0]", LINES, "The length of the vertical sync pulse."),
    Derived("v_back", "Vertical back porch", lambda g: f"{dtd_timing(g).v_back} lines", "The rest of the blanking."),
    Derived("v_total", "Vertical total", lambda g: f"{dtd_timing(g).v_total} lines", "All lines of a frame."),
    Spec("width_mm", "Image width", "14[7:4] 12", MILLIMETRES, "The picture's width; sources work out DPI from it."),
    Spec("height_mm", "Image height", "14[3:0] 13", MILLIMETRES, "The picture's height; sources work out DPI from it."),
    Spec("h_border", "Horizontal border", "15", PIXELS, "Border on each side of the picture; nearly always zero."),
    Spec("v_border", "Vertical border", "16", LINES, "Border above and below the picture; nearly always zero."),
)

_STEREO = Choice(
    [
        "none",
        "none (bit 0 set)",
        "field sequential, right on sync",
        "interleaved, right on even lines",
        "field sequential, left on sync",
        "interleaved, left on even lines",
        "four-way interleaved",
        "side by side",
    ]
)
_SYNC_TYPE = Choice(["analog composite", "bipolar analog composite", "digital composite", "digital separate"])
_INTERLACED = flag("interlaced", "Interlaced", "0[7]", "A frame is sent as two fields; the vertical figures count one.")
_SYNC = Spec("sync_type", "Sync type", "0[4:3]", _SYNC_TYPE, "How sync is carried. It decides what bits 2 and 1 mean.")
_STEREO_HELP = "How left and right views share this mode, if they do."
_ANY_SYNC = (_INTERLACED, Spec("stereo", "Stereo", "0[6:5] 0[0]", _STEREO, _STEREO_HELP), _SYNC)
_SERRATED = flag("serrated", "Serrated sync", "0[2]", "Horizontal pulses go on during the vertical sync.")
_H_POLARITY = Spec("h_polarity", "Horizontal sync polarity", "0[1]", POLARITY, "The level during the sync pulse.")
_V_POLARITY = Spec("v_polarity", "Vertical sync polarity", "0[2]", POLARITY, "The level during the sync pulse.")
_SYNC_LINES = Spec("sync_on_rgb", "Sync on", "0[1]", Flag("red, green and blue", "green"), "The signals with sync.")
_ANALOG = Layout(*_ANY_SYNC, _SERRATED, _SYNC_LINES)
_FLAGS_BY_SYNC_TYPE = (
    _ANALOG,
    _ANALOG,
    Layout(*_ANY_SYNC, _SERRATED, _H_POLARITY),
    Layout(*_ANY_SYNC, _H_POLARITY, _V_POLARITY),
)
_SPWG_FLAGS = Layout(
    _INTERLACED,
    Spec("stereo", "Stereo", "0[6:5]", Choice(["none", "right on sync", "left on sync"]), _STEREO_HELP),
    _SYNC,
    _H_POLARITY,
    _V_POLARITY,
    flag("de_only", "Data enable only", "0[0]", "The panel follows the data enable signal and ignores sync (SPWG)."),
)
_SPWG_REVISION = Layout(
    Spec("module_revision", "Module revision", "0", Number(), "SPWG's panel revision, in place of this DTD's flags.")
)


def _last_byte(dtd: Reader) -> Layout:
    layout = _FLAGS_BY_SYNC_TYPE[dtd.peek() >> 3 & 3]
    if dtd.group.start not in SLOTS or not is_spwg(dtd.tree.data):
        return layout
    if dtd.group.start == SLOTS[1]:
        return _SPWG_REVISION
    return _SPWG_FLAGS if layout is _FLAGS_BY_SYNC_TYPE[-1] else layout


def read_dtd_body(dtd: Reader) -> None:
    dtd.read(RASTER)
    dtd.read(_last_byte(dtd))


def _modes(dtd: Group) -> Iterator[Mode]:
    if timing := mode_timing(dtd):
        base = dtd.tree.blocks[0]
        first_is_preferred = base.raw("version.revision") >= 4 or base.flag("features.preferred_timing")
        preferred = dtd.start == SLOTS[0] and base.is_base_block and first_is_preferred
        yield Mode.of("dtd", dtd.label, dtd, timing, preferred=preferred)


DTD = Structure(
    "dtd",
    "DTD",
    "A detailed timing descriptor: one mode, given figure by figure.",
    read_dtd_body,
    describe=describe_dtd,
    modes=_modes,
)


def read_dtd(block: Reader) -> None:
    """Read a DTD of a base or CTA block. They are numbered through the whole EDID, as CTA-861 refers to them."""
    block.enter(DTD, DESCRIPTOR_SIZE, ordinal=len(block.tree.find(DTD)) + 1)
