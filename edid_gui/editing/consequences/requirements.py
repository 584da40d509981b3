"""Adds what the standards require of an EDID that has just gained its first CTA-861 extension or HDMI block."""

import re

from edid_gui.edid.base.descriptors import NAME, TEXT_STRING
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.panels import is_spwg
from edid_gui.edid.base.parameters import BITS_PER_COLOUR
from edid_gui.edid.base.range_limits import DEFAULT_GTF, LIMITS_ONLY, RANGE_LIMITS
from edid_gui.edid.base.standard_timings import CVT_CODES
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS
from edid_gui.edid.cta.colour import VIDEO_CAPABILITY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.video import svds
from edid_gui.edid.displayid.parameters import PARAMETERS_1, PARAMETERS_2
from edid_gui.edid.model import Group, Tree
from edid_gui.editing.consequences.limits import cover_modes, fit_link
from edid_gui.editing.consequences.preferred_marks import first_dtd
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_descriptor, provide_cta_block, provide_data_block
from edid_gui.errors import EdidError

_VGA_FLAG = "established.640x480_60"
_LAST_WEEK_IN_1_3 = 53
_PLAIN_DIGITAL_INPUT = b"\x80"


def follow_new_blocks(draft: Draft) -> None:
    """Complete a first CTA-861 extension. One that was copied from another EDID stays as it was."""
    first = _first_cta(draft.tree)
    is_copy = any(draft.locate(block) is first for source in draft.sources[1:] for block in source.find(CTA_BLOCK))
    if not first or is_copy or _first_cta(draft.original):
        return
    if not any(block.get("underscan") for block in draft.original.find(CTA_BLOCK)):
        draft.set(first, "underscan", True)
        draft.set_raw(first, "native_dtds", _first_dtd_is_native(draft.tree))
    if not draft.tree.first(VIDEO_CAPABILITY):
        capability = provide_data_block(draft, VIDEO_CAPABILITY)
        if first.flag("ycbcr444") or first.flag("ycbcr422"):
            draft.set(capability, "ycc_range_selectable", True)
        draft.notes.append("A video capability block is added, as CTA-861 requires.")
    base = draft.tree.blocks[0]
    if not base.flag(_VGA_FLAG) and all(svd.raw("vic") != 1 for svd in svds(draft.tree)):
        draft.set(base, _VGA_FLAG, True)
        draft.notes.append("640×480 @ 60 Hz is added, as CTA-861 requires.")


def _first_dtd_is_native(tree: Tree) -> bool:
    base, dtd = tree.blocks[0], first_dtd(tree)
    is_marked = base.flag("features.preferred_is_native") or base.flag("features.preferred_timing")
    sizes = {(each.raw("native_width"), each.raw("native_height")) for each in tree.find(PARAMETERS_1, PARAMETERS_2)}
    return bool(dtd and is_marked and not dtd.interlaced and sizes <= {(0, 0), (dtd.width, dtd.height)})


def _first_cta(tree: Tree) -> Group | None:
    blocks = tree.find(CTA_BLOCK)
    return next((each for each in blocks if each.raw("revision") >= FIRST_REVISION_WITH_DATA_BLOCKS), None)


def provide_signalling(draft: Draft, feature: str) -> None:
    """Make sure of what a source must see before it sends audio or HDR: a CTA block, and HDMI unless on DisplayPort."""
    base = draft.tree.blocks[0]
    if not base.flag("input.digital"):
        raise EdidError(f"an analog input carries no {feature}; use the EDID of a digital input")
    if revision(base) < 3:
        _convert_to_edid_1_3(draft)
        draft.notes.append("The base block becomes EDID 1.3, as Linux takes no capabilities from an older one.")
    provide_cta_block(draft)
    if draft.tree.first(HDMI) or base.text_of("input.interface") == "DisplayPort":
        return
    provide_data_block(draft, HDMI)
    draft.notes.append(
        f"An HDMI block is added, since sources send no {feature} over DVI. A display that takes only DVI may then "
        "lose its picture or show a coloured line, unless an audio extractor or converter sits before it."
    )
    fit_link(draft, draft.tree.modes)
    if revision(base) == 4:
        converted = _fits_edid_1_3(draft.tree) and draft.fits(lambda: _step_back_to_edid_1_3(draft))
        draft.notes.append(
            "The base block becomes EDID 1.3, as HDMI requires."
            if converted
            else "HDMI requires EDID 1.3, which cannot say all that this base block does. It stays 1.4, which works."
        )


def _fits_edid_1_3(tree: Tree) -> bool:
    base, limits = tree.blocks[0], tree.first(RANGE_LIMITS)
    if len(tree.blocks) > 2 or tree.find(ESTABLISHED_TIMINGS_III, CVT_CODES):
        return False
    if bool(base.raw("size.width")) != bool(base.raw("size.height")):  # an aspect ratio
        return False
    if not limits:
        return not (base.flag("features.continuous") or is_spwg(base.data))
    formulas = (DEFAULT_GTF,) if base.flag("features.continuous") else (DEFAULT_GTF, LIMITS_ONLY)
    return limits.raw("formula") in formulas and max(limits.integer("v_max"), limits.integer("h_max")) <= 255


def _step_back_to_edid_1_3(draft: Draft) -> None:
    """Convert EDID 1.4 to 1.3. The colour depth and the YCbCr flags move to where HDMI keeps them."""
    base, hdmi = draft.tree.blocks[0], draft.tree.find(HDMI)[0]
    if BITS_PER_COLOUR.get(base.raw("input.depth"), 8) > 8:
        for key in ("deep_colour_30", "deep_colour_36"):
            draft.set(hdmi, key, True)
    for key in ("ycbcr444", "ycbcr422"):
        if base.flag(f"features.{key}"):
            draft.set(hdmi.block, key, True)
    _convert_to_edid_1_3(draft)
    draft.set(draft.tree.blocks[0], "features.colour_type", "RGB")
    draft.set_raw(draft.tree.find(RANGE_LIMITS)[0], "formula", DEFAULT_GTF)


def _convert_to_edid_1_3(draft: Draft) -> None:
    base = draft.tree.blocks[0]
    if base.raw("identity.week") > _LAST_WEEK_IN_1_3:
        draft.set_raw(base, "identity.week", 0)
    video_input = base.group("input")
    assert video_input is not None
    draft.overwrite(video_input, _PLAIN_DIGITAL_INPUT)
    draft.set_raw(base, "version.revision", 3)
    if first_dtd(draft.tree):
        draft.set(draft.tree.blocks[0], "features.preferred_timing", True)
    provide_range_limits(draft)
    if not (draft.tree.first(NAME) or is_spwg(base.data)):
        draft.fits(lambda: _add_name(draft))


def _add_name(draft: Draft) -> None:
    """EDID 1.3 requires a name. A panel's last text is usually its model number."""
    base = draft.tree.blocks[0]
    texts = (each.text_of("text").strip() for each in reversed(base.groups(TEXT_STRING)))
    fallback = f"Display {base.raw('identity.product_code'):04X}"
    name = next((text for text in texts if re.fullmatch(r"[A-Za-z0-9][ -~]{3,12}", text)), fallback)
    place_descriptor(draft, new_cells(templates.name_descriptor(name)))
    draft.notes.append(f"The display gets the name “{name}”, as EDID 1.3 requires one.")


def provide_range_limits(draft: Draft) -> Group:
    if not draft.tree.first(RANGE_LIMITS):
        place_descriptor(draft, new_cells(templates.DESCRIPTORS["range_limits"].data))
        cover_modes(draft, draft.tree.find(RANGE_LIMITS)[0])
        draft.notes.append("A range limits descriptor is added.")
    return draft.tree.find(RANGE_LIMITS)[0]
