"""The HDMI Forum's source-based tone mapping (SBTM) data block."""

from edid_gui.edid.cta.common import presence_flag, primaries, text_if_set
from edid_gui.edid.cta.luminance import NITS, pq_luminance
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
    little_endian,
    when_complete,
)
from edid_gui.text import decimal, listing

_MOST_WINDOWS = 4
_GENERAL = Choice(["not supported", "SDR range", "HDR range"])
_SUPPORT = Layout(
    Spec("version", "Version", "0[3:0]", Number(), "The version of SBTM."),
    Spec("general_model", "General model", "0[6:5]", _GENERAL, "The generic reference display (G-RDM) to map to."),
    presence_flag("display_model", "Display model", "0[7]", "A model of this very display (D-RDM) follows."),
)
_HGIG = Choice(["not used", *(f"{peak} {NITS}" for peak in (600, 1000, 4000, 10000))])
_GAMUT = Choice(["given below", "BT.709", "DCI-P3 (ST 2113)", "BT.2020"])
_MODEL = Layout(
    Spec("hgig_peak", "HGiG category", "0[2:0]", _HGIG, "A standard peak in place of own figures.", role=Role.FRAMING),
    flag("use_hgig", "Use the HGiG model", "0[4]", "The source should map to the HDR Gaming Interest Group's model."),
    flag("max_rgb", "MaxRGB", "0[5]", "The peaks apply to the largest of red, green and blue, not to luminance."),
    Spec("gamut", "Gamut", "0[7:6]", _GAMUT, "The colours that the source should map to.", role=Role.FRAMING),
)
_COORDINATE = Number(divisor=50_000)
_PRIMARIES = Layout(primaries((little_endian(byte, 2), _COORDINATE) for byte in range(0, 16, 2)))
_PEAK = pq_luminance(16)
_RANGE = Layout(
    Spec("min_luminance", "Minimum luminance", "0", pq_luminance(2, digits=6), "The darkest level that is shown."),
    Spec("full_frame_peak", "Full-frame peak", "1", _PEAK, "The luminance with the whole screen white."),
)


def _describe_window(window: Group) -> str:
    percent = (window.number("area") or 0) / window.integer("divisor")
    return f"{window.text_of('peak')} over {decimal(percent)}% of the screen"


WINDOW = Structure(
    "window",
    "Window",
    "The peak luminance when only part of the screen is bright.",
    Layout(
        Spec("area", "Area", "0[7:2]", Number("%", 100, divisor=64), "The share of the screen, before the divisor."),
        Spec("divisor", "Area divisor", "0[1:0]", Number(curve=lambda power: int(10**power)), "Divides the area."),
        Spec("peak", "Peak luminance", "1", _PEAK, "The luminance of a white window of this size."),
    ),
    describe=when_complete(_describe_window),
)


def _read(block: Reader) -> None:
    fields = block.group
    block.read(_SUPPORT)
    if not fields.flag("display_model"):
        return
    block.read(_MODEL)
    if not fields.raw("gamut"):
        block.read(_PRIMARIES)
    if not fields.raw("hgig_peak"):
        block.read(_RANGE)
        block.repeat(WINDOW, 2, min(block.remaining // 2, _MOST_WINDOWS))


def _describe(block: Group) -> str:
    own = "own display model" if block.flag("display_model") else ""
    return listing([text_if_set(block, "general_model", "general model in {}"), own], "no model")


TONE_MAPPING = Structure(
    "tone_mapping",
    "HDMI Forum tone mapping data block",
    "Source-based tone mapping (SBTM): the source fits HDR content to the display that is described here.",
    _read,
    describe=when_complete(_describe),
    once_only=True,
)
