"""Offers the remedy for a finding, and applies many in turn."""

from collections.abc import Collection
from dataclasses import dataclass

from edid_gui.analysis.checks.damage import is_bad_read
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.editing.repair import content, framing
from edid_gui.editing.repair.remedy import Patch

_REMEDIES = framing.REMEDIES | content.REMEDIES
REPAIRABLE_RULES = tuple(_REMEDIES)


@dataclass(frozen=True, slots=True)
class Repair:
    rule: str
    title: str  # imperative, for a button
    description: str  # what it does, in a sentence
    caveat: str | None
    dump: bytes  # the whole dump afterwards
    routine: bool  # it mends damage, so `mend` applies it unasked


class _Workshop:
    """The repairs for one EDID, each worked out once."""

    def __init__(self, edid: Edid) -> None:
        self.edid = edid
        self.wrong = [checksum for checksum in find_checksums(edid.data) if not checksum.holds(edid.data)]
        self.unreadable = is_bad_read(edid)

    def repair(self, finding: Finding) -> Repair | None:
        change = self._change(finding)
        if not change:
            return None
        description, caveat, routine = change.description, change.caveat, change.routine
        if finding.rule == "checksum":
            if any(finding.offset in self._vindicated(self._change(other)) for other in finding.related):
                return None  # the checksum is right, and that other fault is what changed
        elif self._vindicated(change):
            description, caveat, routine = f"{description} That makes the stored checksum right.", None, True
        return Repair(finding.rule, change.title, description, caveat, change.dump, routine and not self.unreadable)

    def _change(self, finding: Finding) -> Patch | None:
        remedy = None if finding.in_damage else _REMEDIES.get(finding.rule)
        return remedy(self.edid, finding) if remedy else None

    def _vindicated(self, change: Patch | None) -> list[int]:
        """The offsets of the wrong checksums that a change makes right without touching them."""
        if not change:
            return []
        untouched = (
            c for c in self.wrong if change.dump[c.offset : c.offset + 1] == self.edid.dump[c.offset : c.offset + 1]
        )
        return [checksum.offset for checksum in untouched if checksum.holds(change.dump)]


def repair_for(edid: Edid, finding: Finding) -> Repair | None:
    """The remedy for one of this EDID's findings, if it has a safe one."""
    return _Workshop(edid).repair(finding)


def repairs(edid: Edid) -> list[Repair]:
    """Every distinct remedy, in the order of the findings. Each applies to this EDID alone: decode again after one."""
    offered = filter(None, map(_Workshop(edid).repair, edid.findings))
    return list({repair.dump: repair for repair in offered}.values())


def mend(edid: Edid, rules: Collection[str] = ()) -> tuple[Edid, list[Repair]]:
    """Apply the routine repairs and those for the named rules. Gives the result and what was done."""
    done: list[Repair] = []
    seen = set()
    while edid.dump not in seen:
        seen.add(edid.dump)
        wanted = [repair for repair in repairs(edid) if repair.routine or repair.rule in rules]
        # Checksums wait for the rest, which may make them right as they are.
        dump, applied = _combine(edid.dump, [repair for repair in wanted if repair.rule != "checksum"] or wanted)
        if applied:
            edid = decode(dump)
            done += applied
    return edid, done


def _combine(dump: bytes, wanted: list[Repair]) -> tuple[bytes, list[Repair]]:
    """As many as touch different blocks, so that 256 wrong checksums do not take 256 decodes."""
    if wanted and len(wanted[0].dump) != len(dump):
        return wanted[0].dump, wanted[:1]
    combined, taken, applied = bytearray(dump), set[int](), []
    for repair in wanted:
        starts = range(0, len(dump), BLOCK_SIZE)
        changed = {at for at in starts if repair.dump[at : at + BLOCK_SIZE] != dump[at : at + BLOCK_SIZE]}
        if len(repair.dump) == len(dump) and taken.isdisjoint(changed):
            for at in changed:
                combined[at : at + BLOCK_SIZE] = repair.dump[at : at + BLOCK_SIZE]
            taken |= changed
            applied.append(repair)
    return bytes(combined), applied
