"""Sets the audio that an EDID offers, with whatever else a source needs to see before it sends any."""

from typing import Literal

from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.audio import AUDIO, LPCM, sads
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.immersive_audio import HDMI_AUDIO, ROOM, SPEAKER_LOCATIONS
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.edid.cta.unknown import VENDOR_AUDIO
from edid_gui.edid.cta.vendors.dolby import DOLBY_AUDIO
from edid_gui.edid.displayid.interface import INTERFACE_FEATURES
from edid_gui.edid.model import Group
from edid_gui.editing.consequences.requirements import provide_signalling
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block, provide_data_block
from edid_gui.editing.drafting.splicing import cut_out, set_lengthening
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.adding import place_audio_format
from edid_gui.errors import EdidError

AudioLayout = Literal["stereo", "5.1", "7.1", "off"]

_LAYOUTS = {  # the channels, the template of their LPCM format, and the speaker mask
    "stereo": (2, "stereo", 0x01),
    "5.1": (6, "lpcm_6", 0x0F),
    "7.1": (8, "lpcm_8", 0x4F),
}
_SURROUND_FORMATS = (2, 7)  # AC-3 and DTS
_IMMERSIVE_BLOCKS = (HDMI_AUDIO, ROOM, SPEAKER_LOCATIONS, DOLBY_AUDIO)
_AUDIO_BLOCKS = (AUDIO, SPEAKER_ALLOCATION, VENDOR_AUDIO, *_IMMERSIVE_BLOCKS)


def set_audio(edid: Edid, layout: AudioLayout) -> Edit:
    """Offer LPCM in this layout, and no format with more channels."""
    if layout == "off":
        return perform(edid, "Remove the audio", _remove_audio)
    if layout not in _LAYOUTS:
        raise EdidError(f"{layout!r} is not an audio layout; give stereo, 5.1, 7.1 or off")
    channels, _, speakers = _LAYOUTS[layout]

    def steps(draft: Draft) -> None:
        for sad in sads(edid):
            if sad.integer("channels") > channels:
                if _can_be_capped(draft, sad, channels):
                    draft.set(sad, "channels", channels)
                else:
                    cut_out(draft, sad)
        for block in edid.find(*_IMMERSIVE_BLOCKS) if layout != "7.1" else ():
            cut_out(draft, block)
        _offer(draft, layout)
        for block in draft.tree.find(SPEAKER_ALLOCATION):
            draft.overwrite(block, bytes([speakers, 0, 0]), skip=1)

    return perform(edid, f"Set the audio to {layout}", steps)


def take_audio_from(edid: Edid, receiver: Edid) -> Edit:
    """Replace the audio by a receiver's, as for an extractor that sends the picture on to this display."""
    if not receiver.display.audio.channels:
        raise EdidError(f"{receiver.title} declares no audio; read the receiver's EDID while it is switched on")

    def steps(draft: Draft) -> None:
        for block in edid.find(*_AUDIO_BLOCKS):
            cut_out(draft, block)
        provide_signalling(draft, "audio")
        for block in receiver.find(*_AUDIO_BLOCKS):
            if not (block.structure.once_only and draft.tree.first(block.structure)):
                place_cta_block(draft, new_cells(block.data))
        if not sads(draft.tree):
            place_audio_format(draft, templates.AUDIO_FORMATS["stereo"])
        if receiver.first_set(HDMI, "supports_ai") and (hdmi := draft.tree.first(HDMI)):
            set_lengthening(draft, hdmi, supports_ai=True)
        _set_basic_audio(draft, on=True)

    return perform(edid, f"Take the audio of {receiver.title}", steps)


def _offer(draft: Draft, layout: str) -> None:
    channels, template, _ = _LAYOUTS[layout]
    provide_signalling(draft, "audio")
    if max(_channel_counts(draft, LPCM), default=0) < channels:
        place_audio_format(draft, templates.AUDIO_FORMATS[template])
    provide_data_block(draft, SPEAKER_ALLOCATION)
    _set_basic_audio(draft, on=True)


def _can_be_capped(draft: Draft, sad: Group, channels: int) -> bool:
    """Dolby Digital and DTS are 5.1 formats at heart, so they stay in a 5.1 layout. A copy of a format does not."""
    code = sad.raw("format")
    suits = code == LPCM or (code in _SURROUND_FORMATS and channels == _LAYOUTS["5.1"][0])
    return suits and channels not in _channel_counts(draft, code)


def _channel_counts(draft: Draft, code: int) -> list[int]:
    return [sad.integer("channels") for sad in sads(draft.tree) if sad.raw("format") == code]


def _remove_audio(draft: Draft) -> None:
    for block in draft.original.find(*_AUDIO_BLOCKS):
        cut_out(draft, block)
    for block in draft.tree.find(INTERFACE_FEATURES):
        for rate in section.set_flags() if (section := block.group("audio")) else ():
            draft.write(rate, 0)
    _set_basic_audio(draft, on=False)


def _set_basic_audio(draft: Draft, *, on: bool) -> None:
    for block in draft.tree.find(CTA_BLOCK):
        if block.get("basic_audio"):
            draft.set(block, "basic_audio", on)
