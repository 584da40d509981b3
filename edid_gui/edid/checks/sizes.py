"""Whether the physical sizes in the EDID agree. Desktops work out their scaling from them."""

from collections.abc import Iterator

from edid_gui.edid.checks.rule import NOTE, WARNING, Fault, Grade, Topic
from edid_gui.edid.checks.subject import Subject
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.model import Group

topic = Topic("Picture size")

WRONG_DPI = "Desktops may work out a wrong DPI and choose a poor scale."
ROUNDING_MM = 10  # the screen size is in whole centimetres
_RATIO_ONLY, _IN_5_CM = 1, 3
_SMALLEST_MM = 100


def _hdmi_meaning(subject: Subject) -> int:
    hdmi = subject.tree.first(HDMI)
    return hdmi.raw("image_size") if hdmi else 0


def screen_mm(subject: Subject) -> tuple[int, int] | None:
    unit = 50 if _hdmi_meaning(subject) == _IN_5_CM else 10
    width, height = subject.base.raw("size.width"), subject.base.raw("size.height")
    return (width * unit, height * unit) if width and height else None


def _image_mm(dtd: Group) -> tuple[int, int]:
    return dtd.raw("width_mm"), dtd.raw("height_mm")


_FAR_OFF = Grade(WARNING, "the preferred mode's is off by half or more", "Text and icons may come out tiny or huge.")


@topic.rule("image-size-mismatch", NOTE, "A DTD's image size does not fit the screen size", WRONG_DPI, _FAR_OFF)
def _image_size_mismatch(subject: Subject) -> Iterator[Fault]:
    screen = screen_mm(subject)
    if not screen or _hdmi_meaning(subject) == _RATIO_ONLY:
        return
    for dtd, _ in subject.dtds:
        width, height = _image_mm(dtd)
        excess = width - screen[0], height - screen[1]
        if (width or height) and abs(max(excess)) >= ROUNDING_MM:  # too large either way, or too small both ways
            far_off = dtd.ordinal == 1 and not 2 / 3 < width / screen[0] < 3 / 2
            problem = f"{dtd.label} gives {width} × {height} mm on a screen of {screen[0]} × {screen[1]} mm."
            yield Fault(problem, dtd, _FAR_OFF if far_off else None)


@topic.rule("image-size-missing", NOTE, "Only one of the screen size and a DTD's image size is given", WRONG_DPI)
def _image_size_missing(subject: Subject) -> Iterator[Fault]:
    if screen_mm(subject):
        for dtd, _ in subject.dtds:
            if not all(_image_mm(dtd)):
                yield Fault(f"{dtd.label} gives no image size, though the screen has one.", dtd)
    elif sized := next((dtd for dtd, _ in subject.dtds if any(_image_mm(dtd))), None):
        yield Fault(f"The screen size is not given, though {sized.label} has an image size.", subject.base.get("size"))


@topic.rule(
    "image-size-tiny", NOTE, "A size is below 10 cm, and may be an aspect ratio or in the wrong unit", WRONG_DPI
)
def _image_size_tiny(subject: Subject) -> Iterator[Fault]:
    if (screen := screen_mm(subject)) and min(screen) < _SMALLEST_MM:
        yield Fault(f"The screen is said to be {screen[0]} × {screen[1]} mm.", subject.base.get("size"))
    for dtd, _ in subject.dtds:
        width, height = _image_mm(dtd)
        if 0 < min(width, height) < _SMALLEST_MM:
            yield Fault(f"{dtd.label} gives an image of {width} × {height} mm.", dtd)


@topic.rule(
    "image-size-shape",
    NOTE,
    "The first DTD's image size has another shape than its pixels",
    "Software that trusts the size gets a different DPI across and down.",
)
def _image_size_shape(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds[:1]:  # other modes are rightly stretched over the same screen
        width, height = _image_mm(dtd)
        if min(width, height) >= _SMALLEST_MM and timing.width:
            square = width * timing.height // timing.width
            if abs(square - height) > ROUNDING_MM:
                problem = f"{dtd.label} gives {width} × {height} mm for {timing.width}×{timing.height}"
                yield Fault(f"{problem}; square pixels would make it {width} × {square} mm.", dtd)
