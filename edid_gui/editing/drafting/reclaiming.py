"""Finds room in a full EDID without losing a mode, and says what could go if there is none.

Each measure frees one descriptor, and says whether it could. They are tried from the least change to the greatest.
An edit that adds an extension has room enough, so it only moves descriptors into that extension.
"""

from collections.abc import Callable, Sequence
from functools import partial

from edid_gui.analysis.wording import block_name
from edid_gui.edid.base.descriptors import MANUFACTURER_DESCRIPTOR, SERIAL_STRING, TEXT_STRING, UNKNOWN_DESCRIPTOR
from edid_gui.edid.base.panels import SLOTS, is_spwg
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdr import HDR_DYNAMIC
from edid_gui.edid.cta.preference import SVR, referenced_mode
from edid_gui.edid.cta.unknown import UNKNOWN, VENDOR
from edid_gui.edid.cta.vendors.dolby import DOLBY_AUDIO, DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.dtd import DTD, mode_timing
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Group, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space, substitutes
from edid_gui.editing.drafting.draft import Draft, FullError, new_cells
from edid_gui.editing.drafting.movable_rows import PartKind, parts_in
from edid_gui.editing.drafting.resizing import (
    drop_descriptor,
    fill_slot_with_dtd,
    insert_block,
    insert_descriptor,
    require_free_order,
)
from edid_gui.editing.drafting.templates import EMPTY_CTA

_NOT_USED_BY_SOURCES = (MANUFACTURER_DESCRIPTOR, UNKNOWN_DESCRIPTOR, TEXT_STRING)
_OPTIONAL_BLOCKS = (*_NOT_USED_BY_SOURCES, VENDOR, UNKNOWN, HDR_DYNAMIC, HDR10_PLUS, DOLBY_AUDIO, DOLBY_VISION)
_DESCRIPTOR_HEADER_SIZE = 5


def make_room(draft: Draft, block: Group, size: int) -> None:
    """Try to free so many bytes in this very block, for a part that can go nowhere else."""
    if not _free_until(draft, block, size, [_move_last_descriptor_on]):
        reclaim(draft, block, size)


def reclaim(draft: Draft, block: Group, size: int) -> bool:
    """Free so many bytes in a CTA block by saying the same in less space. If that fails, change nothing."""
    measures = [_drop_filler, _move_to_base_block, _drop_repeat, _move_to_reclaimed_slot, _drop_by_other_means]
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
    freed = any(measure(draft, base) for measure in (_drop_filler, _drop_repeat, _drop_by_other_means))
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


def _drop_dtd(substitute: substitutes.Substitute, draft: Draft, block: Group) -> bool:
    """Remove the last DTD of a block for which this substitute can keep the mode."""

    def steps(dtd: Group, timing: Timing) -> None:
        drop_descriptor(draft, dtd)
        outcome = substitute(draft, timing)
        draft.notes.append(f"{_named(dtd)} is removed to make room; {outcome}.")

    return any(draft.fits(partial(steps, dtd, timing)) for dtd, timing in _dispensable_dtds(draft, block))


def _drop_repeat(draft: Draft, block: Group) -> bool:
    return _drop_dtd(substitutes.by_repeat, draft, block)


def _drop_by_other_means(draft: Draft, block: Group) -> bool:
    means = (substitutes.by_code, substitutes.by_variant, substitutes.by_variant_code)
    return any(_drop_dtd(substitute, draft, block) for substitute in means)


def _dispensable_dtds(draft: Draft, block: Group) -> list[tuple[Group, Timing]]:
    """List the DTDs that may go, from a block's end: not the first DTD, a new one, or one that a preference names."""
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
    serial = ["the serial number text"] if tree.first(SERIAL_STRING) else []
    cluttered = (block for block in tree.find(CTA_BLOCK) if (padding := block.field("padding")) and padding.raw)
    stray = (f"the stray bytes in the padding of {block_name(block.start)}" for block in cluttered)
    return [*stray, *serial, *named, *(f"“{label}”" for label in dict.fromkeys(blocks))]
