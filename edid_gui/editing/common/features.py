"""Declares the link rates, colour and HDR that several displays all take."""

from collections.abc import Sequence

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.colour import COLORIMETRY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import DEEP_DEPTHS
from edid_gui.edid.cta.hdr import HDR_DYNAMIC, HDR_STATIC
from edid_gui.edid.cta.vendors.dolby import DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.model import Group, Structure
from edid_gui.editing.common.modes import shared_dsc
from edid_gui.editing.consequences.limits import provide_forum_block, raise_tmds
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block, provide_cta_block
from edid_gui.editing.drafting.splicing import lengthen_to, set_lengthening
from edid_gui.editing.new.ycbcr import allow_ycbcr

_LUMINANCES = ("max_luminance", "max_average")


def declare_shared_link(draft: Draft, edids: Sequence[Edid]) -> None:
    links = [edid.display.link for edid in edids]
    if any(link.interface is not Interface.HDMI for link in links):
        return
    if all(link.max_tmds_mhz for link in links):
        # Without SCDC a display cannot take the scrambled signal, whatever rate it gives.
        ceiling = HDMI_2_MHZ if all(link.forum and link.forum.flag("scdc") for link in links) else HDMI_1_MHZ
        rate = min(ceiling, *(link.max_tmds_mhz or 0 for link in links))
        raise_tmds(draft, rate)
        if not draft.tree.display.link.max_tmds_mhz:
            set_lengthening(draft, draft.tree.find(HDMI)[0], max_tmds=SINGLE_LINK_MHZ)
    if all(link.frl for link in links):
        slowest = min((link.frl for link in links if link.frl), key=lambda frl: frl.gbps)
        raise_tmds(draft, HDMI_2_MHZ if slowest.lane_gbps > 3 else 300)  # the least that HDMI allows with that link
        set_lengthening(draft, provide_forum_block(draft), max_frl=str(slowest), scdc=True)
        _declare_shared_dsc(draft, edids)
    if all(link.forum and link.forum.flag("allm") for link in links):
        set_lengthening(draft, provide_forum_block(draft), allm=True)


def _declare_shared_dsc(draft: Draft, edids: Sequence[Edid]) -> None:
    """Declare the least of each DSC field. Each is a flag, or a code that rises with what it allows."""
    if not shared_dsc(edids):
        return
    forums = [forum for edid in edids if (forum := edid.display.link.forum)]
    ours = lengthen_to(draft, provide_forum_block(draft), "dsc.supported")
    section = ours.group("dsc")
    assert section is not None
    for key in section.members:
        codes = [forum.raw(f"dsc.{key}") for forum in forums]
        if key == "max_chunk_bytes":  # zero stands for "not given"
            codes = [code for code in codes if code]
        draft.set_raw(section, key, min(codes, default=0))


def declare_shared_colour(draft: Draft, edids: Sequence[Edid]) -> None:
    depths = {each: set.intersection(*(set(e.display.encodings[each].depths) for e in edids)) for each in Encoding}
    deep = [depth for depth in DEEP_DEPTHS if depth in depths[Encoding.RGB]]
    tree = draft.tree
    if hdmi := tree.first(HDMI):
        set_lengthening(draft, hdmi, **{f"deep_colour_{3 * depth}": True for depth in deep})
        if deep and depths[Encoding.YCBCR444] >= set(deep):
            set_lengthening(draft, hdmi, deep_colour_444=True)
        if tree.display.vics_420 and (deep_420 := depths[Encoding.YCBCR420] & set(DEEP_DEPTHS)):
            flags = {f"deep_colour_420_{3 * depth}": True for depth in deep_420}
            set_lengthening(draft, provide_forum_block(draft), **flags)
    elif tree.display.link.interface is Interface.DISPLAYPORT:
        draft.set(tree.blocks[0], "input.depth", f"{max(depths[Encoding.RGB], default=6)} bits")
    else:
        return
    allow_ycbcr(draft, [each for each in (Encoding.YCBCR444, Encoding.YCBCR422) if depths[each]])
    _declare_shared_flags(draft, edids, COLORIMETRY)
    _declare_shared_hdr(draft, edids)


def _in_each(edids: Sequence[Edid], structure: Structure) -> list[Group]:
    """Give each EDID's block of this kind, or nothing if one of them has none."""
    blocks = [block for edid in edids if (block := edid.first(structure)) and block.complete]
    return blocks if len(blocks) == len(edids) else []


def _declare_shared_flags(draft: Draft, edids: Sequence[Edid], structure: Structure) -> None:
    blocks = _in_each(edids, structure)
    if keys := [
        flag.key for block in blocks[:1] for flag in block.set_flags() if all(b.flag(flag.key) for b in blocks)
    ]:
        set_lengthening(draft, _add_blank(draft, structure, 2), **dict.fromkeys(keys, True))


def _add_blank(draft: Draft, structure: Structure, size: int) -> Group:
    """Add a data block with an extended tag and so many zero bytes."""
    provide_cta_block(draft)
    extended_tag = templates.CTA_BLOCKS[structure.key].data[1]
    place_cta_block(draft, new_cells([0xE0 | size + 1, extended_tag, *bytes(size)]))
    return draft.tree.find(structure)[0]


def _declare_shared_hdr(draft: Draft, edids: Sequence[Edid]) -> None:
    """Declare the shared curves with the dimmest luminance. Other HDR formats stay only if all give the same bytes."""
    blocks = _in_each(edids, HDR_STATIC)
    curves = set.intersection(*(set(edid.display.hdr.eotfs) for edid in edids))
    if blocks and curves - {"sdr"}:
        levels = {key: min(filter(None, (block.raw(key) for block in blocks)), default=0) for key in _LUMINANCES}
        levels["max_average"] = min(levels["max_average"], levels["max_luminance"])
        block = _add_blank(draft, HDR_STATIC, 5 if levels["max_luminance"] else 2)
        draft.set(block, "metadata_type_1", all(each.flag("metadata_type_1") for each in blocks))
        for curve in curves:
            draft.set(block, f"eotfs.{curve}", True)
        for key, code in levels.items():
            if code:
                draft.set_raw(block, key, code)
    for structure in (HDR10_PLUS, HDR_DYNAMIC, DOLBY_VISION):
        if len(descriptions := {block.data for block in _in_each(edids, structure)}) == 1:
            provide_cta_block(draft)
            place_cta_block(draft, new_cells(descriptions.pop()))
