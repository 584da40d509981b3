"""The lists of CTA formats: their codes, what points into them, and which formats are native or preferred."""

from collections.abc import Iterator

from edid_gui.analysis.checks.modes import standards_like
from edid_gui.analysis.checks.rule import HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.display.link import HDMI_1_MHZ, Interface
from edid_gui.analysis.wording import in_sentence, some
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D, MASK_3D
from edid_gui.edid.cta.video import MAP_420, VIDEO, VIDEO_420, marked_indices, marks_every_format
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import plural

topic = Topic("Video formats")

NATIVE_BIT = 0x80
_FILLERS = (0, 0x80)
_HIGH_CODES = range(0xC1, 0xFF)  # FF is more likely filler or damage
_LOWEST_420_CLOCK_HZ = 590_000_000
_LARGEST_DTD_SIDE = 4095
_NATIVE_RESOLUTION = "cta.preference.NATIVE_RESOLUTION"
_MOST_REFERENCES = 32  # a preference block and a native resolution block; each look-up searches every mode
_WRONG_NATIVE = "A source that picks the native format may choose one that the display has to scale."


_ALSO_LISTED = Grade(
    NOTE, "the meant VIC is listed too", "The meant mode is not lost, but sources may offer the other."
)


@topic.rule(
    "vic-native-bit",
    WARNING,
    "A VIC above 64 seems to have the native bit, which makes it another code",
    "Sources do not offer the mode that was meant.",
    _ALSO_LISTED,
)
def _vic_native_bit(subject: Subject) -> Iterator[Fault]:
    for svd, code in (*subject.vics, *subject.vics_420):
        if code in _HIGH_CODES and (meant := VICS.get(code - NATIVE_BIT)) and _is_unlikely(subject, code, meant.timing):
            read = f"VIC {code} ({VICS[code].timing}), which this display cannot take" if code in VICS else "no format"
            problem = (
                f"Only VICs up to 64 have a native bit, so 0x{code:02X} names {read}. "
                f"Without the bit it is {meant.name} ({meant.timing})."
            )
            yield Fault(problem, svd, _ALSO_LISTED if meant.code in subject.vic_set else None)


def _is_unlikely(subject: Subject, code: int, meant: Timing) -> bool:
    """Say whether a code from 193 up names no format, or one that suits the display far less than `meant` does."""
    if code not in VICS:
        return True
    display, named = subject.display, VICS[code].timing
    if display.link.frl:
        return False
    limit_hz = (display.link.max_tmds_mhz or 0) * 1_000_000 if display.link.interface is Interface.HDMI else 0
    if 0 < 2 * limit_hz < named.pixel_clock_hz and limit_hz <= HDMI_1_MHZ * 1_000_000:  # too fast even as 4:2:0
        return True
    sizes = {timing[:2] for _, timing in subject.detailed}
    return meant[:2] in sizes and all(width < named.width and height < named.height for width, height in sizes)


@topic.rule("vic-unknown", NOTE, "A VIC is not defined", "Sources skip it.")
def _vic_unknown(subject: Subject) -> Iterator[Fault]:
    for svd, vic in (*subject.vics, *subject.vics_420):
        if vic not in VICS and vic not in _FILLERS:
            yield Fault(f"CTA-861 does not define VIC {vic}.", svd)


@topic.rule("vic-duplicate", NOTE, "A VIC is listed twice", "Some sources show the mode twice.")
def _vic_duplicate(subject: Subject) -> Iterator[Fault]:
    for listed in (subject.vics, subject.vics_420):
        seen: set[int] = set()
        for svd, vic in listed:
            if vic in seen and vic not in _FILLERS:
                yield Fault(f"VIC {vic} is listed a second time.", svd)
            seen.add(vic)


@topic.rule(
    "vic1-missing",
    NOTE,
    "640×480 at 60 Hz is not listed",
    "It is every source's fail-safe mode, so boot screens may stay dark.",
)
def _vic1_missing(subject: Subject) -> Iterator[Fault]:
    established = subject.base.field("established.640x480_60")
    if subject.cta and established and not established.raw and 1 not in subject.vic_set and subject.could_read(VIDEO):
        yield Fault("CTA-861 requires 640×480 at 60 Hz, as an established timing or as VIC 1.", established)


@topic.rule("vic-list-empty", NOTE, "A video data block lists no format", HARMLESS)
def _vic_list_empty(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(VIDEO, VIDEO_420):
        if not block.groups():
            yield Fault(f"The {in_sentence(block.label)} is empty.", block)


@topic.rule(
    "dtd-without-vic",
    NOTE,
    "A DTD is a CTA format whose VIC is not listed",
    "Sources that go by VICs alone, such as players and consoles, will not offer the mode.",
)
def _dtd_without_vic(subject: Subject) -> Iterator[Fault]:
    if not subject.vics or not subject.could_read(VIDEO):
        return
    for dtd, timing in subject.dtds:
        vics = [each.code for each in standards_like(timing) if each.timing == timing and each.name.startswith("VIC")]
        if vics and subject.vic_set.isdisjoint(vics):
            yield Fault(f"{dtd.label} ({timing}) is VIC {vics[0]}, which no video data block lists.", dtd)


@topic.rule(
    "preferred-ambiguous",
    NOTE,
    "The first VIC is not the preferred mode",
    "Computers start in the preferred mode and players often in the VIC's.",
)
def _preferred_ambiguous(subject: Subject) -> Iterator[Fault]:
    preferred = subject.preferred
    if not subject.vics or not preferred or not preferred.timing or subject.tree.find("cta.preference.PREFERENCE"):
        return
    (svd, vic), timing = subject.vics[0], preferred.timing
    if vic in VICS and all(each.timing != VICS[vic].timing for each in standards_like(timing)):
        problem = f"VIC {vic} ({VICS[vic].timing}) leads the list, but {preferred.name} is {timing}"
        if max(VICS[vic].timing[:2]) > _LARGEST_DTD_SIDE:
            problem += "; only a format preference block can prefer a mode too large for a DTD"
        yield Fault(f"{problem}.", svd)


@topic.rule(
    "reference-dangling",
    WARNING,
    "A format preference or native resolution points to no declared mode",
    "Sources skip it and may start in another mode.",
)
def _reference_dangling(subject: Subject) -> Iterator[Fault]:
    for svr in subject.each("cta.preference.SVR")[:_MOST_REFERENCES]:
        from edid_gui.edid.cta.preference import referenced_mode

        if subject.is_whole and not referenced_mode(svr):
            yield Fault(f"The reference to {svr.label} finds nothing in this EDID.", svr)


def _past_the_list(subject: Subject, what: str, block: Group, indices: list[int]) -> Iterator[Fault]:
    count = len(subject.vics)
    if max(indices, default=-1) >= count and subject.could_read(VIDEO):
        places = some(index + 1 for index in indices if index >= count)
        yield Fault(f"{what} points to place {places} in the video list, which has {count}.", block)


@topic.rule(
    "y420-map-index",
    WARNING,
    "The 4:2:0 map marks formats past the end of the video list",
    "The map was probably made for another list, so 4:2:0 may be offered for the wrong modes.",
)
def _y420_map_index(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(MAP_420):
        yield from _past_the_list(subject, "The 4:2:0 map", block, marked_indices(block))


@topic.rule(
    "hdmi-3d-index",
    NOTE,
    "A 3D entry points past the end of the video list",
    "Sources skip it; 3D may be offered for the wrong modes.",
)
def _hdmi_3d_index(subject: Subject) -> Iterator[Fault]:
    for group in subject.each(MASK_3D, ENTRY_3D):
        indices = marked_indices(group) if group.structure is MASK_3D else [group.raw("position")]
        yield from _past_the_list(subject, "The HDMI block's 3D data", group, indices)


@topic.rule("y420-map-empty", NOTE, "The 4:2:0 map marks no format", HARMLESS)
def _y420_map_empty(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(MAP_420):
        if not marks_every_format(block) and not any(block.data[2:]):
            yield Fault("The 4:2:0 capability map has no bit set.", block)


@topic.rule(
    "y420-conflict",
    WARNING,
    "A VIC is listed both as 4:2:0 only and as an ordinary format",
    "Linux then sends it only as 4:2:0, which blurs coloured text; other sources may send RGB.",
)
def _y420_conflict(subject: Subject) -> Iterator[Fault]:
    for svd, vic in subject.vics_420:
        if vic in VICS and vic in subject.vic_set:
            yield Fault(f"VIC {vic} is said to work only as 4:2:0, but a video data block lists it too.", svd)


@topic.rule(
    "y420-too-slow", NOTE, "4:2:0 is offered for a format below 590 MHz", "HDMI 2.1 sources do not use it there."
)
def _y420_too_slow(subject: Subject) -> Iterator[Fault]:
    marked = {index for block in subject.each(MAP_420) for index in marked_indices(block) if index < len(subject.vics)}
    for svd, vic in (*subject.vics_420, *(subject.vics[index] for index in sorted(marked))):
        if vic in VICS and VICS[vic].timing.pixel_clock_hz < _LOWEST_420_CLOCK_HZ:
            yield Fault(f"HDMI does not allow 4:2:0 for VIC {vic} ({VICS[vic].timing}).", svd)


@topic.rule("native-count", NOTE, "More DTDs are counted as native than there are", HARMLESS)
def _native_count(subject: Subject) -> Iterator[Fault]:
    present = len(subject.tree.find(DTD))
    if subject.cta and (count := subject.cta.raw("native_dtds")) > present and subject.is_whole:
        problem = f"{plural(count, 'DTD')} should be native, but the EDID has {present}."
        yield Fault(problem, subject.cta.get("native_dtds"))


def _sizes(modes: list[Mode]) -> dict[tuple[int, int], Mode]:
    return {(mode.width, mode.height): mode for mode in modes}


@topic.rule("native-mixed", NOTE, "The native formats have different resolutions", _WRONG_NATIVE)
def _native_mixed(subject: Subject) -> Iterator[Fault]:
    if len(sizes := _sizes([mode for mode in subject.natives if not mode.interlaced])) > 1:
        named = some(f"{mode.name} is {width}×{height}" for (width, height), mode in sizes.items())
        first, *others = (mode.node for mode in sizes.values())
        yield Fault(f"A screen has one native resolution, but {named}.", first, others=tuple(others))


@topic.rule("native-interlaced", NOTE, "The interlaced native formats are mixed, or the only ones", _WRONG_NATIVE)
def _native_interlaced(subject: Subject) -> Iterator[Fault]:
    interlaced = [mode for mode in subject.natives if mode.interlaced]
    if len(_sizes(interlaced)) > 1:
        yield Fault(f"The interlaced native formats differ in size: {some(interlaced)}.", interlaced[0].node)
    elif interlaced and len(interlaced) == len(subject.natives) and not subject.tree.fragment:
        yield Fault(f"{interlaced[0]} is native, but no progressive format is.", interlaced[0].node)


@topic.rule("native-several", NOTE, "Formats of several rates are native", "Sources differ in which one they pick.")
def _native_several(subject: Subject) -> Iterator[Fault]:
    progressive = [mode for mode in subject.natives if not mode.interlaced]
    if len(_sizes(progressive)) == 1 and len({round(mode.refresh_hz or 0) for mode in progressive}) > 1:
        yield Fault(f"More than one format is native: {some(progressive)}.", progressive[-1].node)


@topic.rule("native-too-small", NOTE, "The native resolution is below the preferred mode's", _WRONG_NATIVE)
def _native_too_small(subject: Subject) -> Iterator[Fault]:
    progressive = [mode for mode in subject.natives if not mode.interlaced]
    if len(_sizes(progressive)) == 1 and subject.preferred and not subject.tree.find(_NATIVE_RESOLUTION):
        native, preferred = progressive[0], subject.preferred
        if not preferred.interlaced and (native.height, native.width) < (preferred.height, preferred.width):
            yield Fault(f"{native.name} ({native}) is native, but {preferred.name} is {preferred}.", native.node)


@topic.rule("native-missing", NOTE, "No format is marked as native", "Sources take the first DTD for the screen's own.")
def _native_missing(subject: Subject) -> Iterator[Fault]:
    flag = subject.base.field("features.preferred_is_native")
    if subject.cta and flag and not flag.raw and not subject.natives and subject.lacks(_NATIVE_RESOLUTION):
        yield Fault("DTD 1 is said not to be native, and the CTA block names no other native format.", flag)
