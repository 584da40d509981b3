"""A video mode that an EDID declares, tied to the row that declares it."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from edid_gui.edid.model.nodes import Node
from edid_gui.edid.timing.timing import Timing, mode_name


@dataclass(slots=True, eq=False)
class Mode:
    origin: str  # "dtd", "vic", "standard", "displayid" and so on
    name: str  # "DTD 1", "VIC 16", "DMT 0x52", "GTF"
    node: Node
    width: int
    height: int
    interlaced: bool = False
    timing: Timing | None = None  # None where no standard defines one
    nominal_hz: int | Fraction | None = None  # the rate of a mode without a timing
    code: int | None = None  # its VIC, HDMI VIC or DMT id
    preferred: bool = False
    native: bool = False
    ycbcr420_only: bool = False

    @classmethod
    def of(
        cls,
        origin: str,
        name: str,
        node: Node,
        timing: Timing,
        *,
        code: int | None = None,
        preferred: bool = False,
        native: bool = False,
        ycbcr420_only: bool = False,
    ) -> Mode:
        shape = timing.width, timing.height, timing.interlaced
        return cls(origin, name, node, *shape, timing, None, code, preferred, native, ycbcr420_only)

    @property
    def marks(self) -> list[str]:
        flags = {"preferred": self.preferred, "native": self.native, "4:2:0 only": self.ycbcr420_only}
        return [mark for mark, holds in flags.items() if holds]

    @property
    def refresh(self) -> Fraction | None:
        if self.timing:
            return self.timing.refresh
        return None if self.nominal_hz is None else Fraction(self.nominal_hz)

    @property
    def refresh_hz(self) -> float | None:
        if self.timing:
            return self.timing.refresh_hz
        return None if self.nominal_hz is None else float(self.nominal_hz)

    def __str__(self) -> str:
        return mode_name(self.width, self.height, self.interlaced, self.refresh_hz)
