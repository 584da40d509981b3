"""What many reads of one EDID say about the link."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.found import Found
from edid_gui.formats.record import SCHEMA, Record
from edid_gui.sources.blocks import declared_size, is_valid
from edid_gui.text import first_few, plural

Reading = Found | str
"""The EDID that one read gave, or why it failed."""

_VALUES_NAMED = 4
_ENOUGH_FOR_A_PATTERN = 3
_SHIFT_WINDOW = 16


class VariedByte(NamedTuple):
    offset: int
    usual: int
    others: dict[int, int]  # how often each other value came, the most frequent first

    def __str__(self) -> str:
        others = first_few([f"{value:02X} ({count}×)" for value, count in self.others.items()], _VALUES_NAMED)
        return f"Byte 0x{self.offset:02X} (block {self.offset // BLOCK_SIZE}): usually {self.usual:02X}, also {others}"


class LinkReport:
    """Compares every read with the usual one: the most frequent valid EDID, or else each byte's most frequent value."""

    def __init__(self, source: str, requested: int, readings: Sequence[Reading]) -> None:
        self.source, self.requested, self.reads = source, requested, len(readings)
        self.failures = dict(Counter(each for each in readings if isinstance(each, str)).most_common())
        edids = [each for each in readings if isinstance(each, Found)]
        dumps = Counter(each.data for each in edids)
        self.usual = _usual(dumps)
        self.identical = dumps.pop(self.usual, 0)
        self.failed, self.differed = sum(self.failures.values()), dumps.total()
        self.varied = _varied_bytes(self.usual, dumps)
        self._others = dumps
        self._notes = next((each.notes for each in edids if each.data == self.usual), ())

    @property
    def passed(self) -> bool:
        return self.identical == self.reads > 0

    @property
    def summary(self) -> str:
        reads = plural(self.reads, "read")
        if self.reads < self.requested:
            reads = f"Stopped after {self.reads} of {plural(self.requested, 'read')}"
        return f"{reads}: {self.identical} identical, {self.differed} differed, {self.failed} failed"

    @property
    def suggestions(self) -> list[str]:
        """Say what the results suggest, and what to try next."""
        if not self.reads:
            return []
        if not self.usual:
            return ["No read gave an EDID. Check the wiring, the display's power and the settings."]
        found = list(self._about_differences())
        if self.failed:
            found.append(
                "Some reads failed and others did not. Suspect a loose plug, a long cable, an adapter or switch, "
                "or a display that goes to sleep."
            )
        if self.passed and self.reads > 1:
            found.append("The link that carries the EDID is steady. This says nothing about the wires for the picture.")
        if len(self.usual) < (size := declared_size(self.usual)):
            found += [f"The reads give {len(self.usual)} of the EDID's {size} bytes.", *self._notes]
        elif not is_valid(self.usual) and self.identical > max(self.differed, 1):
            found.append("The same invalid EDID keeps coming, so it is stored that way. A new cable will not mend it.")
        return found

    def evidence(self, most_bytes: int) -> list[str]:
        """Give a line for each kind of failure, and for the first bytes that varied."""
        lines = [f"{plural(count, 'read')} failed: {error}" for error, count in self.failures.items()]
        lines += map(str, self.varied[:most_bytes])
        hidden = len(self.varied) - most_bytes
        return [*lines, f"and {plural(hidden, 'more byte')}"] if hidden > 0 else lines

    def record(self) -> Record:
        return {
            "schema": SCHEMA,
            "source": self.source,
            "passed": self.passed,
            "requested": self.requested,
            "reads": self.reads,
            "identical": self.identical,
            "differed": self.differed,
            "failed": self.failed,
            "hex": self.usual.hex() or None,
            "failures": [{"error": error, "count": count} for error, count in self.failures.items()],
            "varied": [
                {"offset": offset, "usual": usual, "others": [{"value": v, "count": n} for v, n in others.items()]}
                for offset, usual, others in self.varied
            ],
            "suggestions": self.suggestions,
        }

    def _about_differences(self) -> Iterator[str]:
        kinds: defaultdict[str, Counter[bytes]] = defaultdict(Counter)
        for dump, count in self._others.items():
            kinds[_kind_of_difference(self.usual, dump)][dump] = count
        if changed := kinds["valid"].total():
            yield (
                f"{plural(changed, 'read')} gave another valid EDID, which noise seldom does. "
                "A switch, a receiver or the display is changing what it offers."
            )
        if cut := kinds["length"].total():
            yield f"{plural(cut, 'read')} had another length. Suspect a loose plug, or a device that drops data."
        if shifted := kinds["shifted"].total():
            yield (
                f"In {plural(shifted, 'read')} the right bytes came in the wrong place. "
                "Bytes are being lost, or another program or device is using the link at the same time."
            )
        if corrupt := kinds["corrupt"]:
            yield _about_corruption(_varied_bytes(self.usual, corrupt), corrupt.total())


def _usual(dumps: Counter[bytes]) -> bytes:
    if valid := next((dump for dump, _ in dumps.most_common() if is_valid(dump)), None):
        return valid
    if not dumps:
        return b""
    [(size, _)] = Counter(map(len, dumps.elements())).most_common(1)
    columns = zip(*(dump for dump in dumps.elements() if len(dump) == size), strict=True)
    return bytes(Counter(column).most_common(1)[0][0] for column in columns)


def _varied_bytes(usual: bytes, dumps: Counter[bytes]) -> list[VariedByte]:
    seen: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for dump, count in dumps.items():
        for offset in _differing_offsets(usual, dump):
            seen[offset][dump[offset]] += count
    return [VariedByte(offset, usual[offset], dict(seen[offset].most_common())) for offset in sorted(seen)]


def _differing_offsets(usual: bytes, dump: bytes) -> list[int]:
    return [offset for offset, (ours, theirs) in enumerate(zip(usual, dump, strict=False)) if ours != theirs]


def _kind_of_difference(usual: bytes, dump: bytes) -> str:
    if is_valid(dump):
        return "valid"
    if not (offsets := _differing_offsets(usual, dump)):
        return "length"
    window = dump[offsets[0] : offsets[0] + _SHIFT_WINDOW]
    # Padding is found all over an EDID, so only a varied run of bytes proves a shift.
    if len(set(window)) > _ENOUGH_FOR_A_PATTERN and len(offsets) > _ENOUGH_FOR_A_PATTERN and window in usual:
        return "shifted"
    return "corrupt"


def _about_corruption(varied: list[VariedByte], reads: int) -> str:
    if reads >= _ENOUGH_FOR_A_PATTERN:
        if len(varied) == 1:
            return (
                f"Only byte 0x{varied[0].offset:02X} was damaged. That points to a weak cell in the display's memory, "
                "or to something that keeps rewriting it, more than to the cable."
            )
        if not any(value & ~byte.usual for byte in varied for value in byte.others):
            return (
                "Bits only fell from 1 to 0. On I²C that suggests a data line that rises too slowly: "
                "try a shorter cable, stronger pull-up resistors or a slower clock."
            )
        if not any(byte.usual & ~value for byte in varied for value in byte.others):
            return (
                "Bits only rose from 0 to 1. On I²C that suggests that the display loses hold of the data line: "
                "check the plugs, the ground and the 5 V supply."
            )
    return (
        "Bytes were damaged on the way, which suggests noise. Try a shorter or better cable, "
        "and take out adapters and switches one at a time."
    )
