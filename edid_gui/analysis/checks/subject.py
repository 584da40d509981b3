"""The EDID under test, with what several rules need to know about it."""

from functools import cached_property
from typing import NamedTuple

from edid_gui.analysis.checks.damage import Cause, Damage, find_damage
from edid_gui.analysis.checks.overrun import salvage
from edid_gui.analysis.display import Display
from edid_gui.edid.checksums import Checksum, find_checksums
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.collection import data_blocks
from edid_gui.edid.cta.hdmi import HDMI, size_unit_mm
from edid_gui.edid.cta.unknown import OVERRUN
from edid_gui.edid.cta.video import SVD, SVD_420
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import BLOCK_SIZE, Field, Fragment, Group, GroupType, Mode, Structure
from edid_gui.edid.model.by_name import if_loaded, load
from edid_gui.edid.tail import TailPart, tail_parts
from edid_gui.edid.timing.timing import Timing

DTDS = (DTD, "extensions.video_timings.VTB_DTD")


def whole_bytes(field: Field) -> bytes:
    """Give the bytes of a run such as text or padding. This is much quicker than assembling its raw number."""
    return field.parent.tree.data[field.offset : field.base + field.spec.bits.end]


class Image(NamedTuple):
    """A DTD's picture size in millimetres."""

    dtd: Group
    width: int
    height: int


class Subject:
    def __init__(self, display: Display) -> None:
        self.display = display
        self.tree = tree = display.tree
        self.base = tree.blocks[0]
        self.extensions = tree.blocks if tree.fragment is Fragment.EXTENSION else tree.blocks[1:]
        self.revision = self.base.raw("version.revision")
        self._whole: dict[GroupType, list[Group]] = {}
        for group in tree.groups:
            if group.complete:
                self._whole.setdefault(group.structure, []).append(group)
        self.damage: list[Damage] = find_damage(tree)
        self.is_spoilt = any(damage.spoils_the_rest for damage in self.damage)
        self.is_misframed = any(damage.cause in (Cause.SHIFT, Cause.LENGTH) for damage in self.damage)
        """Whether the blocks lie elsewhere than they seem to, so that their ends and checksums mean nothing."""
        self.tail: list[TailPart] = [] if self.is_spoilt else tail_parts(tree)
        self.data_blocks = data_blocks(tree) if self.extensions else []
        self.cta = tree.first(CTA_BLOCK)
        self.has_displayid = bool(tree.find("displayid.block.DISPLAYID_BLOCK"))
        dtds = set(tree.find(*DTDS))
        detailed = dtds.union(tree.find(*if_loaded("displayid.detailed_timings.DETAILED_TIMINGS") or ()))
        self.detailed: list[tuple[Group, Timing]] = [
            (mode.node, mode.timing)
            for mode in tree.modes
            if mode.timing and isinstance(mode.node, Group) and mode.node in detailed
        ]
        """The modes that are given figure by figure."""
        self.dtds = [(group, timing) for group, timing in self.detailed if group in dtds]
        self.images = [Image(dtd, dtd.raw("width_mm"), dtd.raw("height_mm")) for dtd, _ in self.dtds]
        self.vics = [(svd, svd.raw("vic")) for svd in tree.find(SVD)]
        self.vics_420 = [(svd, svd.raw("vic")) for svd in tree.find(SVD_420)]
        self.vic_set = {vic for _, vic in self.vics}
        native_dtds = tree.find(DTD)[: self.cta.raw("native_dtds")] if self.cta and not tree.fragment else ()
        self.natives = [mode for mode in tree.modes if mode.native or mode.node in native_dtds]
        """The modes that CTA-861's count and flags call native."""

    def each(self, *structures: Structure | str) -> list[Group]:
        """List the whole groups of these structures, kind by kind. One that is cut short has a finding of its own."""
        found: list[Group] = []
        for structure in structures:
            found += self._whole.get(if_loaded(structure) if isinstance(structure, str) else structure, ())
        return found

    @cached_property
    def wrong_checksums(self) -> list[Checksum]:
        data = self.tree.data
        end = self.damage[-1].span.start // BLOCK_SIZE * BLOCK_SIZE if self.is_misframed else len(data)
        return [checksum for checksum in find_checksums(data) if checksum.offset < end and not checksum.holds(data)]

    @cached_property
    def screen_mm(self) -> tuple[int, int] | None:
        unit = size_unit_mm(self.tree)
        width, height = self.base.raw("size.width"), self.base.raw("size.height")
        return (width * unit, height * unit) if width and height else None

    @cached_property
    def preferred(self) -> Mode | None:
        """The mode that sources start in. A fragment does not show which that is."""
        return None if self.tree.fragment else self.display.preferred_mode

    @cached_property
    def size_meaning(self) -> int:
        """How the HDMI block says to read the screen size."""
        hdmi = self.tree.first(HDMI)
        return hdmi.raw("image_size") if hdmi else 0

    @cached_property
    def base_is_whole(self) -> bool:
        """Whether a descriptor that is not found in the base block is truly not there."""
        all_read = self.base.is_base_block and len(self.tree.data) >= BLOCK_SIZE
        return all_read and not any(damage.span.start < BLOCK_SIZE for damage in self.damage)

    @cached_property
    def is_whole(self) -> bool:
        """Whether every data block was read, so that one that is not found is truly not there."""
        all_read = not self.tree.fragment and len(self.tree.data) == self.tree.declared_blocks * BLOCK_SIZE
        return all_read and all(map(self._spares_data_blocks, self.damage))

    def lacks(self, structure: Structure | str) -> bool:
        """Whether a kind of data block is absent, rather than unread or lost to an overrun."""
        return not self.tree.find(structure) and self.could_read(structure)

    def could_read(self, structure: Structure | str) -> bool:
        if not self.is_whole or not self._overrun:
            return self.is_whole
        return (load(structure) if isinstance(structure, str) else structure) not in self._overrun

    @cached_property
    def _overrun(self) -> set[Structure]:
        return {each for lost in map(salvage, self.tree.find(OVERRUN)) for each in (lost.structure, *lost.swallowed)}

    def _spares_data_blocks(self, damage: Damage) -> bool:
        block = self.tree.blocks[damage.span.start // BLOCK_SIZE]
        if damage.cause is Cause.DROPOUT and block.structure is CTA_BLOCK:
            return damage.span.start >= block.start + block.raw("dtd_offset")
        if damage.cause is Cause.DTD_OFFSET:
            return not damage.span
        return damage.cause in (Cause.STRAY_WRITE, Cause.OVERWRITE)
