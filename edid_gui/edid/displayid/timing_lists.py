"""What DisplayID's lists of timings share."""

from collections.abc import Callable, Iterator

from edid_gui.edid.model import Choice, Derived, Group, Layout, Mode, Reader, Spec, Structure, flag
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal, first_few, listing

ORIGIN = "displayid"
ASPECTS = ((1, 1), (5, 4), (4, 3), (15, 9), (16, 9), (16, 10), (64, 27), (256, 135))

_ASPECT = Choice([*(f"{across}:{down}" for across, down in ASPECTS), "not given"])
_STEREO = Choice(["mono", "stereo", "mono or stereo, as the user chooses"])
_MOST_LISTED = 4


def aspect(bits: str) -> Spec:
    return Spec("aspect", "Aspect ratio", bits, _ASPECT, "The picture's shape.")


def stereo(bits: str) -> Spec:
    return Spec("stereo", "Stereo", bits, _STEREO, "Whether this mode shows 3D pictures.")


def preferred(bits: str) -> Spec:
    return flag("preferred", "Preferred", bits, "The display works best in this mode.")


def interlaced(bits: str) -> Spec:
    return flag("interlaced", "Interlaced", bits, "Each frame is sent as two fields; the figures count the frame.")


def ycbcr420(bits: str) -> Spec:
    return flag("ycbcr420", "YCbCr 4:2:0", bits, "This mode may also be sent as YCbCr 4:2:0.")


def exact_refresh(timing_of: Callable[[Group], Timing | None]) -> Derived:
    def compute(item: Group) -> str:
        timing = timing_of(item)
        if timing is None or timing.refresh is None:
            return "undefined"
        return f"{decimal(timing.refresh)} {'fields a second' if timing.interlaced else 'Hz'}"

    return Derived("refresh", "Refresh rate", compute, "The pixel clock divided by both totals.")


def timing_item(
    numeral: str, help: str, body: Layout | Callable[[Reader], None], timing_of: Callable[[Group], Timing | None]
) -> Structure:
    """Declare one entry of a list. `timing_of` sees whole entries only, and gives None for a reserved code."""

    def modes(item: Group) -> Iterator[Mode]:
        if item.complete and (timing := timing_of(item)):
            yield Mode.of(ORIGIN, item.label, item, timing, preferred=item.flag("preferred"))

    def describe(item: Group) -> str:
        if not item.complete:
            return "cut short"
        return listing([str(timing_of(item) or "no defined timing"), "preferred" if item.flag("preferred") else ""])

    return Structure("timing", f"Type {numeral} timing", help, body, describe=describe, modes=modes)


def describe_timings(block: Group) -> str:
    """Give the text of the collapsed row for a block that declares modes, itself or through its children."""
    groups = [group for group in block.walk() if isinstance(group, Group)]
    names = [str(mode) for group in groups if group.structure.modes for mode in group.structure.modes(group)]
    return first_few(names, _MOST_LISTED) or "no modes"
