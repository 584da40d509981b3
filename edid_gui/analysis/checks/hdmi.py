"""The HDMI and HDMI Forum data blocks."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, Interface
from edid_gui.analysis.wording import in_sentence
from edid_gui.edid.cta.hdmi import HDMI, HDMI_VIC, VIC_FOR_HDMI_VIC
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.video import VIDEO
from edid_gui.edid.model import Group

topic = Topic("HDMI")

_MOST_VRR_MIN_HZ, _LEAST_VRR_MAX_HZ = 48, 100
_MOST_AUDIO_LAG_MS = 20


def _forum_blocks(subject: Subject) -> list[Group]:
    """Give the one HDMI Forum block that counts, unless it is cut short. A second has a finding of its own."""
    forum = subject.display.link.forum
    return [forum] if forum and forum.complete else []


def _has_mode_between(subject: Subject, low_mhz: int, high_mhz: int) -> bool:
    clocks = (mode.timing.pixel_clock_hz for mode in subject.tree.modes if mode.timing and not mode.ycbcr420_only)
    return any(low_mhz * 1_000_000 < clock <= high_mhz * 1_000_000 for clock in clocks)


@topic.rule("hdmi-edid-version", NOTE, "An HDMI display's EDID is not version 1.3", HARMLESS)
def _hdmi_edid_version(subject: Subject) -> Iterator[Fault]:
    if subject.revision != 3 and subject.base.is_base_block and subject.tree.find(HDMI):
        yield Fault(f"HDMI requires EDID 1.3, and this is 1.{subject.revision}.", subject.base.get("version"))


_UNSCRAMBLED = Grade(
    WARNING,
    "a mode needs that rate, and there is no HDMI Forum block",
    "Linux takes the figure as it is, but cannot scramble the signal, so that mode may give no picture.",
)


@topic.rule(
    "hdmi-tmds-over-340",
    NOTE,
    "The HDMI block declares a TMDS clock above 340 MHz",
    "Sources take the figure as it is or hold to 340 MHz, and go by the HDMI Forum block for more.",
    _UNSCRAMBLED,
)
def _hdmi_tmds_over_340(subject: Subject) -> Iterator[Fault]:
    for block in subject.tree.find(HDMI):
        if (rate := block.integer("max_tmds")) > HDMI_1_MHZ:
            link = subject.display.link
            lacks_scrambling = link.interface is Interface.HDMI and not link.forum and subject.is_whole
            matters = lacks_scrambling and _has_mode_between(subject, HDMI_1_MHZ, rate)
            problem = (
                f"The HDMI block gives {block.text_of('max_tmds')}; rates above 340 belong in the HDMI Forum block."
            )
            yield Fault(problem, block.get("max_tmds"), _UNSCRAMBLED if matters else None)


@topic.rule(
    "cec-address-invalid",
    WARNING,
    "The CEC address is no place for a source in the HDMI tree",
    "CEC will not work: remote control, one-touch play and input switching fail.",
)
def _cec_address_invalid(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(HDMI):
        ports = f"{block.raw('cec_address'):04x}"
        if "0" in ports.rstrip("0"):
            problem = f"The CEC address {block.text_of('cec_address')} goes on after a zero, which ends the path."
            yield Fault(problem, block.get("cec_address"))


@topic.rule("deep-colour-444", NOTE, "Deep colour in YCbCr 4:4:4 is declared with no depth", HARMLESS)
def _deep_colour_444(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(HDMI):
        if block.flag("deep_colour_444") and not any(block.flag(f"deep_colour_{bits}") for bits in (30, 36, 48)):
            problem = "Deep colour is declared for YCbCr 4:4:4, but none of 30, 36 and 48 bits is."
            yield Fault(problem, block.get("deep_colour_444"))


@topic.rule(
    "hdmi-vic-unpaired",
    NOTE,
    "An HDMI VIC's CTA equivalent is not listed",
    "HDMI 2 sources that go by CTA VICs alone will not offer this 4K mode.",
)
def _hdmi_vic_unpaired(subject: Subject) -> Iterator[Fault]:
    for item in subject.each(HDMI_VIC):
        vic = VIC_FOR_HDMI_VIC.get(item.raw("code"))
        if vic and vic not in subject.vic_set and subject.could_read(VIDEO):
            yield Fault(f"{item.label} ({item.text}) is listed without its equivalent, VIC {vic}.", item)


@topic.rule(
    "hdmi-latency", NOTE, "The latencies are redundant, or far apart", "Lip sync may be off if a source goes by them."
)
def _hdmi_latency(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(HDMI):
        if not block.flag("latency_present"):
            continue
        for kind in ("", "interlaced_"):
            video, audio = block.number(f"{kind}video_latency"), block.number(f"{kind}audio_latency")
            if video is not None and audio is not None and not video <= audio <= video + _MOST_AUDIO_LAG_MS:
                problem = f"The display delays video by {video} ms and its own audio by {audio} ms."
                yield Fault(problem, block.get(f"{kind}audio_latency"))
        keys = ("video_latency", "audio_latency")
        if all(block.raw(key) == block.raw(f"interlaced_{key}", -1) for key in keys):
            yield Fault("The interlaced latencies only repeat the others.", block.get("interlaced_video_latency"))


_LIMIT_OVERWRITTEN = Grade(
    WARNING,
    "the HDMI block comes later",
    "Linux keeps the TMDS limit that it reads last, the HDMI block's, so the fastest modes are lost.",
)


@topic.rule(
    "hf-vsdb-order",
    NOTE,
    "The HDMI Forum block does not directly follow the HDMI block",
    "Linux finds it all the same. A source that looks only there stays at 340 MHz without VRR.",
    _LIMIT_OVERWRITTEN,
)
def _hf_vsdb_order(subject: Subject) -> Iterator[Fault]:
    previous = None
    for block in subject.data_blocks:
        if block.structure in (FORUM_VSDB, FORUM_SCDB) and not (previous and previous.structure is HDMI):
            after = f"follows the {in_sentence(previous.label)}" if previous else "comes first"
            later = (each for each in subject.tree.find(HDMI) if each.start > block.start and each.field("max_tmds"))
            is_lowered = any(0 < each.integer("max_tmds") < block.integer("max_tmds") for each in later)
            problem = f"The HDMI Forum block should follow the HDMI block, but {after}."
            yield Fault(problem, block, _LIMIT_OVERWRITTEN if is_lowered else None)
        previous = block


_RATE_IGNORED = Grade(
    WARNING,
    "a mode needs more than the HDMI block's rate",
    "Linux ignores a figure of 340 MHz or less here and goes by the HDMI block's, so that mode is lost.",
)


@topic.rule(
    "hf-tmds-rate",
    NOTE,
    "The HDMI Forum block's TMDS rate is outside 345 to 600 MHz, or too low for its FRL rate",
    "Sources may ignore the figure and go by the HDMI block's.",
    _RATE_IGNORED,
)
def _hf_tmds_rate(subject: Subject) -> Iterator[Fault]:
    for block in _forum_blocks(subject):
        rate, frl = block.integer("max_tmds"), block.raw("max_frl")
        if rate and not HDMI_1_MHZ < rate <= HDMI_2_MHZ:
            hdmi = subject.tree.first(HDMI)
            fallback = hdmi.integer("max_tmds") if hdmi else 0
            matters = fallback and rate <= HDMI_1_MHZ and _has_mode_between(subject, fallback, rate)
            problem = f"The rate is {rate} MHz; it must be zero, or above 340 and up to 600."
            yield Fault(problem, block.get("max_tmds"), _RATE_IGNORED if matters else None)
        elif frl > 1 and rate < HDMI_2_MHZ:
            problem = f"FRL at {block.text_of('max_frl')} requires TMDS up to 600 MHz"
            yield Fault(f"{problem}, but the rate is {block.text_of('max_tmds')}.", block.get("max_tmds"))


@topic.rule(
    "hf-scdc-missing",
    WARNING,
    "Rates above 340 MHz or FRL are declared without SCDC",
    "Sources cannot turn on scrambling or train the link, so the fastest modes may give no picture.",
)
def _hf_scdc_missing(subject: Subject) -> Iterator[Fault]:
    for block in _forum_blocks(subject):
        if not block.flag("scdc") and (block.integer("max_tmds") > HDMI_1_MHZ or block.raw("max_frl")):
            yield Fault("The SCDC flag is clear, though the declared rates need SCDC.", block.get("scdc"))


@topic.rule("hf-uhd-vic", NOTE, "The UHD VIC flag does not match the listed 4K formats", HARMLESS)
def _hf_uhd_vic(subject: Subject) -> Iterator[Fault]:
    for block in _forum_blocks(subject):
        paired = any(VIC_FOR_HDMI_VIC.get(item.raw("code")) in subject.vic_set for item in subject.each(HDMI_VIC))
        if block.flag("uhd_vic") != paired and (paired or not subject.tree.fragment):
            state, formats = ("clear", "4K formats are") if paired else ("set", "no 4K format is")
            problem = f"The UHD VIC flag is {state}, though {formats} listed both by HDMI VIC and by VIC."
            yield Fault(problem, block.get("uhd_vic"))


@topic.rule(
    "hf-vrr-range",
    WARNING,
    "The VRR minimum is above 48 Hz, or the maximum below 100 Hz",
    "A strict source leaves variable refresh off.",
)
def _hf_vrr_range(subject: Subject) -> Iterator[Fault]:
    for block in _forum_blocks(subject):
        least, most = block.raw("vrr_min"), block.raw("vrr_max")
        if least > _MOST_VRR_MIN_HZ:
            yield Fault(f"The VRR minimum is {least} Hz; HDMI allows up to 48.", block.get("vrr_min"))
        if 0 < most < _LEAST_VRR_MAX_HZ:
            yield Fault(f"The VRR maximum is {most} Hz; below 100 HDMI wants it left out.", block.get("vrr_max"))
        elif most and not least:
            yield Fault(f"There is a VRR maximum of {most} Hz but no minimum.", block.get("vrr_min"))
