"""Descriptors of bare panels, from the SPWG notebook panel and Embedded Panel Interface (EPI) standards."""

from edid_gui.edid.model import Choice, Flag, Hex, Layout, Number, Reader, Role, Spec, Structure, Text, flag
from edid_gui.text import listing, plural

SLOTS = (0x36, 0x48, 0x5A, 0x6C)
EPI_TAG = 0x0E


def is_spwg(data: bytes) -> bool:
    """Recognise an SPWG panel, which has no mark: it has two DTDs and two texts, and the last text is binary."""
    if len(data) < SLOTS[3] + 18 or data[SLOTS[3] + 13] not in (1, 2) or data[SLOTS[3] + 14] > 1:
        return False
    timings = all(any(data[slot : slot + 2]) for slot in SLOTS[:2])
    return timings and all(not any(data[slot : slot + 2]) and data[slot + 3] == 0xFE for slot in SLOTS[2:])


SPWG_PART_NUMBERS = Structure(
    "spwg_parts",
    "SPWG part numbers",
    "The numbers by which the computer's maker and the panel's maker know this panel.",
    Layout(
        Spec("pc_part", "Computer maker's part", "0..4", Text(), "Five characters."),
        Spec("edid_revision", "EDID revision", "5", Number(), "The panel maker's count of changes to this EDID."),
        Spec("panel_part", "Panel maker's part", "6..12", Text(), "Up to seven characters."),
    ),
    describe=lambda group: listing([group.text_of("pc_part"), group.text_of("panel_part")], "blank"),
)

_SPWG_PANEL = Layout(
    *(
        Spec(f"brightness{step + 1}", f"Brightness step {step + 1}", str(step), Hex(), "The inverter's SMBus value.")
        for step in range(8)
    ),
    Spec("channels", "LVDS channels", "8", Number(codes=range(1, 3)), "How many links feed the panel: 1 or 2."),
    flag("self_test", "Self test", "9[0]", "The panel can show test patterns by itself."),
)


def _read_spwg_panel(reader: Reader) -> None:
    reader.read(_SPWG_PANEL)
    reader.padding(help="A line feed and two spaces.")


SPWG_PANEL = Structure(
    "spwg_panel",
    "SPWG panel data",
    "The backlight's steps and the panel's links.",
    _read_spwg_panel,
    describe=lambda group: plural(group.raw("channels"), "LVDS channel"),
)

_DEPTHS = Choice(["18 bits", "24 bits", "30 bits"])
_PER_CLOCK = Choice(["1 pixel", "2 pixels", "4 pixels"])
_MAPPINGS = Choice(["conventional", "non-conventional"])
_INTERFACES = Choice(["LVDS TFT", "monochrome STN", "colour STN", "18-bit TFT", "24-bit TFT", "TMDS"])
_DELAY = Number("ms", 10, special={0: "the controller's default"})

EPI = Structure(
    "epi",
    "EPI panel descriptor",
    "Embedded Panel Interface: how a board's firmware must drive and power a bare panel.",
    Layout(
        Spec("depth", "Bits per pixel", "0[2:0]", _DEPTHS, "All three colours together."),
        Spec("pixels_per_clock", "Pixels per clock", "0[4:3]", _PER_CLOCK, "How many pixels are sent at once."),
        Spec("mapping", "Colour mapping", "0[6:5]", _MAPPINGS, "The order of the colour bits on the link."),
        Spec("interface", "Interface", "1[3:0]", _INTERFACES, "The kind of panel input."),
        Spec("data_enable_low", "Data enable level", "1[4]", Flag("low", "high"), "That signal's active level."),
        flag("clock_inverted", "Inverted clock", "1[5]", "The panel's shift clock is inverted."),
        flag("v_reversed", "Upside down", "2[0]", "Lines are drawn from the bottom."),
        flag("h_reversed", "Mirrored", "2[1]", "Pixels are drawn from the right."),
        Spec("power_on_delay", "Power-on delay", "3[3:0]", _DELAY, "The whole power-on sequence."),
        Spec("power_off_delay", "Power-off delay", "3[7:4]", _DELAY, "The whole power-off sequence."),
        Spec("contrast_on_delay", "Contrast-on delay", "4[3:0]", _DELAY, "Before the contrast voltage comes on."),
        Spec("contrast_off_delay", "Contrast-off delay", "4[7:4]", _DELAY, "After the contrast voltage goes off."),
        Spec("backlight", "Backlight level", "5[5:0]", Number("steps"), "The brightness to start with."),
        Spec("backlight_off", "Backlight at start", "5[6]", Flag("dark", "lit"), "Its state while the board starts."),
        flag("backlight_control", "Backlight control", "5[7]", "The two backlight settings apply."),
        Spec("contrast", "Contrast level", "6[5:0]", Number("steps"), "The contrast voltage to start with."),
        flag("contrast_control", "Contrast control", "6[7]", "The contrast setting applies."),
        Spec("version", "EPI version", "12[7:4]", Number(), "1; it tells EPI from a maker's data.", role=Role.FRAMING),
        Spec("revision", "EPI revision", "12[3:0]", Number(), "The minor version."),
    ),
    describe=lambda group: listing([group.text_of("interface"), group.text_of("depth")], "cut short"),
)
