"""Chooses where a new part goes."""

from collections.abc import Callable, Sequence

from edid_gui.analysis.edid import decode
from edid_gui.analysis.wording import block_name
from edid_gui.edid.base.panels import is_spwg
from edid_gui.edid.cta.audio import AUDIO
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.header import MAX_PAYLOAD, identify
from edid_gui.edid.cta.registry import DATA_BLOCKS
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.edid.cta.video import VIDEO, VIDEO_420
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK, VERSION_2
from edid_gui.edid.displayid.detailed_timings import TYPE_1_TIMINGS, TYPE_7_TIMINGS
from edid_gui.edid.dtd import DTD
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Group, Structure, ValueRefusedError
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space, reclaiming, templates
from edid_gui.editing.drafting.draft import Cell, Draft, FullError, new_cells
from edid_gui.editing.drafting.first_section import describe_product
from edid_gui.editing.drafting.free_space import collection_end
from edid_gui.editing.drafting.movable_rows import UNUSED_SLOTS, PartKind, part_kind, parts_in
from edid_gui.editing.drafting.resizing import fill_slot_with_dtd, insert_block, insert_descriptor
from edid_gui.editing.drafting.short_codes import unused_slots
from edid_gui.editing.drafting.splicing import insert
from edid_gui.editing.timings.encoding import encode_type_1, encode_type_7
from edid_gui.errors import EdidError
from edid_gui.text import listing, plural

_VERSION_2_TAGS = range(0x20, 0x7F)
_FIRST_SHARED_TAG = 0x80
_ONLY_IN_FIRST_CTA = (HDMI, FREESYNC)
_EMPTY_LISTS = {  # each after the header of its extension
    VIDEO: "02 03 05 00 40",
    VIDEO_420: "02 03 06 00 e1 0e",
    AUDIO: "02 03 05 00 20",
    TYPE_1_TIMINGS: "70 13 03 00 00 03 00 00",
    TYPE_7_TIMINGS: "70 20 03 00 00 22 00 00",
}


def place_extension(draft: Draft, cells: list[Cell]) -> Group:
    """Insert an extension. A CTA block goes before other kinds, as HDMI sources look for one in block 1."""
    blocks = draft.tree.blocks
    leading = [blocks[0], *draft.tree.find(BLOCK_MAP)[:1], *draft.tree.find(CTA_BLOCK)]
    after = leading if cells[0].value == CTA_TAG else blocks
    draft.focus = cells[0]
    return insert_block(draft, max(block.end for block in after), cells)


def place_empty_extension(draft: Draft, data: bytes) -> Group:
    block = place_extension(draft, new_cells(data))
    if list(draft.tree.find(DISPLAYID_BLOCK)) == [block]:
        describe_product(draft, block)
    return draft.current(block)


def place_cta_block(draft: Draft, cells: list[Cell], after: Group | None = None) -> None:
    """Put a data block where drivers look for its kind; any other goes behind `after` if it fits there, or last."""
    structure = DATA_BLOCKS.get(identify(bytes(cell.value for cell in cells))[0])
    hdmi = draft.tree.first(HDMI) if structure in (FORUM_VSDB, FORUM_SCDB) else None
    after = hdmi or after
    if after and after.parent and (hdmi or free_space.has_room(after.parent, len(cells))):
        insert(draft, after.parent, after.end, cells)
    else:
        blocks = _cta_blocks(draft)
        if structure in _ONLY_IN_FIRST_CTA and blocks:
            block = blocks[0]
        else:
            block = _extension_for(draft, blocks, len(cells), templates.EMPTY_CTA, "CTA-861 extension of revision 3")
        forum = [*block.groups(FORUM_VSDB), *block.groups(FORUM_SCDB)] if structure is HDMI else []
        insert(draft, block, forum[0].start if forum else collection_end(block), cells)
    draft.focus = cells[0]


def provide_data_block(draft: Draft, structure: Structure) -> Group:
    """Give the first CTA data block of this kind. If there is none, add one from its template."""
    if not draft.tree.first(structure):
        place_cta_block(draft, new_cells(templates.CTA_BLOCKS[structure.key].data))
    return draft.tree.find(structure)[0]


def _cta_blocks(draft: Draft) -> list[Group]:
    """List the CTA extensions that can hold data blocks."""
    return [each for each in draft.tree.find(CTA_BLOCK) if each.raw("revision") >= FIRST_REVISION_WITH_DATA_BLOCKS]


def provide_cta_block(draft: Draft) -> None:
    """Make sure of a CTA extension that can hold data blocks. An older revision is raised if that is safe."""
    blocks = draft.tree.find(CTA_BLOCK)
    if not blocks:
        _extension_for(draft, blocks, 0, templates.EMPTY_CTA, "CTA-861 extension")
    for block in blocks:
        free_space.require_sound(block)
        if block.raw("revision") < FIRST_REVISION_WITH_DATA_BLOCKS:
            if block.raw("dtd_offset") > HEADER_SIZE:
                raise EdidError("an old CTA-861 block holds unknown data; set its revision to 3 and check it first")
            draft.set_raw(block, "revision", FIRST_REVISION_WITH_DATA_BLOCKS)
            draft.notes.append("The CTA-861 extension becomes revision 3, the first that has data blocks.")


def place_displayid_block(draft: Draft, cells: list[Cell]) -> None:
    tag, sections = cells[0].value, draft.tree.find(DISPLAYID_BLOCK)
    version = VERSION_2 if tag in _VERSION_2_TAGS else templates.DISPLAYID_1_3
    if sections:
        if tag < _FIRST_SHARED_TAG and is_version_2(sections[0]) != (tag in _VERSION_2_TAGS):
            have = sections[0].text_of("version")
            raise EdidError(f"this EDID's DisplayID {have} has no such block; replace that extension instead")
        version = sections[0].raw("version")
    section = _extension_for(draft, sections, len(cells), templates.empty_displayid(version), "DisplayID extension")
    insert(draft, section, collection_end(section), cells)
    draft.focus = cells[0]


def is_version_2(section: Group) -> bool:
    return section.raw("version") >= VERSION_2


def place_entry(draft: Draft, model: Group, cells: list[Cell]) -> None:
    """Append to a list of the same kind as `model`, a data block. Where all are full, it continues in a new one."""
    header = _header(model)
    in_cta = part_kind(model) is PartKind.CTA_DATA_BLOCK
    length_at = 0 if in_cta else len(header) - 1

    def is_alike(other: Group) -> bool:
        theirs = _header(other)
        return theirs[:length_at] + theirs[length_at + 1 :] == header[:length_at] + header[length_at + 1 :]

    lists = [each for each in draft.tree.find(model.structure) if each.complete and is_alike(each)]
    target = _first(draft, lists[::-1], lambda each: free_space.has_room(each, len(cells)))
    if not target and in_cta and not any(free_space.has_room(b, len(header) + len(cells)) for b in _cta_blocks(draft)):
        unfilled = [each for each in lists[::-1] if each.raw("length") + len(cells) <= MAX_PAYLOAD]
        target = _reclaim_any(draft, unfilled, len(cells))
        lists = [draft.current(each) for each in lists]
    if target and free_space.has_room(target, len(cells)):
        insert(draft, target, target.end, cells)
    else:
        block = new_cells(header) + cells
        block[length_at].value += len(block) - len(model.data)
        if in_cta:
            place_cta_block(draft, block, lists[-1] if lists else None)
        else:
            place_displayid_block(draft, block)
    draft.focus = cells[0]


def _header(data_block: Group) -> bytes:
    entries = data_block.groups()
    return data_block.data[: entries[0].start - data_block.start] if entries else data_block.data


def empty_list(structure: Structure) -> Group:
    """Give a data block with no entries, as a model for `place_entry`."""
    return decode(bytes(BLOCK_SIZE) + bytes.fromhex(_EMPTY_LISTS[structure]), blocks=2).blocks[1].groups()[0]


def require_progressive(timing: Timing, obstacle: str = "") -> None:
    """Refuse to put an interlaced mode into DisplayID for want of a DTD. Linux would take it for a progressive one."""
    if timing.interlaced:
        detail = f" ({obstacle})" if obstacle else ""
        raise ValueRefusedError(
            f"no DTD holds {timing}{detail}, and Linux misreads interlaced modes in DisplayID; use a progressive mode"
        )


def place_displayid_timing(draft: Draft, timing: Timing) -> None:
    """Add a DisplayID detailed timing: type VII in DisplayID 2, and otherwise type I, which more sources read."""
    section = draft.tree.first(DISPLAYID_BLOCK)
    if not section and draft.may_extend:
        place_empty_extension(draft, templates.empty_displayid(templates.DISPLAYID_1_3))
    version_2 = section and is_version_2(section)
    structure, encode = (TYPE_7_TIMINGS, encode_type_7) if version_2 else (TYPE_1_TIMINGS, encode_type_1)
    cells = new_cells(encode(timing))
    # Revision 2 of type VII changes the meaning of a flag that is clear here, so a list of any revision will do.
    lists = (each for each in draft.tree.find(structure) if each.integer("item_size") in (0, len(cells)))
    model = next((each for each in lists if not each.flag("dsc_passthrough")), None)
    place_entry(draft, model or empty_list(structure), cells)


def place_dtd(draft: Draft, cells: list[Cell]) -> None:
    """Add a DTD: in the base block if a free slot follows its DTDs, else in a CTA block, else where room is found."""
    base, blocks = draft.tree.blocks[0], draft.tree.find(CTA_BLOCK)
    unused = [] if is_spwg(base.data) else free_space.unused_descriptors(base)
    place = next((slot.start for slot in parts_in(base, PartKind.DESCRIPTOR) if slot.structure is not DTD), 0)
    target = _first(draft, blocks, lambda block: free_space.has_room(block, DESCRIPTOR_SIZE))
    among_natives = any(block.raw("native_dtds") > len(base.groups(DTD)) for block in blocks)
    if unused and not (target and (unused[0].start != place or among_natives or _holds_near(draft, target))):
        fill_slot_with_dtd(draft, unused[0], cells)
    elif not target and not _reclaim_any(draft, blocks, DESCRIPTOR_SIZE) and (slot := reclaiming.reclaim_slot(draft)):
        fill_slot_with_dtd(draft, slot, cells)
    else:
        blocks = draft.tree.find(CTA_BLOCK)
        block = _extension_for(draft, blocks, DESCRIPTOR_SIZE, templates.EMPTY_CTA, "free slot or CTA-861 extension")
        end = max((dtd.end for dtd in block.groups(DTD)), default=collection_end(block))
        insert_descriptor(draft, block, end, cells)
    draft.focus = cells[0]


def place_descriptor(draft: Draft, cells: list[Cell]) -> None:
    """Put a display descriptor into the base block, the only place where sources look for one."""
    slot = reclaiming.vacant_slot(draft)
    draft.replace(slot.start, slot.end, cells)
    draft.focus = cells[0]


def place_in_slot(draft: Draft, structure: Structure, data: bytes) -> None:
    unused = unused_slots(draft.tree, structure)
    if not unused:
        raise EdidError(f"no {structure.label} slot is free; remove one or add the mode as a detailed timing")
    slot = next((each for each in unused if each.data == UNUSED_SLOTS[structure]), unused[0])
    draft.overwrite(slot, data)
    draft.focus = draft.cells_of(slot)[0]


def _extension_for(draft: Draft, blocks: Sequence[Group], size: int, empty: bytes, wanted: str) -> Group:
    """Give the one of `blocks` that has or can get `size` free bytes. Failing that, add `empty` if that is allowed."""

    if found := _first(draft, blocks, lambda block: free_space.has_room(block, size)):
        return found
    for block in blocks:
        free_space.require_sound(block)  # it may have room, or hold this very part
    if found := _reclaim_any(draft, blocks, size):
        return found
    if draft.may_extend:
        block = place_empty_extension(draft, empty)
        return block if free_space.has_room(block, size) else place_empty_extension(draft, empty)
    if not blocks:
        raise FullError(f"this EDID has no {wanted} to hold this")
    free = listing(f"{block_name(block.start)} has {free_space.free_bytes(block)} free" for block in blocks[:3])
    raise FullError(f"this does not fit: it needs {plural(size, 'byte')}, and {free}")


def _reclaim_any(draft: Draft, holders: Sequence[Group], size: int) -> Group | None:
    """Give the first of these blocks or data blocks for which so many bytes can be freed."""
    found = next((each for each in holders if reclaiming.reclaim(draft, each.block, size)), None)
    return draft.current(found) if found else None


def _first(draft: Draft, candidates: Sequence[Group], fits: Callable[[Group], bool]) -> Group | None:
    """Give the first candidate that fits. One that holds the row which the user selected is tried first."""

    return next(filter(fits, sorted(candidates, key=lambda group: not _holds_near(draft, group))), None)


def _holds_near(draft: Draft, group: Group) -> bool:
    return draft.near is not None and group.start <= draft.near.offset < group.end
