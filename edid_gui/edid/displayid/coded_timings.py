"""Timings named by their number in a standard: DisplayID types IV and VIII, and the two bitmaps.

CTA-861 borrows type VIII.
"""

from collections.abc import Iterator, Mapping

from edid_gui.edid.displayid.data_block import data_block, options
from edid_gui.edid.displayid.timing_lists import ORIGIN, describe_timings, ycbcr420
from edid_gui.edid.model import Choice, Flag, Group, Layout, Mode, Number, Reader, Role, Spec, Structure, flag
from edid_gui.edid.timing.tables import DMTS, HDMI_VICS, VICS, Standard

_CODE_NAMES = ("DMT", "VIC", "HDMI VIC")
_TABLES = dict(enumerate((DMTS, VICS, HDMI_VICS)))

CODE_TYPE = Spec("code_type", "Kind of code", "0[7:6]", Choice(_CODE_NAMES), "The standard that numbers the modes.")


def coded_standard(item: Group) -> Standard | None:
    """Give the standard timing that a `TIMING_CODE` names. Its data block says which table to use."""
    table = _TABLES.get(item.parent.raw("code_type"), {}) if item.parent and item.complete else {}
    return table.get(item.raw("code"))


def _code_modes(item: Group) -> Iterator[Mode]:
    if standard := coded_standard(item):
        yield Mode.of(ORIGIN, standard.name, item, standard.timing, code=standard.code)


def _describe_code(item: Group) -> str:
    if standard := coded_standard(item):
        return f"{standard.name}  {standard.timing}"
    return f"unknown code {item.raw('code')}" if item.complete else "cut short"


_CODE_BY_SIZE = {
    size: Layout(Spec("code", "Code", bits, Number(), "The mode's number in its standard."))
    for size, bits in ((1, "0"), (2, "1 0"))
}
TIMING_CODE = Structure(
    "timing",
    "Timing code",
    "One mode, named by its number in a standard.",
    lambda item: item.read(_CODE_BY_SIZE[item.size]),
    describe=_describe_code,
    modes=_code_modes,
)


def read_timing_codes(block: Reader) -> None:
    """Read the rest of a block that has read `CODE_TYPE` or `TYPE_8_OPTIONS`."""
    block.fill(TIMING_CODE, 1 + block.group.flag("two_byte_codes"))


TYPE_4_TIMINGS = data_block(
    "type4",
    "Type IV timing codes",
    "DMT, CTA or HDMI modes, one byte each.",
    read_timing_codes,
    options=options(CODE_TYPE),
    describe=describe_timings,
)

TYPE_8_OPTIONS = options(
    Spec("two_byte_codes", "Code size", "0[3]", Flag("2 bytes", "1 byte"), "Each code's length.", role=Role.FRAMING),
    ycbcr420("0[5]"),
    CODE_TYPE,
)
TYPE_8_TIMINGS = data_block(
    "type8",
    "Type VIII timing codes",
    "DMT, CTA or HDMI modes, in one or two bytes each.",
    read_timing_codes,
    options=TYPE_8_OPTIONS,
    describe=describe_timings,
)


def _bitmap(prefix: str, label: str, table: Mapping[int, Standard], size: int) -> Structure:
    standards = {f"{prefix}{code}": table[code] for code in range(1, 8 * size + 1)}
    layout = Layout(
        *(
            flag(key, f"{each.name}  {each.timing}", f"{place // 8}[{place % 8}]", "The display takes this mode.")
            for place, (key, each) in enumerate(standards.items())
        )
    )

    def modes(block: Group) -> Iterator[Mode]:
        for field in block.set_flags():
            standard = standards[field.key]
            yield Mode.of(ORIGIN, standard.name, field, standard.timing, code=standard.code)

    return data_block(
        f"{prefix}_timings",
        label,
        f"One bit for each of the standard's first {8 * size} modes.",
        lambda block: block.read(layout, optional=True),
        describe=describe_timings,
        modes=modes,
    )


DMT_TIMINGS = _bitmap("dmt", "VESA DMT timings", DMTS, 10)
VIC_TIMINGS = _bitmap("vic", "CTA-861 timings", VICS, 8)
