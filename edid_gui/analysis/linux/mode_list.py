"""The modes that Linux offers, and the list in which the rules gather them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

from edid_gui.analysis.linux.journal import Journal
from edid_gui.analysis.linux.reading import Reading
from edid_gui.analysis.linux.timings import LinuxTiming, same_clock, vic_clocks_khz, vics_with_raster
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.model import Mode, Node


@dataclass(slots=True, eq=False)
class LinuxMode:
    """A mode as Linux lists it."""

    timing: LinuxTiming
    origin: str  # where it comes from, for people: "DTD 1", "VIC 16", "range limits"
    node: Node | None  # the row that declares it, or that it is inferred from
    declared: Mode | None = None
    inferred: bool = False
    preferred: bool = False
    only_420: bool = False
    vic: int | None = None  # the CTA-861 format that Linux takes it for

    @property
    def width(self) -> int:
        return self.timing.h.active

    @property
    def height(self) -> int:
        return self.timing.v.active

    @property
    def interlaced(self) -> bool:
        return self.timing.interlaced

    @property
    def refresh_hz(self) -> float:
        return self.timing.refresh_hz

    @property
    def pixel_clock_hz(self) -> int:
        """The clock on the cable, which is twice Linux's own figure where each pixel is sent twice."""
        return self.timing.clock_khz * 1000 * (1 + self.timing.doubled)

    @property
    def field(self) -> str | None:
        """The id of the field that declares it. An inferred mode has none."""
        return self.node.id if self.node and not self.inferred else None

    @property
    def marks(self) -> list[str]:
        flags = {"preferred": self.preferred, "inferred": self.inferred, "4:2:0 only": self.only_420}
        return [mark for mark, holds in flags.items() if holds]

    def __str__(self) -> str:
        return str(self.timing)


class ModeList:
    """The modes found so far. Later rules depend on what earlier ones have added, as they do in Linux."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.journal = Journal(reading.eeprom)
        self.modes: list[LinuxMode] = []
        self.rows: defaultdict[LinuxMode, list[Node]] = defaultdict(list)
        """For each mode, the row that it is made from and the rows that it stands in for."""
        self._by_size_and_rate: dict[tuple[tuple[int, int], int], LinuxMode] = {}
        self._declared = {mode.node: mode for mode in reading.eeprom.tree.modes}

    @cached_property
    def takes_reduced_blanking(self) -> bool:
        """Before EDID 1.4 any digital display does. From 1.4 on, the range limits must say so."""
        if self.reading.revision < 4:
            return self.reading.base.flag("input.digital")
        return any(limits.flag("cvt.reduced_blanking") for limits in self.reading.descriptors_of(RANGE_LIMITS))

    def declared_at(self, node: Node) -> Mode | None:
        row = self.reading.eeprom.row(node)
        return self._declared.get(row) if row else None

    def add(self, timing: LinuxTiming, node: Node, origin: str, vic: int | None = None) -> LinuxMode:
        """Add the mode that Linux makes of a row."""
        mode = self.append(LinuxMode(timing, origin, self.reading.eeprom.row(node), self.declared_at(node), vic=vic))
        self.stand_in(mode, node)
        return mode

    def append(self, mode: LinuxMode) -> LinuxMode:
        mode.vic = mode.vic or _matching_vic(mode.timing)
        self.modes.append(mode)
        self._by_size_and_rate.setdefault((mode.timing.size, mode.timing.whole_hz), mode)
        return mode

    def stand_in(self, mode: LinuxMode, node: Node) -> None:
        if row := self.reading.eeprom.row(node):
            self.rows[mode].append(row)

    def find(self, size: tuple[int, int], whole_hz: int) -> LinuxMode | None:
        """Find a mode of this size and rounded rate. Linux does not mind whether it is interlaced."""
        return self._by_size_and_rate.get((size, whole_hz))


@lru_cache(maxsize=1024)  # the window predicts again after every edit
def _matching_vic(timing: LinuxTiming) -> int | None:
    vics = vics_with_raster(timing)
    return next((vic for vic in vics if any(same_clock(timing.clock_khz, khz) for khz in vic_clocks_khz(vic))), None)
