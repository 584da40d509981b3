"""Reads the EDIDs in a text: as it stands, then unwrapped and unmasked, until checksums prove a reading."""

import re
from itertools import pairwise

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.found import Found, NoEdidError
from edid_gui.formats.readers.characters import is_binary, plain_text
from edid_gui.formats.readers.diagnosis import REPORT_MESSAGE, is_report, why_no_edid
from edid_gui.formats.readers.dumps.anchors import find_headers
from edid_gui.formats.readers.fragments import is_fragment
from edid_gui.formats.readers.lost_digits import fields_are_in_place
from edid_gui.formats.readers.masks import unmaskings, with_unknown_serials
from edid_gui.formats.readers.raw import declared_size, is_sound
from edid_gui.formats.readers.reading import TextReading
from edid_gui.formats.readers.search import find_dumps
from edid_gui.formats.readers.structured.extracted_contents import FIELDS_FORM
from edid_gui.formats.readers.wrappings import WRAPPED_LINES, unwrappings
from edid_gui.log import trace
from edid_gui.text import plural

_BARE_HEX = re.compile(r"[\s0-9a-fA-F]*")
_MOST_FAULT_NOTES = 5
_REJOINED_NOTE = (
    "Lines that were wrapped inside a byte were joined. No checksum confirms the reading, so "
    "compare the bytes with the text."
)


def read_text(content: bytes) -> list[Found]:
    """Give at least one EDID, or raise an `EdidError` that names the cause."""
    text = plain_text(content)
    reading = _read_masked(text)
    for wrapping, inner in () if reading.is_proved or is_binary(text) else unwrappings(text):
        trace(__name__, "reading the text again as %s", wrapping)
        unwrapped = _read_masked(inner)
        if _is_better_joined(unwrapped, reading) if wrapping == WRAPPED_LINES else unwrapped.improves_on(reading):
            unwrapped.found = {edid: _unwrapped(found, wrapping) for edid, found in unwrapped.found.items()}
            reading = unwrapped
    if reading.found:
        return _finish(reading, content)
    refusal = reading.refusal()
    if isinstance(refusal, NoEdidError) and is_report(text):
        raise NoEdidError(REPORT_MESSAGE)
    raise refusal or why_no_edid(content, text)


def _read(text: str, *, rewritten: bool = False) -> TextReading:
    return TextReading.of(text, find_dumps(text, rewritten=rewritten))


def _read_masked(text: str) -> TextReading:
    reading = _read(text)
    if reading.is_proved or is_binary(text) or not (reading.found or any(find_headers(text.lower()))):
        return reading
    for with_ones, with_twos in unmaskings(text):
        trace(__name__, "reading the text again with digits in place of what may be masks")
        unmasked = _read(with_ones, rewritten=True)
        if not unmasked.found:
            continue
        pairs = zip(unmasked.found.values(), _read(with_twos, rewritten=True).found.values(), strict=False)
        edids = [with_unknown_serials(ones, twos) for ones, twos in pairs]
        if len(edids) == len(unmasked.found) and None not in edids and any(edid and edid.unknown for edid in edids):
            unmasked.text, unmasked.found = text, {edid.data: edid for edid in edids if edid}
            if unmasked.improves_on(reading):
                return unmasked
    return reading


def _is_better_joined(joined: TextReading, reading: TextReading) -> bool:
    """Say whether to prefer the reading of the joined lines.

    Joining hides uneven rows, so its result needs right checksums, or the right length with every field in place.
    """
    in_shape = (
        is_sound(edid) or is_fragment(edid) or (len(edid) == declared_size(edid) and fields_are_in_place(edid))
        for edid in joined.found
    )
    if not joined.found or not all(in_shape):
        return False
    # Halves of bytes can add up to the right length by chance, and then the joined reading is the likelier one.
    disagrees = joined.found.keys() != reading.found.keys() and not (joined.faults or reading.improves_on(joined))
    return joined.improves_on(reading) or (disagrees and not any(map(is_sound, reading.found)))


def _unwrapped(found: Found, wrapping: str) -> Found:
    doubtful = wrapping == WRAPPED_LINES and len(found.data) >= BLOCK_SIZE and not is_sound(found.data)
    return found._replace(form=f"{found.form} in {wrapping}", notes=found.notes + (_REJOINED_NOTE,) * doubtful)


def _finish(reading: TextReading, content: bytes) -> list[Found]:
    # A read that broke off, or a listing of the base block, is not another EDID beside the whole one.
    starts = (start for start, whole in pairwise(sorted(reading.found)) if whole.startswith(start))
    false_starts = {start for start in starts if len(start) % BLOCK_SIZE or reading.found[start].form == FIELDS_FORM}
    found = [found for edid, found in reading.found.items() if edid not in false_starts]
    notes = [f"Another dump was refused at {reading.explain(fault)}." for fault in reading.faults[:_MOST_FAULT_NOTES]]
    if more := len(reading.faults) - len(notes):
        notes.append(f"{plural(more, 'more dump')} could not be read either.")
    found[0] = found[0]._replace(notes=(*found[0].notes, *notes))
    if len(found) == 1 and _is_bare_hex(reading.text, content, found[0].data):
        return [found[0]._replace(form="hex text", rewrite_as="hex")]
    return found


def _is_bare_hex(text: str, content: bytes, data: bytes) -> bool:
    """Say whether the input is these bytes' digits and white space, with no offsets, quoting or second dump."""
    if len(text) > 16 * len(data) or not _BARE_HEX.fullmatch(text) or any(sign in content for sign in b">\x1b"):
        return False
    words = text.lower().split()
    return data.hex() in ("".join(words), "".join(word.zfill(2) for word in words))
