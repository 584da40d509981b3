"""The descriptors and data blocks that Linux finds in an accepted EDID, and those that it skips."""

from collections.abc import Iterator

from edid_gui.analysis.linux.blocks import kept_blocks, parsed_blocks
from edid_gui.analysis.linux.eeprom import Eeprom
from edid_gui.analysis.linux.journal import Journal
from edid_gui.analysis.linux.quirks import Quirk, quirks_of
from edid_gui.analysis.reasons import Outcome
from edid_gui.analysis.wording import block_name, place
from edid_gui.edid.base.descriptors import LONE_DESCRIPTOR
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD
from edid_gui.edid.cta import unknown
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.hdmi import HDMI, HDMI_VIC
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE, FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.hdr import HDR_STATIC
from edid_gui.edid.cta.vendors.microsoft import MICROSOFT
from edid_gui.edid.cta.video import VIDEO_420
from edid_gui.edid.displayid import data_block
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.displayid.nested_cta import NESTED_CTA
from edid_gui.edid.displayid.registry import structure_for
from edid_gui.edid.extensions.video_timings import VIDEO_TIMING_BLOCK, VTB_DTD
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Group, GroupType, Node, Structure, Tree

_SECTION_HEADER_END = 5
_LENGTHS: dict[GroupType, range] = {
    HDMI: range(5, 32),
    FORUM_VSDB: range(7, 32),
    FORUM_SCDB: range(7, 32),
    HDR_STATIC: range(3, 32),
    MICROSOFT: range(21, 22),
}
"""The lengths at which Linux recognises these data blocks."""


class Reading:
    """What Linux reads of an accepted EDID. Each list is in the order in which Linux meets its items."""

    def __init__(self, tree: Tree) -> None:
        self.eeprom = Eeprom(tree)
        self.journal = Journal(self.eeprom)
        kept = kept_blocks(self.eeprom, self.journal)
        self.blocks_kept = len(kept)
        self.base, *self.extensions = parsed_blocks(kept, self.journal)
        self.revision = self.base.raw("version.revision")
        self.descriptors = [slot for block in (self.base, *self.extensions) for slot in self._descriptors(block)]
        self.quirks = quirks_of(self.base, self.descriptors)
        for quirk in self.quirks:
            text = f"Linux knows this model, and {quirk.value}."
            self.journal.note(Outcome.CAVEAT, text, self.base.get("identity.product_code"))
        self.sections = self._sound_sections()
        self.displayid_blocks = [each for section in self.sections for each in self._displayid_blocks(section)]
        self.cta_blocks = [block for block in self.extensions if block.structure is CTA_BLOCK]
        self.collections = self.cta_blocks + [each for each in self.displayid_blocks if each.structure is NESTED_CTA]
        self.data_blocks = [each for collection in self.collections for each in self._data_blocks(collection)]
        self.takes_capabilities = self.revision >= 3 and self.base.flag("input.digital")
        if not self.takes_capabilities:
            self._skip_capabilities()

    def descriptors_of(self, structure: Structure) -> list[Group]:
        """List the display descriptors of one kind. Linux also wants their reserved third byte to be zero."""
        return [each for each in self.descriptors if each.structure is structure and not each.data[2]]

    def capabilities(self, *structures: Structure) -> list[Group]:
        """List the CTA data blocks of these kinds from which Linux takes capabilities."""
        return [each for each in self.data_blocks if each.structure in structures] if self.takes_capabilities else []

    def _descriptors(self, block: Group) -> Iterator[Group]:
        decoded = {group.start: group for group in block.groups()}
        for start in self._slots(block):
            slot = decoded.get(start)
            if slot and (slot.structure is not VTB_DTD or slot.raw("pixel_clock")):
                yield slot
            elif any(block.tree.data[start : start + DESCRIPTOR_SIZE]):
                yield from self.eeprom.group(block, start, DESCRIPTOR_SIZE, LONE_DESCRIPTOR).groups()

    def _slots(self, block: Group) -> list[int]:
        """List where the descriptors start. In a CTA block an empty slot does not end the list, as it should."""
        if block is self.base:
            return list(SLOTS)
        if block.structure is CTA_BLOCK and block.raw("dtd_offset") >= HEADER_SIZE:
            return list(range(block.start + block.raw("dtd_offset"), block.end - DESCRIPTOR_SIZE, DESCRIPTOR_SIZE))
        if block.structure is VIDEO_TIMING_BLOCK and block.raw("version") == 1:
            return [dtd.start for dtd in block.groups(VTB_DTD)]
        return []

    def _sound_sections(self) -> list[Group]:
        """List the DisplayID sections before the first unsound one, at which Linux gives up on all that follow."""
        sections = [block for block in self.extensions if block.structure is DISPLAYID_BLOCK]
        checks_sum = Quirk.SECTION_CHECKSUM not in self.quirks
        for index, section in enumerate(sections):
            length = section.raw("length")
            if length > DISPLAYID_MAX_PAYLOAD:
                cause, key, rule = "its length runs past the end of the block", "length", "displayid-length"
            elif sum(section.data[1 : _SECTION_HEADER_END + length + 1]) % 256 and checks_sum:
                cause, key, rule = "its own checksum is wrong", "section_checksum", "checksum"
            else:
                continue
            later = ", and every later one" if index + 1 < len(sections) else ""
            text = f"Linux skips the DisplayID section in {block_name(section.start)}{later}: {cause}."
            self.journal.skip(sections[index:], text, section.get(key), rule)
            return sections[:index]
        return sections

    def _displayid_blocks(self, section: Group) -> Iterator[Group]:
        """Linux steps over filler as if it were empty data blocks, so it also finds what lies beyond."""
        decoded, data = {group.start: group for group in section.groups()}, section.tree.data
        start = section.start + _SECTION_HEADER_END
        end = start + section.raw("length")
        while start + data_block.HEADER_SIZE <= end:
            size = data_block.HEADER_SIZE + data[start + 2]
            if start + size > end:
                if start in decoded:
                    self._skip_overrun(decoded[start])
                return
            if start in decoded:
                yield decoded[start]
            elif size > data_block.HEADER_SIZE or data[start]:
                yield self.eeprom.group(section, start, size, structure_for(data[start : start + size]))
            start += size

    def _data_blocks(self, collection: Group) -> Iterator[Group]:
        if collection.structure is CTA_BLOCK:
            self._skip_unframed_data(collection)
        for block in filter(is_data_block, collection.groups()):
            lengths = _LENGTHS.get(block.structure)
            if block.structure is unknown.OVERRUN:
                self._skip_overrun(block)
            elif lengths and block.raw("length") not in lengths:
                wanted = f"at least {lengths.start}" if len(lengths) > 1 else str(lengths.start)
                text = f"Linux ignores the {place(block)}: its length is {block.raw('length')}, and must be {wanted}."
                self.journal.skip([block], text, block.get("length"), "data-block-short")
            else:
                yield block

    def _skip_overrun(self, block: Group) -> None:
        text = (
            f"Linux skips the data blocks of {block_name(block.start)} from 0x{block.start:02X} on: "
            "the length of that one overruns the space for them."
        )
        self.journal.skip([block], text, block.get("length"), "data-block-overrun")

    def _skip_unframed_data(self, block: Group) -> None:
        offset, unread = block.raw("dtd_offset"), filter(None, [block.get("data"), block.get("padding")])
        if offset >= BLOCK_SIZE or (offset < HEADER_SIZE and any(block.data[HEADER_SIZE:-1])):
            text = f"Linux finds no data blocks or DTDs in {block_name(block.start)}: its DTD offset is {offset}."
            self.journal.skip(unread, text, block.get("dtd_offset"), "dtd-offset-invalid")
        elif offset > HEADER_SIZE and block.raw("revision") < FIRST_REVISION_WITH_DATA_BLOCKS:
            text = f"Linux skips the data blocks of {block_name(block.start)}: its revision is below 3."
            self.journal.skip(filter(None, [block.get("data")]), text, block.get("revision"), "cta-revision")

    def _skip_capabilities(self) -> None:
        """Skip what CTA blocks declare, except HDMI VICs and 4:2:0 formats: Linux looks for those separately."""
        flags = (block.field("basic_audio") for block in self.cta_blocks)
        ignored: list[Node] = [flag for flag in flags if flag and flag.raw]
        ignored += [block for block in self.data_blocks if block.structure not in (VIDEO_420, EXTENSION_OVERRIDE)]
        if not ignored:
            return
        if self.revision < 3:
            cause, key, rule = f"the EDID's version is 1.{self.revision}, below 1.3", "version.revision", "version-old"
        else:
            cause, key, rule = "the input is marked as analog", "input.digital", "analog-with-hdmi"
        text = f"Linux ignores HDMI, audio, HDR and the video formats (VICs) in the CTA data: {cause}."
        self.journal.skip(ignored, text, self.base.get(key), rule)
        self.journal.spare(vic for block in self.data_blocks for vic in block.groups(HDMI_VIC))
