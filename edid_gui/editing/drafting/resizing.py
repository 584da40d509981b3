"""Moves the bytes of a block that has room for them, and corrects every length and offset around them."""

from edid_gui.analysis.wording import block_name
from edid_gui.edid.base.panels import SLOTS, is_spwg
from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Group
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Cell, Draft, FullError, new_cells
from edid_gui.editing.drafting.templates import DUMMY_DESCRIPTOR
from edid_gui.errors import EdidError
from edid_gui.text import plural


def resize(draft: Draft, parent: Group, span: range, cells: list[Cell], *, descriptors: bool = False) -> None:
    """Replace a span of `parent`, a block or data block. Set `descriptors` if the span is among a block's DTDs."""
    free_space.require_sound(parent)
    block, growth = parent.block, len(cells) - len(span)
    _require_room(block, growth)
    for holder in (parent, *parent.ancestors()):
        if holder is not block:
            draft.set_raw(holder, "length", holder.raw("length") + growth)
    if block.structure is CTA_BLOCK:
        end = free_space.collection_end(block) - block.start
        draft.set_raw(block, "dtd_offset", end + (0 if descriptors else growth))
    if block.structure is DISPLAYID_BLOCK:
        _resize_section(draft, block, growth)
    else:
        _take_zeros(draft, free_space.padding_start(block), growth)
    draft.replace(span.start, span.stop, cells)


def insert_descriptor(draft: Draft, block: Group, offset: int, cells: list[Cell]) -> None:
    resize(draft, block, range(offset, offset), cells, descriptors=True)


def drop_descriptor(draft: Draft, descriptor: Group) -> None:
    """Take 18 bytes out of a CTA block, or leave a dummy in the base block, whose DTDs then close up."""
    descriptor = draft.current(descriptor)
    block = descriptor.block
    if descriptor.start not in SLOTS:
        resize(draft, block, range(descriptor.start, descriptor.end), [], descriptors=True)
        return
    require_free_order(block)
    dtds = block.groups(DTD)
    if dtds == [descriptor] and descriptor.start == SLOTS[0]:
        raise EdidError("the base block must start with a DTD, its preferred mode; move another DTD up to it first")
    end = dtds[-1].end if descriptor in dtds else descriptor.end
    draft.replace(descriptor.start, end, draft.cells[descriptor.end : end] + new_cells(DUMMY_DESCRIPTOR))


def fill_slot_with_dtd(draft: Draft, unused: Group, cells: list[Cell], *, first: bool = False) -> None:
    """Use up an unused descriptor of the base block. The DTD goes before the display descriptors, as it must."""
    dtds = {dtd.start for dtd in unused.block.groups(DTD)}
    place = SLOTS[0] if first else next(slot for slot in SLOTS if slot not in dtds)
    draft.replace(unused.start, unused.end, [])
    draft.replace(place, place, cells)


def insert_block(draft: Draft, offset: int, cells: list[Cell]) -> Group:
    require_whole(draft)
    draft.replace(offset, offset, cells)
    return next(block for block in draft.tree.blocks if block.start == offset)


def require_whole(draft: Draft) -> None:
    """Refuse an EDID that lacks some of its blocks, as blocks cannot then be added, removed or moved."""
    original = draft.original
    if len(original.blocks) < original.declared_blocks or not original.blocks[-1].get("checksum"):
        raise EdidError("this EDID lacks some of the bytes that it declares; read it again or lower its count first")


def require_free_order(block: Group) -> None:
    if not block.start and is_spwg(block.data):
        raise EdidError("an SPWG panel's descriptors are known only by their places; edit their fields instead")


def _require_room(block: Group, growth: int) -> None:
    name, free = block_name(block.start), free_space.free_bytes(block) or 0
    if growth > free:
        raise FullError(f"this needs {plural(growth, 'byte')} and {name} has {free} free")
    if growth and free_space.exposes_padding(block, growth):
        raise EdidError(f"stray bytes in the padding of {name} would then be read as a DTD; set it to zero first")


def _resize_section(draft: Draft, block: Group, growth: int) -> None:
    """Correct a DisplayID section's length. One that filler extends to the block's end keeps that length."""
    length = block.raw("length")
    filled_out = length == DISPLAYID_MAX_PAYLOAD and free_space.blank_filler(block)
    from_filler = growth if filled_out else max(0, growth - free_space.blank_padding(block))
    draft.set_raw(block, "length", length + growth - from_filler)
    _take_zeros(draft, free_space.padding_start(block), growth - from_filler)
    _take_zeros(draft, free_space.collection_end(block), from_filler)


def _take_zeros(draft: Draft, offset: int, count: int) -> None:
    """Delete so many zeros at an offset, or insert them if the count is negative."""
    draft.replace(offset, offset + max(count, 0), new_cells(bytes(max(-count, 0))))
