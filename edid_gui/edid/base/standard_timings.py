"""Modes named in two or three bytes: standard timings and CVT codes (E-EDID 1.4 sections 3.9 and 3.10.3.8)."""

from collections.abc import Callable, Iterator

from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import takes_standard_cvt
from edid_gui.edid.model import Choice, Group, Layout, Mode, Number, Reader, Spec, Structure, flag
from edid_gui.edid.timing.tables import DMTS_BY_STANDARD_CODE
from edid_gui.text import listing, plural

_ASPECTS = ((16, 10), (4, 3), (5, 4), (16, 9))


def _standard_layout(first_aspect: str) -> Layout:
    width = Number("pixels", 8, 31, special={1: "unused", 0: "unused (zero)"})
    aspect = Choice([first_aspect, "4:3", "5:4", "16:9"])
    return Layout(
        Spec("width", "Width", "0", width, "Active pixels in a line, in steps of 8. An unused slot holds 01 01."),
        Spec("aspect", "Aspect ratio", "1[7:6]", aspect, "Gives the height. Code 0 meant 1:1 before EDID 1.3."),
        Spec("refresh", "Refresh rate", "1[5:0]", Number("Hz", offset=60), "The nominal rate, 60 to 123 Hz."),
    )


STANDARD_LAYOUT, _STANDARD_LAYOUT_1_2 = _standard_layout("16:10"), _standard_layout("1:1")


def slot_modes(slot: Group, origin: str, *, edid_revision: int = 3, may_be_cvt: bool = False) -> Iterator[Mode]:
    """Give the DMT that a code names, or else the timings that the formulas make of it.

    A display that declares CVT must take GTF too, because older sources know no other formula.
    """
    if not slot.complete:
        return
    if dmt := DMTS_BY_STANDARD_CODE.get(int.from_bytes(slot.data)):
        yield Mode.of(origin, dmt.name, slot, dmt.timing, code=dmt.code)
        return
    if not (width := slot.integer("width")):
        return
    aspect, rate = slot.raw("aspect"), slot.integer("refresh")
    across, down = (1, 1) if aspect == 0 and edid_revision < 3 else _ASPECTS[aspect]
    height = width * down // across
    if edid_revision < 2:
        yield Mode(origin, "Standard timing", slot, width, height, nominal_hz=rate)
        return
    from edid_gui.edid.timing.cvt import cvt  # the formulas need `fractions`, which is slow to import
    from edid_gui.edid.timing.gtf import gtf

    if may_be_cvt and takes_standard_cvt(slot.tree):
        yield Mode.of(origin, "CVT", slot, cvt(width, height, rate))
    yield Mode.of(origin, "GTF", slot, gtf(width, height, rate))


def standard_timing_modes(slot: Group) -> Iterator[Mode]:
    return slot_modes(slot, "standard", edid_revision=revision(slot), may_be_cvt=True)


def standard_timing(body: Layout | Callable[[Reader], None], modes: Callable[[Group], Iterator[Mode]]) -> Structure:
    def describe(slot: Group) -> str:
        mode = next(modes(slot), None)
        return f"{mode} ({mode.name})" if mode else "unused" if slot.complete else "cut short"

    help = "A mode named by width, shape and rate. Its timing is the matching DMT, or else comes from GTF or CVT."
    return Structure("timing", "Standard timing", help, body, describe=describe, modes=modes)


STANDARD_TIMING = standard_timing(
    lambda slot: slot.read(STANDARD_LAYOUT if revision(slot.group) >= 3 else _STANDARD_LAYOUT_1_2),
    standard_timing_modes,
)


def _describe_slots(group: Group) -> str:
    return plural(sum(bool(slot.integer("width")) for slot in group.groups()), "mode")


STANDARD_TIMINGS = Structure(
    "standard",
    "Standard timings",
    "Eight slots for modes named in two bytes.",
    lambda reader: reader.repeat(STANDARD_TIMING, 2, count=8),
    describe=_describe_slots,
)


def _read_more(reader: Reader) -> None:
    reader.repeat(STANDARD_TIMING, 2, count=6)
    reader.padding(help="A line feed.")


MORE_STANDARD_TIMINGS = Structure(
    "more_standard", "More standard timings", "Six more slots for two-byte modes.", _read_more, describe=_describe_slots
)

_CVT_ASPECTS = ((4, 3), (16, 9), (16, 10), (15, 9))
_CVT_RATES = (50, 60, 75, 85)


def _cvt_modes(code: Group, origin: str) -> Iterator[Mode]:
    if not code.complete:
        return
    height = code.integer("height")
    across, down = _CVT_ASPECTS[code.raw("aspect")]
    width = height * across // down // 8 * 8
    from edid_gui.edid.timing.cvt import cvt, cvt_reduced

    for rate in _CVT_RATES:
        if (field := code.field(f"hz{rate}")) and field.raw:
            yield Mode.of(origin, "CVT", field, cvt(width, height, rate))
    if (field := code.field("hz60_reduced")) and field.raw:
        yield Mode.of(origin, "CVT-RB", field, cvt_reduced(width, height, 60))


_CVT_CODE = Layout(
    Spec("height", "Height", "1[7:4] 0", Number("lines", 2, 1), "Active lines, in steps of 2."),
    Spec("aspect", "Aspect ratio", "1[3:2]", Choice([f"{a}:{b}" for a, b in _CVT_ASPECTS]), "Gives the width."),
    Spec("preferred", "Preferred rate", "2[6:5]", Choice([f"{r} Hz" for r in _CVT_RATES]), "The best of the rates."),
    *(
        flag(f"hz{rate}", f"{rate} Hz", f"2[{4 - place}]", "Takes this rate with standard blanking.")
        for place, rate in enumerate(_CVT_RATES)
    ),
    flag("hz60_reduced", "60 Hz, reduced blanking", "2[0]", "Takes 60 Hz with reduced blanking."),
)


def cvt_code(origin: str) -> Structure:
    return Structure(
        "code",
        "CVT code",
        "One picture size at up to five rates, with timings from the CVT formula.",
        _CVT_CODE,
        describe=lambda code: listing((str(mode) for mode in _cvt_modes(code, origin)), "unused"),
        modes=lambda code: _cvt_modes(code, origin),
    )


CVT_CODE = cvt_code("cvt")

_CVT_VERSION = Layout(Spec("version", "Version", "0", Number(), "The descriptor's version; only 1 is defined."))


def _read_cvt_codes(reader: Reader) -> None:
    reader.read(_CVT_VERSION)
    if reader.group.raw("version") == 1:
        reader.repeat(CVT_CODE, 3, count=4)


CVT_CODES = Structure(
    "cvt_codes",
    "CVT timing codes",
    "Up to four picture sizes named in three bytes.",
    _read_cvt_codes,
    describe=lambda group: plural(sum(len(code.set_flags()) for code in group.groups()), "mode"),
)
