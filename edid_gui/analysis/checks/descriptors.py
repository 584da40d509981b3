"""The 18-byte display descriptors: which there are, their text and the range limits."""

import re
from collections.abc import Iterator

from edid_gui.analysis.checks.rule import HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject, whole_bytes
from edid_gui.analysis.wording import address, place, spelt
from edid_gui.edid.base.colour import COLOUR_POINTS
from edid_gui.edid.base.descriptors import (
    DESCRIPTORS,
    DUMMY,
    EMPTY,
    NAME,
    SERIAL_STRING,
    TEXT_STRING,
    UNKNOWN_DESCRIPTOR,
)
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.panels import SPWG_PANEL
from edid_gui.edid.base.range_limits import CVT, DEFAULT_GTF, LIMITS_ONLY, RANGE_LIMITS, SECONDARY_GTF
from edid_gui.edid.base.standard_timings import CVT_CODES, MORE_STANDARD_TIMINGS
from edid_gui.edid.model import Field, Group

topic = Topic("Descriptors")

_STRINGS = (NAME, SERIAL_STRING, TEXT_STRING)
_DISPLAY_DESCRIPTORS = frozenset((*DESCRIPTORS.values(), EMPTY, UNKNOWN_DESCRIPTOR))
_MOST_CLOCK_TRIM_MHZ = 9.75
_STRING_END = re.compile(rb"[\n\0\xff]")
_NOT_ASCII = re.compile(rb"[^ -~]")


@topic.rule("name-missing", NOTE, "There is no display name", "Systems show a generic name or the product code.")
def _name_missing(subject: Subject) -> Iterator[Fault]:
    if subject.revision >= 3 and subject.base_is_whole and not subject.base.groups(NAME):
        yield Fault("No descriptor in the base block gives the display's name.", subject.base)


@topic.rule(
    "range-limits-missing",
    NOTE,
    "There are no range limits, though the version or the flags require them",
    "Sources offer only the listed modes, and adaptive sync has no range to go by.",
)
def _range_limits_missing(subject: Subject) -> Iterator[Fault]:
    required = subject.revision == 3 or subject.base.flag("features.continuous")
    if required and subject.base_is_whole and not subject.base.groups(RANGE_LIMITS):
        who = "EDID 1.3" if subject.revision == 3 else "a continuous-frequency display"
        yield Fault(f"The base block has no range limits descriptor, which {who} requires.", subject.base)


def _texts(subject: Subject) -> Iterator[tuple[Field, bytes]]:
    for descriptor in subject.each(*_STRINGS):
        if text := descriptor.field("text"):
            yield text, whole_bytes(text)


def _text_before_end(data: bytes) -> bytes:
    """Give the text of a string, however it is ended."""
    return _STRING_END.split(data, maxsplit=1)[0].rstrip(b" ")


def well_formed(data: bytes) -> bytes:
    return (_text_before_end(data) + b"\n").ljust(len(data))[: len(data)]


def _malformation(data: bytes) -> str:
    end = _STRING_END.search(data)
    if not end:
        return "is padded with spaces but has no line feed"
    if end[0] != b"\n":
        return f"is ended by {spelt(end[0])} instead of a line feed"
    spaced = data[: end.start()].endswith(b" ")
    return "has spaces before its line feed" if spaced else "has more than spaces after its line feed"


_EMPTY_STRING = Grade(NOTE, "it is empty", "Systems show nothing, or a generic name.")


@topic.rule(
    "string-malformed",
    NOTE,
    "A text is empty, or not ended by a line feed and spaces",
    "Systems may show it with stray characters.",
    _EMPTY_STRING,
)
def _string_malformed(subject: Subject) -> Iterator[Fault]:
    for text, data in _texts(subject):
        if not _text_before_end(data):
            yield Fault(f"The {place(text)} is empty.", text, _EMPTY_STRING)
        elif data != well_formed(data):
            yield Fault(f"The {place(text)} {_malformation(data)}.", text)


@topic.rule("string-not-ascii", NOTE, "A text has characters outside ASCII", "Systems show them differently.")
def _string_not_ascii(subject: Subject) -> Iterator[Fault]:
    for text, data in _texts(subject):
        if odd := _NOT_ASCII.search(_text_before_end(data)):
            where = address(text.offset + odd.start())
            yield Fault(f"The {text.parent.label.lower()} has a byte at {where} that is not printable ASCII.", text)


@topic.rule(
    "descriptor-order", NOTE, "A DTD follows a display descriptor", "A source that stops there misses the mode."
)
def _descriptor_order(subject: Subject) -> Iterator[Fault]:
    first: dict[Group | None, Group] = {}
    for group in subject.tree.groups:
        if group.structure in _DISPLAY_DESCRIPTORS:
            first.setdefault(group.parent, group)
    for dtd, _ in subject.dtds:
        if (earlier := first.get(dtd.parent)) and earlier.start < dtd.start:
            yield Fault(f"{dtd.label} comes after the {earlier.label.lower()}; DTDs should come first.", dtd)


@topic.rule("descriptor-empty", NOTE, "An unused descriptor is all zero", HARMLESS)
def _descriptor_empty(subject: Subject) -> Iterator[Fault]:
    for descriptor in subject.each(EMPTY):
        yield Fault("An unused slot is all zero instead of a dummy descriptor (tag 0x10).", descriptor)


@topic.rule("descriptor-unknown", NOTE, "A descriptor's tag is undefined", "Sources skip it.")
def _descriptor_unknown(subject: Subject) -> Iterator[Fault]:
    for descriptor in subject.each(UNKNOWN_DESCRIPTOR):
        yield Fault(f"No standard defines descriptor tag 0x{descriptor.raw('tag'):02X}.", descriptor)


@topic.rule("descriptor-padding", NOTE, "A descriptor's unused bytes are not the prescribed ones", HARMLESS)
def _descriptor_padding(subject: Subject) -> Iterator[Fault]:
    for descriptor in subject.each(RANGE_LIMITS, DUMMY, SPWG_PANEL, COLOUR_POINTS, MORE_STANDARD_TIMINGS):
        if padding := descriptor.field("padding"):
            found = whole_bytes(padding)
            if found != (expected := prescribed_padding(padding)):
                problem = f"{descriptor.label}: the padding is {spelt(found)} instead of"
                yield Fault(f"{problem} {spelt(expected) if any(expected) else 'zeros'}.", padding)


def prescribed_padding(padding: Field) -> bytes:
    size = padding.spec.bits.width // 8
    return bytes(size) if padding.parent.structure is DUMMY else b"\n".ljust(size)


@topic.rule(
    "descriptor-too-new", NOTE, "A descriptor is newer than the EDID's version", "Sources may ignore what it says."
)
def _descriptor_too_new(subject: Subject) -> Iterator[Fault]:
    if subject.revision >= 4 or subject.tree.fragment:
        return
    too_new = _DISPLAY_DESCRIPTORS if subject.revision == 0 else (ESTABLISHED_TIMINGS_III, CVT_CODES)
    for descriptor in subject.each(*too_new):
        yield Fault(f"EDID 1.{subject.revision} does not have this kind of descriptor: {descriptor.label}.", descriptor)
    for limits in subject.each(RANGE_LIMITS):
        if subject.revision and limits.raw("formula") in (LIMITS_ONLY, CVT):
            problem = f"The range limits give the timing formula as {limits.text_of('formula')}, which needs EDID 1.4."
            yield Fault(problem, limits.get("formula"))


@topic.rule(
    "range-limits-inverted",
    WARNING,
    "A lowest rate is above the highest",
    "No mode fits such limits: a strict source offers none, and adaptive sync stays off.",
)
def _range_limits_inverted(subject: Subject) -> Iterator[Fault]:
    for limits in subject.each(RANGE_LIMITS):
        for least, most in (("v_min", "v_max"), ("h_min", "h_max")):
            if limits.integer(least) > limits.integer(most):
                yield Fault(
                    f"The range runs from {limits.text_of(least)} to {limits.text_of(most)}.", limits.get(least)
                )


@topic.rule(
    "range-limits-incomplete",
    NOTE,
    "The range limits lack a figure that their form requires",
    "Sources may work out unlisted modes that the display cannot show.",
)
def _range_limits_incomplete(subject: Subject) -> Iterator[Fault]:
    for limits in subject.each(RANGE_LIMITS):
        if subject.revision >= 4 and not limits.raw("max_clock"):
            yield Fault("The highest pixel clock is not given.", limits.get("max_clock"))
        if (curve := limits.group("gtf")) and not any(map(curve.raw, curve.members)):
            yield Fault("The secondary GTF curve is all zero.", curve)
        if (cvt := limits.group("cvt")) and not cvt.raw("preferred_rate"):
            yield Fault("CVT support gives no preferred refresh rate.", cvt.get("preferred_rate"))
        if cvt and (cvt.number("clock_trim") or 0) > _MOST_CLOCK_TRIM_MHZ:
            problem = f"CVT support takes {cvt.text_of('clock_trim')} off a clock that is rounded up by less than 10."
            yield Fault(problem, cvt.get("clock_trim"))


@topic.rule(
    "continuous-frequency",
    NOTE,
    "The range limits name a timing formula, but the continuous-frequency flag is clear",
    "Sources go by the flag and offer only the listed modes.",
)
def _continuous_frequency(subject: Subject) -> Iterator[Fault]:
    if subject.revision >= 4 and not subject.base.flag("features.continuous"):
        for limits in subject.each(RANGE_LIMITS):
            if limits.raw("formula") in (DEFAULT_GTF, SECONDARY_GTF, CVT):
                problem = f"The range limits offer {limits.text_of('formula')} timings"
                yield Fault(f"{problem}, but the continuous-frequency flag is clear.", limits.get("formula"))


@topic.rule(
    "gtf-deprecated", NOTE, "An EDID 1.4 offers GTF timings", "Sources may add modes with a CRT's long blanking."
)
def _gtf_deprecated(subject: Subject) -> Iterator[Fault]:
    if subject.base.flag("features.continuous"):
        for limits in subject.each(RANGE_LIMITS):
            if limits.raw("formula") in (DEFAULT_GTF, SECONDARY_GTF):
                yield Fault("The range limits offer GTF, which EDID 1.4 replaces with CVT.", limits.get("formula"))
