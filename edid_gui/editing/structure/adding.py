"""Adds modes, audio formats, data blocks, descriptors and extensions."""

from contextlib import suppress

from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.cta.audio import AUDIO
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.video import MAP_420, SVD, SVD_420, VIDEO, VIDEO_420, svds
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.model import BLOCK_SIZE, Group, Node, ValueRefusedError
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.consequences.block_list import override, remove_block_maps
from edid_gui.editing.consequences.limits import cover_modes
from edid_gui.editing.drafting import placing
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.first_section import image_size
from edid_gui.editing.drafting.splicing import insert
from edid_gui.editing.drafting.templates import OVERRIDE_BLOCK, Template
from edid_gui.editing.perform import Edit, NoRoomError, perform
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.editing.timings.encoding import encode_dtd, set_timing, stored_timing
from edid_gui.editing.values import settle
from edid_gui.errors import EdidError


def add_vic(edid: Edid, vic: int, *, only_420: bool = False, near: Node | None = None) -> Edit:
    if vic not in VICS:
        raise EdidError(f"there is no VIC {vic}; the range is 1 to 127 and 193 to {max(VICS)}")
    require_unlisted(edid, vic)
    return perform(edid, f"Add VIC {vic}", lambda draft: place_vic(draft, vic, only_420=only_420), near)


def place_vic(draft: Draft, vic: int, *, only_420: bool = False) -> None:
    placing.place_entry(draft, placing.empty_list(VIDEO_420 if only_420 else VIDEO), new_cells([vic]))


def require_unlisted(edid: Edid, vic: int) -> None:
    for svd in edid.find(SVD, SVD_420):
        if svd.raw("vic") == vic and svd.parent:
            raise EdidError(f"VIC {vic} is already in the {svd.parent.label}; move or remove that one instead")


def add_timing(edid: Edid, timing: Timing, template: bytes | None = None, *, near: Node | None = None) -> Edit:
    """Add a DTD, or a DisplayID timing if `near` or the figures call for one. `template` gives a size and flags."""
    return perform(edid, f"Add {timing}", lambda draft: place_timing(draft, timing, template), near)


def place_timing(draft: Draft, timing: Timing, template: bytes | None = None) -> None:
    near = draft.near
    sections = draft.tree.find(DISPLAYID_BLOCK)
    if near and any(section.start <= near.offset < section.end for section in sections):
        placing.place_displayid_timing(draft, timing)
        return
    try:
        data = encode_dtd(timing, template)
    except ValueRefusedError as refusal:
        placing.require_progressive(timing, str(refusal))
        placing.place_displayid_timing(draft, timing)
        draft.notes.append(f"{refusal}. A DTD cannot hold that, so the mode goes into a DisplayID block.")
        return

    def as_dtd() -> None:
        size = {} if template else image_size(draft.tree.blocks[0])
        placing.place_dtd(draft, new_cells(data))
        added = draft.focused()[-1]
        for key, millimetres in size.items():
            draft.set_raw(added, key, millimetres)

    def in_displayid() -> None:
        placing.place_displayid_timing(draft, timing)
        draft.notes.append(f"There is no room for a DTD, so {timing} goes into the DisplayID extension.")

    draft.first_that_fits(as_dtd, *(() if timing.interlaced else (in_displayid,)))


def replace_timing(
    edid: Edid, group: Group, timing: Timing, *, mend_checksums: bool = True, follow: bool = False
) -> Edit:
    """Change a detailed timing. One that outgrows its descriptor moves to a DisplayID block.

    With `follow`, the limits and the preferred marks also follow a timing that stays where it is.
    """
    description = f"Change {group.label}"
    try:
        data = set_timing(group, timing)[group.start : group.end]
    except ValueRefusedError as refusal:
        if stored_timing(group) is None:
            raise
        reason = str(refusal)
    else:
        if follow and mend_checksums:
            # A damaged EDID or a lone descriptor cannot be rearranged, but its figures can still be changed.
            with suppress(EdidError):
                return perform(edid, description, lambda draft: draft.overwrite(group, data))._replace(node_id=group.id)
        edited = edid.dump[: group.start] + data + edid.dump[group.end :]
        return Edit(settle(edid, edited, mend_checksums=mend_checksums), description, group.id)

    def steps(draft: Draft) -> None:
        placing.require_progressive(timing, reason)
        placing.place_displayid_timing(draft, timing)
        remove_part(draft, group)
        draft.notes.append(f"{reason}. {group.label} cannot hold that, so the mode moves to a DisplayID block.")
        if group.start == SLOTS[0]:
            draft.notes.append("The next DTD takes its place as the preferred mode.")

    try:
        return perform(edid, description, steps)
    except NoRoomError:
        raise
    except EdidError:  # it cannot move either, and the range is what the user needs to know
        raise ValueRefusedError(reason) from None


def add_audio_format(edid: Edid, sad: Template, *, near: Node | None = None) -> Edit:
    return perform(edid, f"Add {sad.label}", lambda draft: place_audio_format(draft, sad), near)


def place_audio_format(draft: Draft, sad: Template) -> None:
    placing.place_entry(draft, placing.empty_list(AUDIO), new_cells(sad.data))


def add_cta_block(edid: Edid, block: Template, *, near: Node | None = None) -> Edit:
    def steps(draft: Draft) -> None:
        placing.place_cta_block(draft, new_cells(block.data))
        added = draft.focused()[-1]
        if any(each.structure.key == added.structure.key for each in edid.groups):
            raise EdidError(f"this EDID already has its {added.label}; edit that one instead")
        if added.structure is MAP_420:  # a bit for each format, ready to be ticked
            insert(draft, added, added.end, new_cells(bytes(max(len(svds(edid)) - 1, 0) // 8)))

    return perform(edid, f"Add {block.label} block", steps, near)


def add_extension_override(edid: Edid) -> Edit:
    """Add HDMI 2.1's count of extensions. It replaces a block map, so that the CTA block is block 1 again."""

    def steps(draft: Draft) -> None:
        if override(edid):
            raise EdidError("this EDID already has its extension override; edit that one instead")
        remove_block_maps(draft)
        first = draft.tree.first(CTA_BLOCK)
        if not (first and first.start == BLOCK_SIZE and first.raw("revision") >= FIRST_REVISION_WITH_DATA_BLOCKS):
            raise EdidError("the override counts only in block 1; put a CTA-861 extension of revision 3 there first")
        cells = new_cells(OVERRIDE_BLOCK)
        insert(draft, first, first.start + HEADER_SIZE, cells)
        draft.focus = cells[0]

    return perform(edid, "Add extension override", steps)


def add_displayid_block(edid: Edid, block: Template, *, near: Node | None = None) -> Edit:
    def steps(draft: Draft) -> None:
        placing.place_displayid_block(draft, new_cells(block.data))

    return perform(edid, f"Add {block.label} block", steps, near)


def add_descriptor(edid: Edid, descriptor: Template) -> Edit:
    def steps(draft: Draft) -> None:
        placing.place_descriptor(draft, new_cells(descriptor.data))
        added = draft.focused()[-1]
        if added.structure is ESTABLISHED_TIMINGS_III and revision(added) < 4:
            raise EdidError(f"{added.label} need EDID 1.4; add those modes as standard or detailed timings")
        if added.structure is RANGE_LIMITS:
            cover_modes(draft, added)

    return perform(edid, f"Add {descriptor.label}", steps)


def add_extension(edid: Edid, extension: Template) -> Edit:
    def steps(draft: Draft) -> None:
        require_same_version(draft, placing.place_empty_extension(draft, extension.data))

    return perform(edid, f"Add {extension.label} extension", steps)


def require_same_version(draft: Draft, added: Group) -> None:
    """Give a new DisplayID section the version of the others, or refuse it if their major versions differ."""
    others = [section for section in draft.tree.find(DISPLAYID_BLOCK) if section is not added]
    if added.structure is DISPLAYID_BLOCK and others:
        if placing.is_version_2(added) != placing.is_version_2(others[0]):
            version = others[0].text_of("version")
            raise EdidError(f"this EDID uses DisplayID {version}, and versions cannot be mixed; remove that first")
        draft.set_raw(added, "version", others[0].raw("version"))
