"""The base block's version, identity and colour."""

import time
from collections.abc import Iterator

from edid_gui.analysis.checks.rule import ERROR, NOTE, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.base.descriptors import SERIAL_STRING
from edid_gui.edid.base.identity import IDENTITY, MODEL_YEAR, VERSION
from edid_gui.edid.model import Group

topic = Topic("Base block")

_SRGB = {"red": (655, 338), "green": (307, 614), "blue": (154, 61), "white": (320, 337)}  # in 1024ths
_SRGB_GAMMA = 2.2
_PLACEHOLDER_NUMBERS = frozenset((1, 0x01010101, 1010101, 0x5445, 0x80000000, 20000080, 6666, 8888))
_PLACEHOLDER_TEXTS = frozenset(
    ("na", "serialnumber", "121212121212", "1234567890123", "20000080", "sn000000001", "demoset1", "h1ak500000")
)

_LATER_REVISION = Grade(NOTE, "a revision above 1.4", "Sources read it as 1.4.")


@topic.rule("version-unknown", ERROR, "The version is not 1.0 to 1.4", "Linux rejects the whole EDID.", _LATER_REVISION)
def _version_unknown(subject: Subject) -> Iterator[Fault]:
    for version in subject.each(VERSION):
        is_version_1 = version.raw("version") == 1
        if not is_version_1 or subject.revision > 4:
            yield Fault(f"There is no EDID {version.text}.", version, _LATER_REVISION if is_version_1 else None)


@topic.rule("version-old", NOTE, "The version is older than 1.3", "Sources read it, but HDMI requires 1.3.")
def _version_old(subject: Subject) -> Iterator[Fault]:
    for version in subject.each(VERSION):
        if subject.revision < 3 and version.raw("version") == 1:
            yield Fault(f"EDID {version.text} is deprecated.", version)


@topic.rule(
    "manufacturer-invalid", NOTE, "The maker's id is not three letters", "Systems show the display's maker as unknown."
)
def _manufacturer_invalid(subject: Subject) -> Iterator[Fault]:
    if (maker := subject.base.field("identity.manufacturer")) and not str(maker.value).isalpha():
        yield Fault(f"The manufacturer's id is {maker.value}, which is not three letters.", maker)


@topic.rule("week-invalid", NOTE, "The week of manufacture does not exist", "Tools may show a wrong date.")
def _week_invalid(subject: Subject) -> Iterator[Fault]:
    week, last = subject.base.field("identity.week"), 54 if subject.revision >= 4 else 53
    if not week or week.raw <= last:
        return
    if week.raw != MODEL_YEAR:
        yield Fault(f"The week is {week.raw}; the last is {last}.", week)
    elif subject.revision < 4:
        yield Fault("Week 255 marks a model year only from EDID 1.4 on.", week)


@topic.rule("year-in-future", NOTE, "The year of manufacture is after next year", "Tools show a wrong date.")
def _year_in_future(subject: Subject) -> Iterator[Fault]:
    for identity in subject.each(IDENTITY):
        if identity.integer("year") > time.gmtime().tm_year + 1:
            yield Fault("The year of manufacture is still to come.", identity.get("year"))


# Findings go into public reports, so those about serial numbers never quote one.
@topic.rule(
    "serial-placeholder",
    NOTE,
    "A serial number is a well-known placeholder",
    "Systems cannot tell two such displays apart and may swap their settings.",
)
def _serial_placeholder(subject: Subject) -> Iterator[Fault]:
    texts = subject.each(SERIAL_STRING)
    for descriptor in texts:
        text = "".join(filter(str.isalnum, descriptor.text)).lower()
        if text and (text in _PLACEHOLDER_TEXTS or not text.strip("01")):
            yield Fault("The serial number text is a placeholder that many displays share.", descriptor)
    if not texts and (number := subject.base.field("identity.serial")) and number.raw in _PLACEHOLDER_NUMBERS:
        yield Fault("The serial number is a placeholder that many displays share.", number)


@topic.rule("serial-repeated", NOTE, "The serial number is given twice", "Tools differ in which one they show.")
def _serial_repeated(subject: Subject) -> Iterator[Fault]:
    texts = subject.tree.find(SERIAL_STRING)
    if len(texts) > 1:
        yield Fault(f"There are {len(texts)} serial number texts.", texts[1])
    elif texts and subject.cta and subject.base.raw("identity.serial"):
        problem = "There is a serial number text, so CTA-861 wants the numeric one to be zero."
        yield Fault(problem, subject.base.get("identity.serial"))


def _differs_from_srgb(chromaticity: Group) -> str | None:
    """Name the first colour that differs from sRGB's."""
    for colour, expected in _SRGB.items():
        if (point := chromaticity.group(colour)) and (point.raw("x"), point.raw("y")) != expected:
            return colour
    return None


@topic.rule(
    "srgb-mismatch",
    NOTE,
    "The sRGB flag disagrees with the primaries or the gamma",
    "Colour management may go by either, so colours can differ between systems.",
)
def _srgb_mismatch(subject: Subject) -> Iterator[Fault]:
    flag = subject.base.field("features.srgb")
    for chromaticity in subject.each(CHROMATICITY):
        colour = _differs_from_srgb(chromaticity)
        if flag and flag.raw and colour:
            x, y = _SRGB[colour]
            found = f"{colour} is at {chromaticity.text_of(colour)} instead of x {x / 1024:.4f}, y {y / 1024:.4f}"
            yield Fault(f"The sRGB flag is set, but {found}.", flag)
        elif flag and not flag.raw and not colour:
            yield Fault("The primaries are those of sRGB, but the sRGB flag is clear.", flag)
        elif flag and flag.raw and subject.base.number("gamma") != _SRGB_GAMMA:
            yield Fault(f"The sRGB flag is set, but the gamma is {subject.base.text_of('gamma')}, not 2.2.", flag)
