"""Runs every text reader, and turns their dumps into EDIDs or into the reason why there is none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from typing import Self

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES, Found, NoEdidError
from edid_gui.formats.readers.characters import plain_text
from edid_gui.formats.readers.diagnosis import why_no_edid
from edid_gui.formats.readers.dump import Dump, ReadFailure, line_number
from edid_gui.formats.readers.dumps.context import output_name
from edid_gui.formats.readers.dumps.damage import true_cause
from edid_gui.formats.readers.dumps.general import Spans, read_anchored, read_unanchored
from edid_gui.formats.readers.lost_digits import find_lost_digits, lost_digits_message
from edid_gui.formats.readers.raw import IDENTITY_SIZE, Piece, declared_size, has_version, is_sound, split_edids
from edid_gui.formats.readers.structured.encoded import read_base64, read_json_records, read_literals
from edid_gui.formats.readers.structured.extracted_contents import FIELDS_FORM, read_fields
from edid_gui.formats.readers.structured.fpga import read_coe, read_mif, read_readmem
from edid_gui.formats.readers.structured.markup import read_xml
from edid_gui.formats.readers.structured.records import read_intel_hex, read_s_records
from edid_gui.formats.readers.structured.windows import read_inf, read_registry
from edid_gui.formats.readers.wrappings import unwrappings
from edid_gui.text import plural, printable

_BARE_HEX = re.compile(r"[\s0-9a-fA-F]*")
_CAST = re.compile(r"\((?:byte|char|u8|uint8_t|unsigned char)\)(?= ?[-0-9])")
_HEADER_ALONE = "no EDID found: the header is here, but the digits after it are missing; copy the whole dump"
_MOST_FAULT_NOTES = 5


@dataclass
class _Reading:
    """The EDIDs of one text, by their declared bytes, and the dumps that were refused."""

    text: str
    found: dict[bytes, Found] = field(default_factory=dict)
    faults: list[ReadFailure] = field(default_factory=list)
    mentions: list[ReadFailure] = field(default_factory=list)  # headers with too little after them to be an EDID

    @property
    def merit(self) -> tuple[int, int]:
        return sum(map(is_sound, self.found)), sum(len(edid) // BLOCK_SIZE for edid in self.found)

    @property
    def flawless(self) -> bool:
        return bool(self.found) and not self.faults and all(len(edid) == declared_size(edid) for edid in self.found)

    def improves_on(self, other: Self) -> bool:
        """An EDID that is cut short is no answer to a refusal: it may be the same damage, unnoticed."""
        cut_short = any(len(edid) % BLOCK_SIZE for edid in self.found)
        return self.merit > other.merit and not (cut_short and other.faults)

    def add(self, dump: Dump, previous_end: int) -> None:
        lacks_identity = 0 < len(dump.data) < BLOCK_SIZE and not has_version(dump.data)
        if dump.fault:
            self._refuse(dump, dump.fault, merely_mentioned=lacks_identity and len(dump.data) < IDENTITY_SIZE)
        elif lacks_identity:
            message = _HEADER_ALONE if len(dump.data) < IDENTITY_SIZE else lost_digits_message(2 * len(dump.data))
            self._refuse(dump, ReadFailure(dump.start, message), merely_mentioned=True)
        else:
            name = dump.name or output_name(self.text, dump, previous_end)
            for piece in split_edids(dump.data):
                if not dump.addressed and (cause := _miscount(piece, dump)):
                    self._refuse(dump, ReadFailure(dump.start, cause))
                else:
                    self._keep(piece, dump, name and printable(name))
                name = None

    def explain(self, fault: ReadFailure) -> str:
        return f"line {line_number(self.text, fault.position)}: {printable(fault.message)}"

    def refusal(self) -> EdidError | None:
        if not (faults := self.faults or self.mentions):
            return None
        error = NoEdidError if all(fault.message == _HEADER_ALONE for fault in faults) else EdidError
        return error(self.explain(next((fault for fault in faults if fault.message != _HEADER_ALONE), faults[0])))

    def _refuse(self, dump: Dump, fault: ReadFailure, *, merely_mentioned: bool = False) -> None:
        (self.mentions if merely_mentioned else self.faults).append(true_cause(self.text, dump, fault))

    def _keep(self, piece: Piece, dump: Dump, name: str | None) -> None:
        size = declared_size(piece.data)
        if known := self.found.get(piece.data[:size]):
            note = f"The same EDID is also given for {name}."
            if name and known.name and name != known.name and len(known.notes) < 16 and note not in known.notes:
                known = replace(known, notes=(*known.notes, note))
            self.found[piece.data[:size]] = replace(known, name=known.name or name)
            return
        notes = dump.notes + piece.notes
        if len(piece.data) < size and len(piece.data) % BLOCK_SIZE and not dump.addressed:
            notes += (f"The text stops after {len(piece.data)} bytes; they were read as the start of the EDID.",)
        self.found[piece.data[:size]] = Found(piece.data, dump.form, name, notes)


def read_text(content: bytes) -> list[Found]:
    text = plain_text(content)
    reading = _read(text)
    for wrapping, inner in () if reading.flawless else unwrappings(text):
        unwrapped = _read(inner)
        if unwrapped.improves_on(reading):
            unwrapped.found = {
                edid: replace(found, form=f"{found.form} in {wrapping}") for edid, found in unwrapped.found.items()
            }
            reading = unwrapped
    if not reading.found:
        raise reading.refusal() or why_no_edid(content, text)
    return _finish(reading, content)


def _read(text: str) -> _Reading:
    reading, previous_end = _Reading(text), 0
    for dump in sorted(_bounded(_dumps(text)), key=lambda dump: dump.start):
        reading.add(dump, min(previous_end, dump.start))
        previous_end = dump.end
    return reading


def _dumps(text: str) -> Iterator[Dump]:
    """Each reader leaves alone what an earlier, more exact one has taken."""
    if records := read_json_records(text):
        yield from records
        return
    text = _CAST.sub(lambda cast: " " * len(cast[0]), text)
    lowered = text.lower()
    dumps = read_intel_hex(text) or read_s_records(text) or read_mif(lowered) or read_coe(lowered)
    dumps = dumps or read_readmem(lowered) or [*read_xml(text), *read_registry(text), *read_inf(text)]
    taken = Spans(dumps)
    embedded = chain(read_base64(text), read_literals(text), read_fields(text))
    dumps += [dump for dump in embedded if dump.start not in taken]
    yield from dumps
    for dump in read_anchored(text, lowered, Spans(dumps)):
        if dump.fault or len(dump.data) >= IDENTITY_SIZE:
            dumps.append(dump)
        yield dump
    thorough = not any(len(dump.data) >= IDENTITY_SIZE or not dump.data for dump in dumps)
    yield from read_unanchored(text, lowered, Spans(dumps), thorough=thorough)


def _bounded(dumps: Iterator[Dump]) -> Iterator[Dump]:
    total = 0
    for dump in dumps:
        total += len(dump.data)
        if total > MAX_INPUT_BYTES:
            raise EdidError("the dumps come to over the limit of 64 MiB; cut out the part with the EDID")
        yield dump


def _miscount(piece: Piece, dump: Dump) -> str | None:
    runs_into_next = piece.offset + len(piece.data) < len(dump.data)
    if runs_into_next and len(piece.data) % BLOCK_SIZE and not is_sound(piece.data):
        return lost_digits_message(2 * len(piece.data))
    return find_lost_digits(piece.data, dump.row_size)


def _finish(reading: _Reading, content: bytes) -> list[Found]:
    # A read that broke off, or a listing of the base block, is not another EDID beside the whole one.
    starts = (start for start, whole in pairwise(sorted(reading.found)) if whole.startswith(start))
    false_starts = {start for start in starts if len(start) % BLOCK_SIZE or reading.found[start].form == FIELDS_FORM}
    found = [found for edid, found in reading.found.items() if edid not in false_starts]
    notes = [f"Another dump was refused at {reading.explain(fault)}." for fault in reading.faults[:_MOST_FAULT_NOTES]]
    if more := len(reading.faults) - len(notes):
        notes.append(f"{plural(more, 'more dump')} could not be read either.")
    found[0] = replace(found[0], notes=(*found[0].notes, *notes))
    if len(found) == 1 and _is_bare_hex(reading.text, content, found[0].data):
        return [replace(found[0], form="hex text", rewrite_as="hex")]
    return found


def _is_bare_hex(text: str, content: bytes, data: bytes) -> bool:
    """Whether the input is these bytes' digits and white space, with no offsets, quoting or second dump."""
    if len(text) > 16 * len(data) or not _BARE_HEX.fullmatch(text) or any(sign in content for sign in b">\x1b"):
        return False
    words = text.lower().split()
    return data.hex() in ("".join(words), "".join(word.zfill(2) for word in words))
