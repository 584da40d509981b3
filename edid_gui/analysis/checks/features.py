"""Whether HDMI, audio, HDR and variable refresh are declared where sources look for them, and alike in each place."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import ERROR, NOTE, WARNING, Fault, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.vrr import VrrKind
from edid_gui.analysis.wording import some
from edid_gui.edid.cta.hdmi import HDMI

topic = Topic("Features across blocks")


@topic.rule(
    "analog-with-hdmi",
    ERROR,
    "The input is said to be analogue, but there is an HDMI block",
    "Linux then ignores the HDMI, audio, HDR and VIC data. Drivers that match the input to the connector, "
    "such as Intel's, ignore the EDID on an HDMI port.",
)
def _analog_with_hdmi(subject: Subject) -> Iterator[Fault]:
    digital = subject.base.field("input.digital")
    if digital and not digital.raw and subject.display.link.interface is Interface.HDMI:
        yield Fault("The base block declares an analogue input, but the EDID has an HDMI block.", digital)


@topic.rule(
    "audio-without-hdmi",
    WARNING,
    "Audio is declared with no HDMI block, on an input that is not said to be DisplayPort",
    "On an HDMI port a source then sends DVI, which has no audio. DisplayPort needs no HDMI block.",
)
def _audio_without_hdmi(subject: Subject) -> Iterator[Fault]:
    display = subject.display
    if display.link.interface is Interface.DIGITAL and subject.cta and subject.lacks(HDMI) and display.audio.channels:
        descriptors = (each for alike in display.audio.formats.values() for each in alike)
        yield Fault(
            "The EDID declares audio but has no HDMI block.", display.audio.basic or next(descriptors, subject.cta)
        )


@topic.rule(
    "hdr-only-in-displayid",
    WARNING,
    "HDR is declared in DisplayID, but in no CTA extension",
    "Software that looks for HDR only in a CTA extension finds none, and offers no HDR.",
)
def _hdr_only_in_displayid(subject: Subject) -> Iterator[Fault]:
    if subject.has_displayid and subject.is_whole and (hdr := subject.display.hdr).only_in_displayid:
        curves = {key.upper(): hdr.eotfs[key] for key in ("pq", "hlg") if key in hdr.eotfs}
        yield Fault(f"Only DisplayID declares HDR ({some(curves)}).", next(iter(curves.values())))


@topic.rule(
    "vrr-ranges-differ",
    NOTE,
    "Two blocks give different ranges of variable refresh",
    "Each driver reads only one of them, so the range depends on the source.",
)
def _vrr_ranges_differ(subject: Subject) -> Iterator[Fault]:
    # NVIDIA's block gives no range, only a least rate that is nearly always 1 Hz.
    ranges = [each for each in subject.display.vrr_ranges if each.kind is not VrrKind.G_SYNC]
    if len({each.low for each in ranges}) > 1 or len({each.high for each in ranges if each.high}) > 1:
        said = some(f"{each.kind} gives {each._replace(outright=True)}" for each in ranges)
        yield Fault(f"{said}.", ranges[0].node, others=tuple(each.node for each in ranges[1:] if each.node))
