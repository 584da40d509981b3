"""What HDMI 2.x adds: the HDMI Forum's capabilities, in either of their two wrappers, and its block count."""

from typing import NamedTuple

from edid_gui.edid.cta.common import named_flags, read_reserved_tail, text_if_set
from edid_gui.edid.cta.hdmi import TMDS_RATE
from edid_gui.edid.model import Choice, Group, Layout, Number, Reader, Role, Section, Spec, Structure, Tree, flag
from edid_gui.text import listing, plural


class FrlLink(NamedTuple):
    lanes: int
    lane_gbps: int

    @property
    def gbps(self) -> int:
        return self.lanes * self.lane_gbps

    def __str__(self) -> str:
        return f"{self.gbps} Gbit/s ({self.lanes} lanes of {self.lane_gbps})"


class DscSlices(NamedTuple):
    most: int
    clock_mhz: int  # for each slice


FRL_LINKS = {
    1: FrlLink(3, 3),
    2: FrlLink(3, 6),
    3: FrlLink(4, 6),
    4: FrlLink(4, 8),
    5: FrlLink(4, 10),
    6: FrlLink(4, 12),
    # HDMI 2.2 is not public. These three codes are as Linux's amdgpu driver has them.
    7: FrlLink(4, 16),
    8: FrlLink(4, 20),
    9: FrlLink(4, 24),
}
DSC_SLICES = {
    1: DscSlices(1, 340),
    2: DscSlices(2, 340),
    3: DscSlices(4, 340),
    4: DscSlices(8, 340),
    5: DscSlices(8, 400),
    6: DscSlices(12, 400),
    7: DscSlices(12, 600),
    8: DscSlices(12, 900),
}
DEEP_DEPTHS = (10, 12, 16)

_FRL = Choice({0: "not supported"} | {code: str(link) for code, link in FRL_LINKS.items()})
_SLICES = Choice(
    {0: "not supported"} | {code: f"{plural(most, 'slice')} of {mhz} MHz" for code, (most, mhz) in DSC_SLICES.items()}
)
_CHUNKS = Number("bytes", 1024, 1, special={0: "not given"})
_VRR_RATE = Number("Hz", special={0: "not given"})

_LINK = Layout(
    Spec("version", "Version", "0", Number(), "The version of this block; 1 so far."),
    Spec("max_tmds", "Maximum TMDS rate", "1", TMDS_RATE, "Given only above 340 MHz. 4K at 60 Hz in RGB needs 594."),
    flag("scdc", "SCDC", "2[7]", "Has the status and control channel, which scrambling and FRL need."),
    flag("read_request", "SCDC read request", "2[6]", "Can ask the source to read its status."),
    flag("cable_status", "Cable status", "2[5]", "Reports the cable's status over SCDC."),
    flag("ccbpci", "Content depth indication", "2[4]", "Takes word of the content's own bits a component (CCBPCI)."),
    flag("scrambling_340", "Scrambling up to 340 MHz", "2[3]", "Also takes scrambling at rates that do not need it."),
    flag("independent_view", "3D independent view", "2[2]", "Takes signalling of independently coded 3D views."),
    flag("dual_view", "3D dual view", "2[1]", "Takes signalling of two pictures for two viewers."),
    flag("osd_disparity", "3D OSD disparity", "2[0]", "Takes depth hints for placing its menus over 3D video."),
    Spec("max_frl", "Maximum FRL rate", "3[7:4]", _FRL, "HDMI 2.1's fixed rate link. Every lower rate works too."),
    flag("uhd_vic", "UHD VICs", "3[3]", "Takes VICs 93 to 95 and 98 in place of the HDMI VICs."),
    flag("deep_colour_420_48", "48-bit colour in 4:2:0", "3[2]", "Takes 16 bits a component in YCbCr 4:2:0."),
    flag("deep_colour_420_36", "36-bit colour in 4:2:0", "3[1]", "Takes 12 bits a component in YCbCr 4:2:0."),
    flag("deep_colour_420_30", "30-bit colour in 4:2:0", "3[0]", "Takes 10 bits a component in YCbCr 4:2:0."),
)


def _describe_dsc(dsc: Group) -> str:
    if not dsc.flag("supported"):
        return "not supported"
    return listing(["DSC 1.2a", text_if_set(dsc, "max_frl"), text_if_set(dsc, "max_slices")])


_HDMI_2_1 = Layout(
    flag("fapa_end_extended", "FAPA end extended", "0[7]", "The area for frame-accurate packets may end later."),
    flag("qms", "Quick media switching", "0[6]", "Changes frame rate without a black screen (QMS)."),
    flag("m_delta", "Limited VRR rate of change", "0[5]", "Prefers the frame rate to change gradually (M delta)."),
    flag("cinema_vrr", "Cinema VRR", "0[4]", "Takes film rates below the VRR minimum. Deprecated."),
    flag("negative_m_vrr", "Negative M VRR", "0[3]", "Takes frames with less blanking than the base timing."),
    flag("fva", "Quick frame transport", "0[2]", "Takes frames sent faster than they are shown (Fast Vactive)."),
    flag("allm", "Auto low-latency mode", "0[1]", "Switches to its game mode when the source asks (ALLM)."),
    flag("fapa_start", "FAPA start location", "0[0]", "Frame-accurate packets may start after the first active line."),
    Spec(
        "vrr_min", "VRR minimum", "1[5:0]", _VRR_RATE, "The lowest variable refresh rate. Without it there is no VRR."
    ),
    Spec("vrr_max", "VRR maximum", "1[7:6] 2", _VRR_RATE, "The highest variable rate; if not given, the mode's own."),
    flag("qms_max_is_vrr", "QMS up to VRR maximum", "3[5]", "QMS goes up to the VRR maximum, not to 60 Hz (TFRmax)."),
    flag("qms_min_is_24", "QMS down to 24 Hz", "3[4]", "QMS goes down to 23.976 Hz, not to the VRR minimum (TFRmin)."),
    Section(
        "dsc",
        "Display stream compression",
        "DSC fits modes into a link that is too slow for them uncompressed. It needs FRL.",
        flag("supported", "DSC 1.2a", "3[7]", "Takes compressed video."),
        flag("native_420", "Native 4:2:0", "3[6]", "Takes compressed YCbCr 4:2:0."),
        flag("any_bpp", "Any bit rate", "3[3]", "Takes any valid bits a pixel, not just each VIC's preset rate."),
        flag("depth_16", "16 bits a component", "3[2]", "Takes compressed 48-bit colour."),
        flag("depth_12", "12 bits a component", "3[1]", "Takes compressed 36-bit colour."),
        flag("depth_10", "10 bits a component", "3[0]", "Takes compressed 30-bit colour."),
        Spec("max_frl", "Maximum FRL rate", "4[7:4]", _FRL, "The fastest link with compression."),
        Spec("max_slices", "Maximum slices", "4[3:0]", _SLICES, "Slices in a line, and the pixel clock of each."),
        Spec("max_chunk_bytes", "Maximum chunk bytes", "5[5:0]", _CHUNKS, "The most compressed data in a line."),
        describe=_describe_dsc,
    ),
)


def _read_capabilities(block: Reader) -> None:
    block.read(_LINK)
    block.read(_HDMI_2_1, optional=True)
    read_reserved_tail(block)


_IN_PLACE_OF_OUI = Layout(size=2)


def _read_scdb(block: Reader) -> None:
    block.read(_IN_PLACE_OF_OUI)
    _read_capabilities(block)


def _describe(block: Group) -> str:
    rates = text_if_set(block, "max_tmds", "TMDS {}"), text_if_set(block, "max_frl", "FRL {}")
    features = named_flags(block, {"dsc.supported": "DSC", "vrr_min": "VRR", "allm": "ALLM", "qms": "QMS"})
    return listing([*rates, *features], "no rate above 340 MHz" if block.complete else "cut short")


FORUM_VSDB = Structure(
    "hdmi_forum",
    "HDMI Forum data block",
    "HDMI 2.x capabilities: link rates above 340 MHz, deep colour in 4:2:0, variable refresh and compression.",
    _read_capabilities,
    describe=_describe,
    once_only=True,
    template="6a d85dc4 01 00 80 00 00 00 00",
)
FORUM_SCDB = Structure(
    "hdmi_forum",
    "HDMI Forum sink capability data block",
    "The content of the HDMI Forum data block under an extended tag, for sources that trip over a second OUI.",
    _read_scdb,
    describe=_describe,
    once_only=True,
)

_COUNT_HELP = "The true number of extensions. It replaces the base block's count, which stays 1 for old sources."
EXTENSION_OVERRIDE = Structure(
    "extension_override",
    "HDMI Forum extension override",
    "The HF-EEODB lets an HDMI EDID have more than two blocks. It counts only as the first data block of block 1.",
    Layout(Spec("extension_count", "Extension count", "0", Number(), _COUNT_HELP, role=Role.FRAMING)),
    describe=lambda block: plural(block.raw("extension_count"), "extension") if block.complete else "cut short",
    once_only=True,
)


def forum_block(tree: Tree) -> Group | None:
    """The HDMI Forum's capabilities, in whichever wrapper. Both have the same fields."""
    return tree.first(FORUM_VSDB, FORUM_SCDB)


def deep_colour_420_depths(tree: Tree) -> list[int]:
    """The bits a component above 8 that work in YCbCr 4:2:0."""
    block = forum_block(tree)
    return [depth for depth in DEEP_DEPTHS if block and block.flag(f"deep_colour_420_{3 * depth}")]
