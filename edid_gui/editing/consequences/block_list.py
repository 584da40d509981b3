"""Corrects the counts, the block map and DisplayID's section headers after extensions come, go or move."""

from edid_gui.edid.base.identity import revision
from edid_gui.edid.cta.block import HEADER_SIZE
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.model import BLOCK_SIZE, MAX_BLOCKS, Group, Tree
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.resizing import insert_block, require_whole
from edid_gui.editing.drafting.splicing import cut_out, insert
from edid_gui.editing.drafting.templates import EMPTY_BLOCK_MAP, OVERRIDE_BLOCK
from edid_gui.errors import EdidError

_MAPPED_BLOCKS = 126


def follow_with_override(draft: Draft) -> None:
    """Count an HDMI EDID's third block with the override where it fits: a block map would hide the HDMI block.

    Making room for it may move DTDs, so this comes before the references.
    """
    old, tree = draft.original, draft.tree
    before, after, hdmi = _content_blocks(old), _content_blocks(tree), tree.first(HDMI)
    if after == 1 < before and (count := override(tree)):
        cut_out(draft, count)
    needs_count = before <= 1 < after and revision(tree.blocks[0]) == 3 and not tree.find(BLOCK_MAP, EXTENSION_OVERRIDE)
    if needs_count and hdmi and hdmi.parent is tree.blocks[1] and not free_space.damage(hdmi.block):
        may_extend, draft.may_extend = draft.may_extend, False  # it is not worth a further block
        if draft.fits(lambda: insert(draft, hdmi.block, BLOCK_SIZE + HEADER_SIZE, new_cells(OVERRIDE_BLOCK))):
            draft.notes.append(
                "The HDMI Forum extension override counts the blocks. Sources that do not know it read only two."
            )
        draft.may_extend = may_extend


def follow_blocks(draft: Draft) -> None:
    old = draft.original
    same_blocks = [draft.locate(block) for block in old.blocks] == draft.tree.blocks
    if same_blocks and bool(override(old)) == bool(override(draft.tree)):
        return
    require_whole(draft)
    before, after = _content_blocks(old), _content_blocks(draft.tree)
    if after > 1 and (before <= 1 or override(old)) and revision(old.blocks[0]) == 3:
        _add_block_map(draft)
    elif after <= 1 < before or not after:
        remove_block_maps(draft)
    _count(draft)
    _fill_maps(draft)
    _head_sections(draft)


def override(tree: Tree) -> Group | None:
    """Give the HDMI Forum extension override, if it is in the one place where it counts."""
    block = tree.first(EXTENSION_OVERRIDE)
    return block if block and block.complete and block.start == BLOCK_SIZE + HEADER_SIZE else None


def _content_blocks(tree: Tree) -> int:
    return sum(block.structure is not BLOCK_MAP for block in tree.blocks[1:])


def _add_block_map(draft: Draft) -> None:
    if not (draft.tree.first(BLOCK_MAP) or override(draft.tree)):
        insert_block(draft, BLOCK_SIZE, new_cells(EMPTY_BLOCK_MAP))
        draft.notes.append(
            "EDID 1.3 needs a block map as block 1, which hides every extension from a source that reads only "
            "256 bytes; adding the HDMI Forum extension override replaces the map."
        )


def remove_block_maps(draft: Draft) -> None:
    for block in reversed(draft.tree.find(BLOCK_MAP)):
        draft.replace(block.start, block.end, [])


def _count(draft: Draft) -> None:
    tree, old = draft.tree, draft.original
    count, base = len(tree.blocks) - 1, tree.blocks[0]
    if count >= MAX_BLOCKS:
        raise EdidError(f"an EDID has at most {MAX_BLOCKS} blocks; remove one first")
    if block := override(tree):
        draft.set_raw(block, "extension_count", count)
        count = min(base.raw("extensions"), count) if override(old) else 1
    draft.set_raw(base, "extensions", count)


def _fill_maps(draft: Draft) -> None:
    blocks = draft.tree.blocks
    for block_map in draft.tree.find(BLOCK_MAP):
        following = blocks[blocks.index(block_map) + 1 :]
        if len(following) > _MAPPED_BLOCKS:
            raise EdidError(f"a block map lists at most {_MAPPED_BLOCKS} blocks; edit so long an EDID as bytes")
        draft.overwrite(block_map, bytes(block.data[0] for block in following).ljust(_MAPPED_BLOCKS, b"\0"), skip=1)


def _head_sections(draft: Draft) -> None:
    """Correct the DisplayID headers. Only the first section gives the product type and the count of further ones."""
    old, sections = draft.original.find(DISPLAYID_BLOCK), draft.tree.find(DISPLAYID_BLOCK)
    kept = [draft.locate(section) for section in old]
    if not sections or kept == list(sections):
        return
    for later in sections[1:]:
        if later not in kept[1:]:
            draft.set_raw(later, "product_type", 0)
            draft.set_raw(later, "extension_count", 0)
    if first := (old[0] if any(kept) else None) or draft.sources[-1].first(DISPLAYID_BLOCK):
        draft.set_raw(sections[0], "product_type", first.raw("product_type"))
    if not old or old[0].raw("extension_count") == len(old) - 1:  # many displays leave it at 0
        draft.set_raw(sections[0], "extension_count", len(sections) - 1)
