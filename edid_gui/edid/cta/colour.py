"""The colorimetry and video capability data blocks (CTA-861-H sections 7.5.5 and 7.5.6)."""

from edid_gui.edid.cta.common import flag_labels
from edid_gui.edid.model import Choice, Group, Layout, Spec, Structure, flag, when_complete

OVERSCANNED, UNDERSCANNED = 1, 2


def _scan(key: str, formats: str, bits: str, zero: str, help: str) -> Spec:
    names = Choice([zero, "always overscanned", "always underscanned", "overscanned or underscanned"])
    return Spec(key, f"Scan of {formats}", bits, names, f"{help} Overscan cuts off the picture's edges.")


def _describe_capability(block: Group) -> str:
    rgb_range = "selectable" if block.flag("rgb_range_selectable") else "fixed"
    return f"RGB range {rgb_range}; IT formats {block.text_of('it_scan')}; CE formats {block.text_of('ce_scan')}"


VIDEO_CAPABILITY = Structure(
    "video_capability",
    "Video capability data block",
    "Whether the source may choose full or limited range, and whether the display cuts off the picture's edges.",
    Layout(
        flag("ycc_range_selectable", "Selectable YCbCr range", "0[7]", "Obeys the AVI InfoFrame's YQ bits."),
        flag(
            "rgb_range_selectable", "Selectable RGB range", "0[6]", "Obeys the AVI InfoFrame's full or limited range."
        ),
        _scan("preferred_scan", "the preferred format", "0[5:4]", "as for its kind of format", "For the first DTD."),
        _scan("it_scan", "IT formats", "0[3:2]", "not supported", "For computer modes."),
        _scan("ce_scan", "CE formats", "0[1:0]", "not supported", "For television modes."),
    ),
    describe=when_complete(_describe_capability),
    once_only=True,
    template="e2 00 4f",
)

COLORIMETRY = Structure(
    "colorimetry",
    "Colorimetry data block",
    "The colour spaces that the display takes beyond the default ones. HDR10 needs BT.2020.",
    Layout(
        flag("xvycc601", "xvYCC 601", "0[0]", "Extended-gamut YCbCr for standard definition (IEC 61966-2-4)."),
        flag("xvycc709", "xvYCC 709", "0[1]", "Extended-gamut YCbCr for high definition (IEC 61966-2-4)."),
        flag("sycc601", "sYCC 601", "0[2]", "The YCbCr form of sRGB, for photographs."),
        flag("opycc601", "opYCC 601", "0[3]", "The YCbCr form of opRGB."),
        flag("oprgb", "opRGB", "0[4]", "The wide gamut also known as Adobe RGB (IEC 61966-2-5)."),
        flag("bt2020_cycc", "BT.2020 cYCC", "0[5]", "BT.2020 as YCbCr with constant luminance."),
        flag("bt2020_ycc", "BT.2020 YCC", "0[6]", "BT.2020 as YCbCr, which HDR video mostly uses."),
        flag("bt2020_rgb", "BT.2020 RGB", "0[7]", "BT.2020 as RGB, which HDR desktops mostly use."),
        flag("gamut_metadata", "Gamut metadata P0", "1[0]", "Takes HDMI gamut boundary descriptions, as xvYCC needs."),
        flag("default_rgb", "Default RGB", "1[4]", "The source may signal RGB in the base block's own primaries."),
        flag("srgb", "sRGB", "1[5]", "The source may signal sRGB outright."),
        flag("ictcp", "ICtCp", "1[6]", "The HDR colour representation of BT.2100."),
        flag("st2113_rgb", "DCI-P3 RGB", "1[7]", "RGB in the P3 gamut (SMPTE ST 2113)."),
    ),
    describe=flag_labels,
    once_only=True,
    template="e3 05 80 00",
)
