"""Whether the physical sizes in the EDID agree. Desktops work out their scaling from them."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject

topic = Topic("Picture size")

WRONG_DPI = "Desktops may work out a wrong DPI and choose a poor scale."
ROUNDING_MM = 10  # the screen size is in whole centimetres
_RATIO_ONLY = 1
_SMALLEST_MM = 100


_FAR_OFF = Grade(WARNING, "the preferred mode's is off by half or more", "Text and icons may come out tiny or huge.")


@topic.rule("image-size-mismatch", NOTE, "A DTD's image size does not fit the screen size", WRONG_DPI, _FAR_OFF)
def _image_size_mismatch(subject: Subject) -> Iterator[Fault]:
    screen = subject.screen_mm
    if not screen or subject.size_meaning == _RATIO_ONLY:
        return
    for dtd, width, height in subject.images:
        excess = width - screen[0], height - screen[1]
        if (width or height) and abs(max(excess)) >= ROUNDING_MM:  # too large either way, or too small both ways
            far_off = subject.preferred and dtd is subject.preferred.node and not 2 / 3 < width / screen[0] < 3 / 2
            problem = f"{dtd.label} gives {width} × {height} mm on a screen of {screen[0]} × {screen[1]} mm."
            yield Fault(problem, dtd, _FAR_OFF if far_off else None)


@topic.rule("image-size-missing", NOTE, "Only one of the screen size and a DTD's image size is given", WRONG_DPI)
def _image_size_missing(subject: Subject) -> Iterator[Fault]:
    if subject.screen_mm:
        for dtd, width, height in subject.images:
            if not (width and height):
                yield Fault(f"{dtd.label} gives no image size, though the screen has one.", dtd)
    elif sized := next((dtd for dtd, width, height in subject.images if width or height), None):
        yield Fault(f"The screen size is not given, though {sized.label} has an image size.", subject.base.get("size"))


@topic.rule(
    "image-size-tiny", NOTE, "A size is below 10 cm, and may be an aspect ratio or in the wrong unit", WRONG_DPI
)
def _image_size_tiny(subject: Subject) -> Iterator[Fault]:
    if (screen := subject.screen_mm) and min(screen) < _SMALLEST_MM:
        yield Fault(f"The screen is said to be {screen[0]} × {screen[1]} mm.", subject.base.get("size"))
    for dtd, width, height in subject.images:
        if 0 < min(width, height) < _SMALLEST_MM:
            yield Fault(f"{dtd.label} gives an image of {width} × {height} mm.", dtd)


@topic.rule(
    "image-size-shape",
    NOTE,
    "The first DTD's image size has another shape than its pixels",
    "Software that trusts the size gets a different DPI across and down.",
)
def _image_size_shape(subject: Subject) -> Iterator[Fault]:
    for dtd, width, height in subject.images[:1]:  # other modes are rightly stretched over the same screen
        timing = subject.dtds[0][1]
        if min(width, height) >= _SMALLEST_MM and timing.width:
            square = width * timing.height // timing.width
            if abs(square - height) > ROUNDING_MM:
                problem = f"{dtd.label} gives {width} × {height} mm for {timing.width}×{timing.height}"
                yield Fault(f"{problem}; square pixels would make it {width} × {square} mm.", dtd)
