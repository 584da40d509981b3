"""Declares the audio that several displays all take."""

from collections.abc import Sequence
from functools import reduce
from itertools import product

from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.audio import EXTENSION, LPCM, sads
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block, provide_cta_block
from edid_gui.editing.structure.adding import place_audio_format

_BASIC_AUDIO = bytes.fromhex("09 07 01")  # 16-bit stereo LPCM at 32, 44.1 and 48 kHz
_FORMATS_WITH_BIT_RATE = range(2, 9)
_WMA_PRO = 14  # its third byte is a profile's number
_FRONT_SPEAKERS = 0x010000


def declare_shared_audio(draft: Draft, edids: Sequence[Edid]) -> None:
    formats = reduce(_shared_formats, map(_formats, edids))
    if not formats:
        return
    provide_cta_block(draft)
    for sad in formats:
        place_audio_format(draft, templates.Template("", sad))
    # A display with no speaker block says nothing about its speakers, so it restricts nothing.
    masks = [
        int.from_bytes(each.data[1:4]) for edid in edids if (each := edid.display.audio.speakers) and each.complete
    ]
    if masks:
        speakers = reduce(int.__and__, masks) if (draft.tree.display.audio.channels or 0) > 2 else 0
        header = templates.CTA_BLOCKS[SPEAKER_ALLOCATION.key].data[:1]
        place_cta_block(draft, new_cells(header + (speakers | _FRONT_SPEAKERS).to_bytes(3)))


def _formats(edid: Edid) -> list[bytes]:
    """List a display's audio descriptors. Any display with audio also takes basic audio, whatever it lists."""
    return [*(sad.data for sad in sads(edid)), _BASIC_AUDIO] if edid.display.audio.channels else []


def _shared_formats(ours: list[bytes], theirs: list[bytes]) -> list[bytes]:
    """Give the formats that both lists take, without those that another one of them covers."""
    shared = list(dict.fromkeys(filter(None, (_overlap(a, b) for a, b in product(ours, theirs)))))
    return [sad for sad in shared if not any(other != sad and _overlap(sad, other) == sad for other in shared)]


def _overlap(a: bytes, b: bytes) -> bytes | None:
    """Give the descriptor for what both of these take, if there is anything."""
    code = a[0] >> 3
    if code != b[0] >> 3 or not a[1] & b[1]:
        return None
    if code == EXTENSION:  # each such format has a layout of its own
        return a if a == b else None
    is_amount = code in _FORMATS_WITH_BIT_RATE or code == _WMA_PRO
    detail = min(a[2], b[2]) if is_amount else a[2] & b[2]
    return bytes([min(a[0], b[0]), a[1] & b[1], detail]) if detail or code != LPCM else None
