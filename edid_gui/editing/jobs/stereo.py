"""Add stereo audio, with whatever else a source needs to see before it sends any."""

from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.audio import LPCM, sads
from edid_gui.edid.cta.block import CTA_BLOCK, FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.editing import templates
from edid_gui.editing.adding import place_audio_format
from edid_gui.editing.draft import Draft, new_cells
from edid_gui.editing.free_space import require_sound
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.placing import place_cta_block, place_extension
from edid_gui.errors import EdidError


def add_stereo_audio(edid: Edid) -> Edit:
    return perform(edid, "Add stereo audio", _add)


def _add(draft: Draft) -> None:
    base = draft.original.blocks[0]
    if not base.flag("input.digital"):
        raise EdidError("an analog input carries no audio; use the EDID of a digital input")
    _provide_cta_block(draft)
    if not draft.tree.first(HDMI) and base.text_of("input.interface") != "DisplayPort":
        place_cta_block(draft, new_cells(templates.CTA_BLOCKS["hdmi"].data))
        draft.notes.append(
            "An HDMI block is added, since sources send audio only to HDMI. A display that takes only DVI may then "
            "lose its picture or show a coloured line, unless an audio extractor or converter sits before it."
        )
    if not any(sad.raw("format") == LPCM and sad.integer("channels") >= 2 for sad in sads(draft.tree)):
        place_audio_format(draft, templates.AUDIO_FORMATS["stereo"])
    if not draft.tree.first(SPEAKER_ALLOCATION):
        place_cta_block(draft, new_cells(templates.CTA_BLOCKS["speakers"].data))
    for block in draft.tree.find(CTA_BLOCK):
        if block.get("basic_audio"):
            draft.set(block, "basic_audio", True)


def _provide_cta_block(draft: Draft) -> None:
    """An older revision is raised, unless it has bytes that would then be read as data blocks."""
    blocks = draft.tree.find(CTA_BLOCK)
    if not blocks:
        place_extension(draft, new_cells(templates.EMPTY_CTA))
    for block in blocks:
        require_sound(block)
        if block.raw("revision") < FIRST_REVISION_WITH_DATA_BLOCKS:
            if block.raw("dtd_offset") > HEADER_SIZE:
                raise EdidError("an old CTA-861 block holds unknown data; set its revision to 3 and check it first")
            draft.set_raw(block, "revision", FIRST_REVISION_WITH_DATA_BLOCKS)
