"""Offers the remedy for a finding, and applies many in turn."""

from collections.abc import Collection
from dataclasses import dataclass

from edid_gui.analysis.checks.damage import is_bad_read
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.wording import for_fragment
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.repair import content, framing, timings
from edid_gui.editing.repair.remedy import Patch

_REMEDIES = framing.REMEDIES | timings.REMEDIES | content.REMEDIES
REPAIRABLE_RULES = tuple(_REMEDIES)
# These repairs change what the EDID declares, so a new warning is their doing. The others can only uncover one.
_CHANGE_MEANING = frozenset((*timings.REMEDIES, "analog-with-hdmi", "vic-native-bit", "basic-audio-missing"))


@dataclass(frozen=True, slots=True)
class Repair:
    rule: str
    title: str  # imperative, for a button
    description: str  # what it does, in a sentence
    caveat: str | None
    dump: bytes  # the whole dump afterwards
    routine: bool  # it mends damage, so `mend` applies it unasked


class _RepairFinder:
    """Works out the repairs for one EDID."""

    def __init__(self, edid: Edid) -> None:
        self.edid = edid
        self.wrong = [checksum for checksum in find_checksums(edid.data) if not checksum.holds(edid.data)]
        self.unreadable = is_bad_read(edid)

    def repair(self, finding: Finding) -> Repair | None:
        patch = self._patch(finding)
        if not patch:
            return None
        description, caveat, routine = patch.description, patch.caveat, patch.routine
        if finding.rule == "checksum":
            if any(finding.offset in self._checksums_mended_by(self._patch(each)) for each in self._beside(finding)):
                return None  # the checksum is right, and that other fault is what changed
        elif not self.unreadable and self._checksums_mended_by(patch):
            description, caveat, routine = f"{description} That makes the stored checksum right.", None, True
        elif finding.rule in _CHANGE_MEANING and new_faults(self.edid, decode(patch.dump)):
            return None
        routine = routine and (finding.rule == "read-shifted" or not self.unreadable)
        if self.edid.fragment:
            description = for_fragment(description)
        return Repair(finding.rule, patch.title, description, caveat, patch.dump, routine)

    def _patch(self, finding: Finding) -> Patch | None:
        remedy = None if finding.in_damage else _REMEDIES.get(finding.rule)
        return remedy(self.edid, finding) if remedy else None

    def _beside(self, checksum: Finding) -> list[Finding]:
        """List the other findings in a checksum's block."""
        block = checksum.offset // BLOCK_SIZE
        others = (finding for finding in self.edid.findings if finding.rule != "checksum")
        return [finding for finding in others if (finding.node or finding).offset // BLOCK_SIZE == block]

    def _checksums_mended_by(self, patch: Patch | None) -> list[int]:
        """List the offsets of the wrong checksums that a patch makes right without touching them."""
        if not patch:
            return []
        before, after = self.edid.dump, patch.dump
        untouched = (c for c in self.wrong if after[c.offset : c.offset + 1] == before[c.offset : c.offset + 1])
        return [checksum.offset for checksum in untouched if checksum.holds(after)]


def repair_for(edid: Edid, finding: Finding) -> Repair | None:
    """Give the remedy for one of this EDID's findings, if it has a safe one."""
    return _RepairFinder(edid).repair(finding)


def repairs(edid: Edid) -> list[Repair]:
    """List every distinct remedy in the order of the findings. Each is for these bytes, so decode again after one."""
    offered = filter(None, map(_RepairFinder(edid).repair, edid.findings))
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
    """Apply at once the repairs that touch different blocks, so that 256 wrong checksums do not take 256 decodes."""
    if wanted and (len(wanted[0].dump) != len(dump) or wanted[0].rule in ("read-shifted", "block-length")):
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
