"""Established timings: one bit for each of the classic modes (E-EDID 1.4 sections 3.8 and 3.10.3.9)."""

from collections.abc import Callable, Iterator, Sequence

from edid_gui.edid.model import Group, Hex, Layout, Mode, Number, Spec, Structure, flag
from edid_gui.edid.timing.tables import ESTABLISHED, Standard
from edid_gui.text import plural


def _flags(standards: Sequence[Standard], first_byte: int) -> list[tuple[Spec, Standard]]:
    flags = []
    for index, standard in enumerate(standards):
        timing = standard.timing
        key = f"{timing.width}x{timing.height}{'i' if timing.interlaced else ''}_{round(timing.refresh_hz or 0)}"
        key, label = (f"{key}rb", f"{timing} RB") if standard.reduced_blanking else (key, str(timing))
        bit = f"{first_byte + index // 8}[{7 - index % 8}]"
        flags.append(
            (flag(key, label, bit, f"The display takes this mode, with the {standard.name} timing."), standard)
        )
    return flags


def _modes_of(flags: Sequence[tuple[Spec, Standard]]) -> Callable[[Group], Iterator[Mode]]:
    standards = {spec.key: standard for spec, standard in flags}

    def modes(group: Group) -> Iterator[Mode]:
        for field in group.set_flags():
            yield Mode.of("established", standards[field.key].name, field, standards[field.key].timing)

    return modes


def _describe(group: Group) -> str:
    return plural(len(group.set_flags()), "mode")


_I_AND_II, _III = _flags(ESTABLISHED[:17], 0), _flags(ESTABLISHED[17:], 1)

ESTABLISHED_TIMINGS = Structure(
    "established",
    "Established timings",
    "Classic VGA, VESA and Apple modes, one bit each.",
    Layout(
        *(spec for spec, _ in _I_AND_II),
        Spec("manufacturer", "Manufacturer's timings", "2[6:0]", Hex(), "Modes that only the maker's driver knows."),
    ),
    describe=_describe,
    modes=_modes_of(_I_AND_II),
)

ESTABLISHED_TIMINGS_III = Structure(
    "established3",
    "Established timings III",
    "More VESA DMT modes, one bit each.",
    Layout(Spec("revision", "Revision", "0", Number(), "The list's revision; 10."), *(s for s, _ in _III), size=13),
    describe=_describe,
    modes=_modes_of(_III),
)
