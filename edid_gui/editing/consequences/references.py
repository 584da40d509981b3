"""Corrects whatever refers to a VIC or a timing by its position, after parts have moved."""

from collections.abc import Callable, Sequence

from edid_gui.edid.cta.audio import sads
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.displayid_timings import TYPE_7, TYPE_10
from edid_gui.edid.cta.hdmi import HDMI_VIC, VIC_FOR_HDMI_VIC
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D, MASK_3D
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB, forum_block
from edid_gui.edid.cta.preference import NATIVE_RESOLUTION, SVR, referenced_mode
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.edid.cta.video import MAP_420, SVD, marked_indices, marks_every_format, svds
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Group, Tree
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import provide_data_block
from edid_gui.editing.drafting.splicing import cut_out, lengthen_to, splice
from edid_gui.errors import EdidError

Places = Callable[[int], int | None]
"""From an old place in a list, counted from 0, to the new one; None for what is gone."""

_REACH = 16
"""3D data and format preferences can point to only so many entries of a list."""
_MAP_HEADER_SIZE = 2
_CTA_FLAGS_OFFSET = 3
_MOST_NATIVE_DTDS = 15


def follow_references(draft: Draft) -> None:
    for source in draft.sources:
        places = _places(draft, source, svds)
        for capability_map in source.find(MAP_420):
            _follow_map(draft, capability_map, places)
        _follow_3d(draft, source, places)
        _follow_preferences(draft, source)
    _mark_also_420(draft)
    _follow_native_dtds(draft)
    _follow_basic_audio(draft)
    _follow_uhd_vics(draft)


def _places(draft: Draft, source: Tree, listed: Callable[[Tree], Sequence[Group]]) -> Places:
    """Map a list's old places to its new ones. An entry from another EDID is matched by its content."""
    old, new = listed(source), listed(draft.tree)
    by_group: dict[Group | None, int] = {group: place for place, group in enumerate(new)}
    by_content = {_content(group): place for group, place in reversed(by_group.items()) if group}
    places = [by_group.get(draft.locate(group), by_content.get(_content(group))) for group in old]

    def place(index: int) -> int | None:
        if index < len(old):
            return places[index]
        # What pointed past the end stays past the end, and does not land on a new entry.
        return index + len(new) - len(old) if source is draft.original else None

    return place


def _content(group: Group) -> int | bytes:
    return group.raw("vic") if group.structure is SVD else group.data


def _moved(indices: Sequence[int], places: Places) -> set[int]:
    return {place for index in indices if (place := places(index)) is not None}


def _follow_map(draft: Draft, old: Group, places: Places) -> None:
    block = draft.locate(old)
    if not block or (marks_every_format(old) and old.tree is draft.original):
        return
    marked = range(len(svds(old.tree))) if marks_every_format(old) else marked_indices(old)
    bitmap = sum(1 << place for place in _moved(marked, places))
    if old.tree is not draft.original and any(places(index) is None for index in marked):
        draft.notes.append("The 4:2:0 map leaves out the formats that this EDID does not list.")
    if marked and not bitmap:
        cut_out(draft, block)
        return
    # An empty bitmap would mean every format. One that had no spare bytes gets none.
    had_spare = old.data[-1] == 0
    size = max((bitmap.bit_length() + 7) // 8, len(old.data) - _MAP_HEADER_SIZE if had_spare else 1)
    content = bitmap.to_bytes(size, "little")
    if content != block.data[_MAP_HEADER_SIZE:]:
        splice(draft, block, range(block.start + _MAP_HEADER_SIZE, block.end), new_cells(content))


def _mark_also_420(draft: Draft) -> None:
    for svd in filter(draft.locate, draft.also_420):
        if not marks_every_format(block := provide_data_block(draft, MAP_420)):
            key = f"svd{svds(draft.tree).index(draft.current(svd)) + 1}"
            draft.set(lengthen_to(draft, block, key), key, True)


def _follow_3d(draft: Draft, source: Tree, places: Places) -> None:
    def reachable(index: int) -> int | None:
        place = places(index)
        if place is None or place < _REACH:
            return place
        if index < len(svds(source)) and source is draft.original:
            name = svds(source)[index].label
            raise EdidError(f"{name} has 3D formats, so it must stay among the first {_REACH}; remove those first")
        return None

    for old in source.find(MASK_3D):
        if old.complete and (mask := draft.locate(old)):
            draft.overwrite(mask, sum(1 << place for place in _moved(marked_indices(old), reachable)).to_bytes(2))
    for old in source.find(ENTRY_3D):
        if entry := draft.locate(old):
            place = reachable(old.raw("position"))
            if place is None:
                cut_out(draft, entry)
            else:
                draft.set_raw(entry, "position", place)


def _dtds(tree: Tree) -> Sequence[Group]:
    return tree.find(DTD)


def _borrowed_timings(tree: Tree) -> Sequence[Group]:
    return [timing for block in tree.find(TYPE_7, TYPE_10) for timing in block.groups()]


_LISTS_BY_FIRST_CODE = {129: _dtds, 145: _borrowed_timings}


def _follow_preferences(draft: Draft, source: Tree) -> None:
    for old in source.find(SVR):
        svr = draft.locate(old)
        if not (svr and svr.parent):
            continue
        code = _new_code(draft, old, svr)
        if code is not None:
            draft.set_raw(svr, "code", code)
        else:
            cut_out(draft, svr.parent if svr.parent.structure is NATIVE_RESOLUTION else svr)


def _new_code(draft: Draft, old: Group, svr: Group) -> int | None:
    """Give a reference's new code, or None if the mode that it pointed to is gone."""
    code = old.raw("code")
    for first, listed in _LISTS_BY_FIRST_CODE.items():
        if 0 <= code - first < min(_REACH, len(listed(old.tree))):
            place = _places(draft, old.tree, listed)(code - first)
            if place is not None and place >= _REACH:
                raise EdidError(f"a format preference points to {old.label}, which must stay among the first {_REACH}")
            return None if place is None else first + place
    return None if referenced_mode(old) and not referenced_mode(svr) else code


def _surviving_blocks(draft: Draft) -> list[Group]:
    """List the original's CTA blocks that are still there and have flags."""
    return [old for old in draft.original.find(CTA_BLOCK) if old.get("native_dtds") and draft.locate(old)]


def _follow_native_dtds(draft: Draft) -> None:
    """Correct the count of native DTDs. It falls if one is removed, and rises if a new DTD comes between them."""
    old = [draft.locate(dtd) for dtd in _dtds(draft.original)]
    added = [dtd for dtd in _dtds(draft.tree) if dtd not in old]
    for block in _surviving_blocks(draft):
        count = block.raw("native_dtds")
        if draft.current(block).raw("native_dtds") != count:  # the edit has set it on purpose
            continue
        last = max((dtd.start for dtd in old[:count] if dtd), default=0)
        count += sum(dtd.start < last for dtd in added) - old[:count].count(None)
        draft.set_raw(block, "native_dtds", min(count, _MOST_NATIVE_DTDS))


def _follow_basic_audio(draft: Draft) -> None:
    """Set the basic audio flag with the first audio format or speaker block, and clear it with the last."""
    had, has = (bool(sads(tree) or tree.first(SPEAKER_ALLOCATION)) for tree in (draft.original, draft.tree))
    if had != has:
        for block in draft.tree.find(CTA_BLOCK) if has else _surviving_blocks(draft):
            if block.get("basic_audio"):
                draft.set_raw(block, "basic_audio", has)


def _lists_4k_both_ways(tree: Tree) -> bool:
    vics = {svd.raw("vic") for svd in svds(tree)}
    return any(VIC_FOR_HDMI_VIC.get(each.raw("code")) in vics for each in tree.find(HDMI_VIC))


def _follow_uhd_vics(draft: Draft) -> None:
    """Correct the HDMI Forum flag that says that a 4K format is listed both as an HDMI VIC and as a VIC."""
    paired = _lists_4k_both_ways(draft.tree)
    is_new = len(draft.sources) == 1 and not forum_block(draft.original)
    if is_new or paired != _lists_4k_both_ways(draft.original):
        for forum in draft.tree.find(FORUM_VSDB, FORUM_SCDB):
            if forum.get("uhd_vic"):
                draft.set_raw(forum, "uhd_vic", paired)


def share_flags(draft: Draft) -> None:
    """Give each new CTA extension the header flags of the existing ones, since CTA-861 wants them to agree."""
    kept = [draft.current(block) for block in _surviving_blocks(draft)]
    for block in draft.tree.find(CTA_BLOCK):
        if block in kept or not block.get("native_dtds"):
            continue
        if kept:
            draft.overwrite(block, kept[0].data[_CTA_FLAGS_OFFSET:][:1], skip=_CTA_FLAGS_OFFSET)
        else:
            draft.set_raw(block, "native_dtds", min(block.raw("native_dtds"), len(_dtds(block.tree))))
