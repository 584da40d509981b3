"""The CTA-861 extension's frame, its set of data blocks, and what they say of audio, scan and colour."""

from collections.abc import Iterator

from edid_gui.analysis.checks.overrun import salvage
from edid_gui.analysis.checks.rule import ERROR, HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.wording import address, block_name, in_sentence, some
from edid_gui.edid.cta import (
    audio,
    hdmi,
    hdmi_forum,
    hdr,
    unknown,
    video,
)
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.colour import COLORIMETRY, OVERSCANNED, UNDERSCANNED, VIDEO_CAPABILITY
from edid_gui.edid.model import BLOCK_SIZE, Group, GroupType
from edid_gui.text import plural

topic = Topic("CTA-861")

_AUDIO_BLOCKS = (
    audio.AUDIO,
    "cta.speakers.SPEAKER_ALLOCATION",
    unknown.VENDOR_AUDIO,
    "cta.vendors.dolby.DOLBY_AUDIO",
    "cta.immersive_audio.HDMI_AUDIO",
    "cta.immersive_audio.ROOM",
    "cta.immersive_audio.SPEAKER_LOCATIONS",
)
_LOSSES: dict[GroupType, str] = {
    audio.AUDIO: "the audio formats",
    video.VIDEO: "the VIC modes",
    hdmi.HDMI: "the HDMI block (so sources send DVI, without audio)",
    hdmi_forum.FORUM_VSDB: "the HDMI Forum block (rates above 340 MHz, VRR)",
    hdr.HDR_STATIC: "HDR",
}
_HEADER_FLAGS = ("underscan", "basic_audio", "ycbcr444", "ycbcr422", "native_dtds")


def _loss(structure: GroupType) -> str:
    return _LOSSES.get(structure) or f"the {in_sentence(structure.label)}"


@topic.rule(
    "data-block-overrun",
    ERROR,
    "A CTA or DisplayID data block is longer than the room for it",
    "Sources drop it and every data block after it; the DTDs are not affected.",
    merges=False,
)
def _data_block_overrun(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(unknown.OVERRUN):
        lost = salvage(block)
        into = "the DTDs" if block.parent and block.parent.structure is CTA_BLOCK else "the next DisplayID block"
        losses = [each for each in (lost.structure, *lost.swallowed) if not _is_declared_elsewhere(subject, each)]
        problem = f"The {block.text_of('tag')} data block {_claim(block, 1)}, so it runs into {into}."
        yield Fault(f"{problem} Lost with it: {some(map(_loss, losses))}." if losses else problem, block)
    for block in subject.each("displayid.data_block.OVERRUN"):
        from edid_gui.edid.displayid import data_block

        yield Fault(f"The DisplayID data block {_claim(block, data_block.HEADER_SIZE)} in its section.", block)


def _is_declared_elsewhere(subject: Subject, structure: GroupType) -> bool:
    if structure is hdr.HDR_STATIC:
        return bool(subject.display.hdr.eotfs)
    if structure in (hdmi_forum.FORUM_VSDB, hdmi_forum.FORUM_SCDB):
        return bool(subject.display.link.forum)
    return bool(subject.tree.find(structure))


def _claim(block: Group, header_size: int) -> str:
    room = block.end - block.start - header_size
    return f"at {address(block.start)} claims {plural(block.raw('length'), 'byte')} but has room for {room}"


@topic.rule(
    "dtd-offset-invalid",
    ERROR,
    "A CTA block's DTD offset lies outside the block or in its header",
    "Sources read neither its data blocks nor its DTDs, so its modes, HDMI features and audio formats are lost.",
)
def _dtd_offset_invalid(subject: Subject) -> Iterator[Fault]:
    for block in subject.tree.find(CTA_BLOCK):
        if (offset := block.raw("dtd_offset")) and not HEADER_SIZE <= offset < BLOCK_SIZE:
            yield Fault(f"The DTD offset is {offset}; it must be 0, or from 4 to 127.", block.get("dtd_offset"))


_DATA_BLOCKS_UNREAD = Grade(
    ERROR, "it has data blocks", "Sources skip the data blocks, so VICs, HDMI features and audio formats are lost."
)


@topic.rule("cta-revision", NOTE, "A CTA block's revision is not 1 or 3", HARMLESS, _DATA_BLOCKS_UNREAD)
def _cta_revision(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(CTA_BLOCK):
        revision, size = block.raw("revision"), block.raw("dtd_offset") - HEADER_SIZE
        if revision < FIRST_REVISION_WITH_DATA_BLOCKS and size > 0 and any(block.data[HEADER_SIZE:][:size]):
            problem = (
                f"The CTA block has {size} bytes of data blocks, which need revision 3, but is revision {revision}."
            )
            yield Fault(problem, block.get("revision"), _DATA_BLOCKS_UNREAD)
        elif revision not in (1, FIRST_REVISION_WITH_DATA_BLOCKS):
            state = "deprecated" if revision == 2 else "undefined"
            yield Fault(f"Revision {revision} of the CTA block is {state}.", block.get("revision"))


@topic.rule(
    "cta-flags-differ", WARNING, "Two CTA blocks have different header flags", "Sources may go by either, or by both."
)
def _cta_flags_differ(subject: Subject) -> Iterator[Fault]:
    blocks = [block for block in subject.tree.find(CTA_BLOCK) if block.get("native_dtds")]
    for block in blocks[1:]:
        for field in map(block.field, _HEADER_FLAGS):
            if field and field.raw != blocks[0].raw(field.key):
                problem = f"“{field.label}” is {field.text} in {block_name(block.start)}"
                yield Fault(f"{problem} and {blocks[0].text_of(field.key)} in the first CTA block.", field)


@topic.rule(
    "data-block-repeated", WARNING, "A data block that may occur once occurs again", "Sources may go by either one."
)
def _data_block_repeated(subject: Subject) -> Iterator[Fault]:
    first: dict[tuple[Group | None, str], Group] = {}
    for block in subject.data_blocks:
        if block.structure.once_only:
            # DisplayID may restate a block for sources that read only DisplayID. The Forum's wrappers share a key.
            scope = None if block.block.structure is CTA_BLOCK else block.parent
            if (earlier := first.setdefault((scope, block.structure.key), block)) is not block:
                yield Fault(f"{block.label}: there is one already, at {address(earlier.start)}.", block)


@topic.rule("data-block-unknown", NOTE, "A CTA or DisplayID data block's tag is undefined", "Sources skip it.")
def _data_block_unknown(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(unknown.UNKNOWN, "displayid.data_block.UNKNOWN_BLOCK"):
        key = "extended_tag" if block.get("extended_tag") else "tag"
        yield Fault(f"No standard defines a data block with {key.replace('_', ' ')} 0x{block.raw(key):02X}.", block)


@topic.rule(
    "oui-blank",
    NOTE,
    "A vendor-specific data block has the OUI 00-00-00",
    "Sources skip it. Displays blank a block in this way when a feature is off in their menu.",
)
def _oui_blank(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(unknown.VENDOR, unknown.VENDOR_VIDEO, unknown.VENDOR_AUDIO):
        if not block.raw("oui"):
            yield Fault(f"The vendor-specific block at {address(block.start)} names no vendor.", block)


_NO_HEADER = Grade(NOTE, "they are only in DisplayID", "Sources that look for audio only in a CTA block send none.")


@topic.rule(
    "basic-audio-missing",
    WARNING,
    "There are audio data blocks, but basic audio is not declared",
    "Linux takes an audio data block as enough, but sources that go by the flag send no audio.",
    _NO_HEADER,
)
def _basic_audio_missing(subject: Subject) -> Iterator[Fault]:
    if block := subject.tree.first(*_AUDIO_BLOCKS):
        if not subject.cta and subject.is_whole:
            yield Fault(
                f"The EDID has {_loss(block.structure)} but no CTA header to declare basic audio.", block, _NO_HEADER
            )
        elif subject.cta and not subject.cta.flag("basic_audio") and not subject.display.audio.basic:
            problem = f"The basic audio flag is clear, though the EDID has {_loss(block.structure)}."
            yield Fault(problem, subject.cta.get("basic_audio") or block)


@topic.rule(
    "vcdb-missing",
    NOTE,
    "There is no video capability data block",
    "Sources cannot signal full or limited RGB range, so blacks may look grey or crushed.",
)
def _vcdb_missing(subject: Subject) -> Iterator[Fault]:
    if subject.cta and subject.lacks(VIDEO_CAPABILITY):
        yield Fault("The CTA extension has no video capability data block.", subject.cta)


@topic.rule(
    "range-not-selectable",
    NOTE,
    "The video capability block does not let the source choose the quantisation range",
    "Source and display may assume different ranges, so blacks may look grey or crushed.",
)
def _range_not_selectable(subject: Subject) -> Iterator[Fault]:
    takes_ycbcr = subject.cta and (subject.cta.flag("ycbcr444") or subject.cta.flag("ycbcr422"))
    for block in subject.each(VIDEO_CAPABILITY):
        if not block.flag("rgb_range_selectable"):
            yield Fault("The RGB range is not selectable.", block.get("rgb_range_selectable"))
        elif takes_ycbcr and not block.flag("ycc_range_selectable"):
            yield Fault("The YCbCr range is not selectable.", block.get("ycc_range_selectable"))


@topic.rule(
    "scan-conflict",
    NOTE,
    "The CTA header and the video capability block disagree on underscan",
    "A source may add black borders, or leave the desktop's edges cut off.",
)
def _scan_conflict(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(VIDEO_CAPABILITY):
        if subject.cta and block.raw("it_scan") == (OVERSCANNED if subject.cta.flag("underscan") else UNDERSCANNED):
            state = "set" if subject.cta.flag("underscan") else "clear"
            problem = f"IT formats are {block.text_of('it_scan')}, but the CTA header's underscan flag is {state}."
            yield Fault(problem, block.get("it_scan"))


@topic.rule("it-overscanned", NOTE, "Computer modes are overscanned", "The edges of a desktop may be cut off.")
def _it_overscanned(subject: Subject) -> Iterator[Fault]:
    underscan = subject.cta.field("underscan") if subject.cta else None
    capability = subject.tree.first(VIDEO_CAPABILITY)
    if underscan and not underscan.raw and not (capability and capability.raw("it_scan") == UNDERSCANNED):
        yield Fault("The display overscans computer modes by default.", underscan)


@topic.rule("scan-odd", NOTE, "The video capability block's scan fields make little sense", HARMLESS)
def _scan_odd(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(VIDEO_CAPABILITY):
        if not block.raw("ce_scan") or not block.raw("it_scan"):
            kind = "IT" if block.raw("ce_scan") else "CE"
            problem = f"{kind} formats are said to be unsupported, which cannot be true of a CTA display."
            yield Fault(problem, block.get(f"{kind.lower()}_scan"))
        elif block.raw("preferred_scan") == block.raw("it_scan") == block.raw("ce_scan"):
            problem = "The preferred format's scan is the same as all others, so it should be left unstated."
            yield Fault(problem, block.get("preferred_scan"))


@topic.rule(
    "srgb-unsignalled",
    NOTE,
    "Neither the base block nor the colorimetry block offers sRGB",
    "A source cannot say that it sends sRGB, so a wide-gamut display may look oversaturated.",
)
def _srgb_unsignalled(subject: Subject) -> Iterator[Fault]:
    if not subject.cta or subject.tree.fragment or subject.base.flag("features.srgb"):
        return
    if subject.lacks(COLORIMETRY):
        yield Fault("sRGB is not the default, and there is no colorimetry block to offer it.", subject.cta)
    for block in subject.each(COLORIMETRY)[:1]:
        if not block.flag("srgb"):
            yield Fault("sRGB is not the default, and the colorimetry block does not offer it.", block.get("srgb"))


@topic.rule("flag-deprecated", NOTE, "A flag that the standards have withdrawn is set", "Current sources ignore it.")
def _flag_deprecated(subject: Subject) -> Iterator[Fault]:
    for block in subject.each("cta.speakers.SPEAKER_ALLOCATION", hdmi_forum.FORUM_VSDB, hdmi_forum.FORUM_SCDB):
        for field in map(block.field, ("tpls_tprs", "cinema_vrr")):
            if field and field.raw:
                yield Fault(f"“{field.label}” is deprecated.", field)
