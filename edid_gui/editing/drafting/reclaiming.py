"""Finds room in a full EDID without losing a mode, and says what could go if there is none.

Each measure frees one descriptor, and says whether it could. They are tried from the least change to the greatest.
An edit that adds an extension anyway has room enough, so it only moves descriptors on.
"""

from collections.abc import Callable, Sequence
from functools import partial

from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.descriptors import MANUFACTURER_DESCRIPTOR, SERIAL_STRING, TEXT_STRING, UNKNOWN_DESCRIPTOR
from edid_gui.edid.base.panels import SLOTS, is_spwg
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdr import HDR_DYNAMIC
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.cta.preference import SVR, referenced_mode
from edid_gui.edid.cta.unknown import UNKNOWN, VENDOR
from edid_gui.edid.cta.vendors.dolby import DOLBY_AUDIO, DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.cta.video import MAP_420, VIDEO, marks_every_format
from edid_gui.edid.dtd import DTD, mode_timing
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Group, Mode, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft, FullError, new_cells
from edid_gui.editing.drafting.movable_rows import PartKind, parts_in
from edid_gui.editing.drafting.resizing import (
    drop_descriptor,
    fill_slot_with_dtd,
    insert_block,
    insert_descriptor,
    require_free_order,
    resize,
)
from edid_gui.editing.drafting.short_codes import declare_in_base_block
from edid_gui.editing.drafting.templates import EMPTY_CTA
from edid_gui.editing.timings.matching import equal_standards, is_same_format, repeats_pixels, vic_for

_NOT_USED_BY_SOURCES = (MANUFACTURER_DESCRIPTOR, UNKNOWN_DESCRIPTOR, TEXT_STRING)
_OPTIONAL_BLOCKS = (*_NOT_USED_BY_SOURCES, VENDOR, UNKNOWN, HDR_DYNAMIC, HDR10_PLUS, DOLBY_AUDIO, DOLBY_VISION)
_DESCRIPTOR_HEADER_SIZE = 5


def make_room(draft: Draft, block: Group, size: int) -> None:
    """Try to free so many bytes in this very block, for a part that can go nowhere else."""
    if not _free_until(draft, block, size, [_move_last_descriptor_on]):
        reclaim(draft, block, size)


def reclaim(draft: Draft, block: Group, size: int) -> bool:
    """Free so many bytes in a CTA block by saying the same in less space. If that fails, change nothing."""
    measures = [_drop_filler, _move_to_base_block, _drop_repeat, _move_to_reclaimed_slot, _shorten, _drop_variant]
    return not draft.may_extend and _free_until(draft, block, size, measures)


def _free_until(draft: Draft, block: Group, size: int, measures: Sequence[Callable[[Draft, Group], bool]]) -> bool:
    def steps() -> None:
        while not free_space.has_room(now := draft.current(block), size):
            if not any(measure(draft, now) for measure in measures):
                raise FullError

    return block.structure is CTA_BLOCK and not free_space.damage(block) and draft.fits(steps)


def vacant_slot(draft: Draft) -> Group:
    """Give an unused descriptor of the base block, freeing one if need be."""
    require_free_order(draft.tree.blocks[0])
    if slot := _unused_slot(draft):
        return slot
    base = draft.tree.blocks[0]
    dtds = base.groups(DTD)[1:]
    if not (dtds and _move_on(draft, dtds[-1])) and not reclaim_slot(draft):
        ignored = [each for kind in _NOT_USED_BY_SOURCES for each in base.groups(kind) if each.start != SLOTS[0]]
        movable = [*dtds[-1:], *ignored]
        if not (movable and draft.fits(partial(_move_into_cta, draft, movable[0]))):
            raise FullError("the base block's four descriptors are in use")
    return next(each for each in free_space.unused_descriptors(draft.tree.blocks[0]) if each.start != SLOTS[0])


def reclaim_slot(draft: Draft) -> Group | None:
    """Free a descriptor of the base block that says nothing, or nothing new."""
    base = draft.tree.blocks[0]
    if draft.may_extend or is_spwg(base.data):
        return None
    freed = (
        _drop_filler(draft, base) or _drop_repeat(draft, base) or _shorten(draft, base) or _drop_variant(draft, base)
    )
    return _unused_slot(draft) if freed else None


def _unused_slot(draft: Draft) -> Group | None:
    base = draft.tree.blocks[0]
    unused = [] if is_spwg(base.data) else free_space.unused_descriptors(base)
    return next((each for each in unused if each.start != SLOTS[0]), None)


def _move_last_descriptor_on(draft: Draft, block: Group) -> bool:
    descriptors = parts_in(block, PartKind.DESCRIPTOR)
    return bool(descriptors) and _move_on(draft, descriptors[-1])


def _move_on(draft: Draft, descriptor: Group) -> bool:
    """Move a descriptor into the next CTA block. A DTD goes first there, so that the DTDs keep their order."""
    block = descriptor.block
    following = next((each for each in draft.tree.find(CTA_BLOCK) if each.start > block.start), None)
    if not (following and free_space.has_room(following, DESCRIPTOR_SIZE)):
        if not draft.may_extend:
            return False
        # Block 1 has to stay block 1: sources look there for the HDMI block or the map.
        after = max(each.end for each in (block, *draft.tree.find(BLOCK_MAP)[:1], *draft.tree.find(CTA_BLOCK)[:1]))
        following = insert_block(draft, after, new_cells(EMPTY_CTA))
    earlier = [] if descriptor.structure is DTD else following.groups(DTD)
    place = max((each.end for each in earlier), default=free_space.collection_end(following))
    cells = draft.cells_of(descriptor)
    drop_descriptor(draft, descriptor)
    insert_descriptor(draft, draft.current(following), place, cells)
    draft.notes.append(f"{_named(descriptor)} moves on to a CTA-861 extension to make room.")
    return True


def _move_into_cta(draft: Draft, descriptor: Group) -> None:
    if first := draft.tree.first(CTA_BLOCK):
        reclaim(draft, first, DESCRIPTOR_SIZE)
    if not _move_on(draft, draft.current(descriptor)):
        raise FullError


def _drop_filler(draft: Draft, block: Group) -> bool:
    blank = [
        each
        for each in parts_in(block, PartKind.DESCRIPTOR)
        if each.structure in (*_NOT_USED_BY_SOURCES, SERIAL_STRING)
        and each.start != SLOTS[0]
        and not each.data[_DESCRIPTOR_HEADER_SIZE:].strip(b"\0\n ")
    ]
    filler = [*(free_space.unused_descriptors(block) if block.start else ()), *blank]
    if filler:
        drop_descriptor(draft, filler[-1])
        draft.notes.append("A blank descriptor is removed to make room.")
    return bool(filler)


def _move_to_base_block(draft: Draft, block: Group) -> bool:
    dtds, slot = block.groups(DTD), _unused_slot(draft)
    if not (dtds and slot and draft.tree.blocks[0].groups(DTD)):
        return False
    cells = draft.cells_of(dtds[0])
    drop_descriptor(draft, dtds[0])
    fill_slot_with_dtd(draft, draft.current(slot), cells)
    draft.notes.append(f"{_named(dtds[0])} moves to a free descriptor of the base block to make room.")
    return True


def _move_to_reclaimed_slot(draft: Draft, block: Group) -> bool:
    base = draft.tree.blocks[0]
    if not block.groups(DTD) or is_spwg(base.data) or not (_drop_filler(draft, base) or _drop_repeat(draft, base)):
        return False
    return _move_to_base_block(draft, draft.current(block))


def _drop_repeat(draft: Draft, block: Group) -> bool:
    for dtd, timing in _dispensable_dtds(draft, block):
        if twin := repeat_of(draft.tree, timing, apart_from=dtd):
            drop_descriptor(draft, dtd)
            draft.notes.append(f"{_named(dtd)} is removed to make room; it only repeats {twin.name}.")
            return True
    return False


def _drop_variant(draft: Draft, block: Group) -> bool:
    """As a last resort, drop a DTD whose size and rate a VIC gives too, though with other blanking or sync."""
    limit_hz = (draft.tree.display.link.max_tmds_mhz or SINGLE_LINK_MHZ) * 1e6
    for dtd, timing in _dispensable_dtds(draft, block):
        for vic in _stand_ins(draft.tree, timing):
            in_reach = vic.timing and vic.timing.pixel_clock_hz <= max(limit_hz, timing.pixel_clock_hz)
            if vic.origin == "vic" and in_reach and is_same_format(vic, timing):
                drop_descriptor(draft, dtd)
                draft.notes.append(
                    f"{_named(dtd)} is removed to make room; {vic.name} gives that mode, with other figures."
                )
                return True
    return False


def repeat_of(tree: Edid, timing: Timing, apart_from: Group | None = None) -> Mode | None:
    """Find another declaration of this very signal."""
    same = {timing, *(standard.timing for standard in equal_standards(timing))}
    return next(
        (mode for mode in _stand_ins(tree, timing) if mode.node is not apart_from and mode.timing in same), None
    )


def _stand_ins(tree: Edid, timing: Timing) -> list[Mode]:
    """List the modes that sources read as surely as they would a DTD with this timing."""
    # Linux lists a pixel-repeating VIC at half the width of its DTD, so there the two are different modes.
    takes_vics = tree.display.link.interface is not Interface.ANALOG and not repeats_pixels(timing)
    origins = ("dtd", "established", "standard", *(["vic"] if takes_vics else []))
    return [mode for mode in tree.modes if mode.origin in origins and not mode.ycbcr420_only]


def _shorten(draft: Draft, block: Group) -> bool:
    for dtd, timing in _dispensable_dtds(draft, block):
        if draft.fits(partial(_replace_by_code, draft, dtd, timing)):
            return True
    return False


def _replace_by_code(draft: Draft, dtd: Group, timing: Timing) -> None:
    drop_descriptor(draft, dtd)
    form = declare_in_base_block(draft, timing) or _declare_as_vic(draft, timing)
    draft.notes.append(f"{_named(dtd)} becomes {form} to make room.")


def _declare_as_vic(draft: Draft, timing: Timing) -> str:
    tree, vic = draft.tree, vic_for(timing)
    lists = [each for each in tree.find(VIDEO) if each.block.structure is CTA_BLOCK]
    all_420 = any(map(marks_every_format, tree.find(MAP_420)))  # such a map would cover the new VIC too
    if not (vic and lists) or repeats_pixels(timing) or all_420 or tree.display.link.interface is Interface.ANALOG:
        raise FullError
    last = lists[-1]
    if last.raw("length") < MAX_PAYLOAD:
        resize(draft, last, range(last.end, last.end), new_cells([vic.code]))
    else:
        end = free_space.collection_end(last.block)
        resize(draft, last.block, range(end, end), new_cells([last.data[0] - MAX_PAYLOAD + 1, vic.code]))
    return vic.name


def _dispensable_dtds(draft: Draft, block: Group) -> list[tuple[Group, Timing]]:
    """List a block's DTDs backwards, leaving out the first DTD, new ones and those that a preference names."""
    old = draft.original
    named = {mode.node for svr in old.find(SVR) if (mode := referenced_mode(svr))}
    eligible = {draft.locate(dtd) for dtd in old.find(DTD) if dtd not in named}
    dtds = (dtd for dtd in block.groups(DTD)[::-1] if dtd in eligible and dtd.start != SLOTS[0])
    return [(dtd, timing) for dtd in dtds if (timing := mode_timing(dtd))]


def _named(descriptor: Group) -> str:
    return f"The DTD for {descriptor.text}" if descriptor.structure is DTD else f"The descriptor “{descriptor.label}”"


def removable_parts(tree: Tree) -> list[str]:
    """Name the parts that a user could remove to make room, the least missed first."""
    dtds = [mode for mode in tree.modes if mode.origin == "dtd" and not mode.preferred]
    if tree.first(CTA_BLOCK):  # only a DTD that lies there is sure to free room there
        dtds = [mode for mode in dtds if mode.node.offset >= BLOCK_SIZE]
    blocks = (group.label for structure in _OPTIONAL_BLOCKS for group in tree.find(structure))
    named = (f"{mode.name} ({mode})" for mode in sorted(dtds, key=lambda mode: mode.width))
    return [*named, *(f"“{label}”" for label in dict.fromkeys(blocks))]
