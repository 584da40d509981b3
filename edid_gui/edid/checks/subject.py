"""The EDID under test, with what several rules need to know about it."""

from functools import cached_property

from edid_gui.edid.checks.damage import Cause, Damage, find_damage
from edid_gui.edid.checks.overrun import salvage
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.collection import data_blocks
from edid_gui.edid.cta.unknown import OVERRUN
from edid_gui.edid.displayid.detailed_timings import DETAILED_TIMINGS
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import BLOCK_SIZE, Group, Structure, Tree
from edid_gui.edid.tail import TailPart, tail_parts
from edid_gui.edid.timing.timing import Timing

_DETAILED = frozenset((DTD, *DETAILED_TIMINGS))


class Subject:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.base = tree.blocks[0]
        self.revision = self.base.raw("version.revision")
        self.damage: list[Damage] = find_damage(tree)
        self.tail: list[TailPart] = tail_parts(tree)
        self.data_blocks = data_blocks(tree)
        self.cta = tree.first(CTA_BLOCK)
        self.detailed: list[tuple[Group, Timing]] = [
            (mode.node, mode.timing)
            for mode in tree.modes
            if mode.timing and isinstance(mode.node, Group) and mode.node.structure in _DETAILED
        ]
        """The modes that are given figure by figure."""
        self.dtds = [(group, timing) for group, timing in self.detailed if group.structure is DTD]

    def each(self, *structures: Structure) -> list[Group]:
        """The whole groups of these structures. One that is cut short has a finding of its own."""
        return [group for group in self.tree.find(*structures) if group.complete]

    @cached_property
    def base_is_whole(self) -> bool:
        """Whether a descriptor that is not found in the base block is truly not there."""
        return len(self.tree.data) >= BLOCK_SIZE and not any(damage.span.start < BLOCK_SIZE for damage in self.damage)

    @cached_property
    def is_whole(self) -> bool:
        """Whether every data block was read, so that one that is not found is truly not there."""
        all_read = len(self.tree.data) == self.tree.declared_blocks * BLOCK_SIZE
        return all_read and all(map(self._spares_data_blocks, self.damage))

    def lacks(self, structure: Structure) -> bool:
        """Whether a kind of data block is absent, rather than unread or lost to an overrun."""
        return not self.tree.find(structure) and self.could_read(structure)

    def could_read(self, structure: Structure) -> bool:
        return self.is_whole and structure not in self._overrun

    @cached_property
    def _overrun(self) -> set[Structure]:
        return {each for lost in map(salvage, self.tree.find(OVERRUN)) for each in (lost.structure, *lost.swallowed)}

    def _spares_data_blocks(self, damage: Damage) -> bool:
        block = self.tree.blocks[damage.span.start // BLOCK_SIZE]
        if damage.cause is Cause.SILENCE and block.structure is CTA_BLOCK:
            return damage.span.start >= block.start + block.raw("dtd_offset")
        return damage.cause is Cause.STRAY_WRITE
