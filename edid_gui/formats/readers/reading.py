"""Turns the dumps of one text into EDIDs, or into the reason why there is none."""

from dataclasses import dataclass, field
from typing import Self

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found, NoEdidError
from edid_gui.formats.readers.dump import Dump, ReadFailure, line_number
from edid_gui.formats.readers.dumps.context import output_name
from edid_gui.formats.readers.dumps.damage import true_cause
from edid_gui.formats.readers.fragments import is_fragment
from edid_gui.formats.readers.lost_digits import find_lost_digits, is_miswritten, lost_digits_message
from edid_gui.formats.readers.macros import macro_in_array
from edid_gui.formats.readers.masks import masked_note
from edid_gui.formats.readers.raw import (
    IDENTITY_SIZE,
    Piece,
    declared_size,
    has_version,
    is_sound,
    opens_without_header,
    split_edids,
)
from edid_gui.text import printable

_HEADER_ALONE = "no EDID found: the header is here, but the digits after it are missing; copy the whole dump"
_MOST_NOTES = 16


@dataclass
class TextReading:
    """The EDIDs of one text, keyed by their declared bytes, and the dumps that were refused."""

    text: str
    found: dict[bytes, Found] = field(default_factory=dict)
    faults: list[ReadFailure] = field(default_factory=list)
    mentions: list[ReadFailure] = field(default_factory=list)  # headers with too little after them to be an EDID

    @classmethod
    def of(cls, text: str, dumps: list[Dump]) -> Self:
        reading, previous_end = cls(text), 0
        for dump in sorted(dumps, key=lambda dump: dump.start):
            reading._add(dump, min(previous_end, dump.start))
            previous_end = dump.end
        return reading

    @property
    def is_proved(self) -> bool:
        """Whether no other way of reading the text could do better."""
        return (
            bool(self.found)
            and not self.faults
            and all(is_sound(edid) and not is_fragment(edid) for edid in self.found)
        )

    def improves_on(self, other: Self) -> bool:
        """Say whether this reading is better. A partial EDID never beats a refusal, as it may hide the same damage."""
        partial = any(len(edid) % BLOCK_SIZE or is_fragment(edid) for edid in self.found)
        return self._merit > other._merit and not (partial and other.faults)

    def explain(self, fault: ReadFailure) -> str:
        return f"line {line_number(self.text, fault.position)}: {printable(fault.message)}"

    def refusal(self) -> EdidError | None:
        """Give the first cause, preferring any other to a header that is merely mentioned."""
        if not (faults := self.faults or self.mentions):
            return None
        if cause := next((fault for fault in faults if fault.message != _HEADER_ALONE), None):
            return EdidError(self.explain(cause))
        return NoEdidError(self.explain(faults[0]))

    @property
    def _merit(self) -> tuple[int, int, int]:
        edids = [edid for edid in self.found if not is_fragment(edid)]
        return sum(map(is_sound, edids)), sum(len(edid) // BLOCK_SIZE for edid in edids), len(self.found) > len(edids)

    def _add(self, dump: Dump, previous_end: int) -> None:
        if opens_without_header(dump.data) and not dump.fault:
            name = dump.name and printable(dump.name)
            first_block = dump.data[:BLOCK_SIZE]
            quoted_twice = is_fragment(dump.data) and not dump.data.replace(first_block, b"")
            data = first_block if quoted_twice else dump.data
            self.found.setdefault(data, Found(data, dump.form, name, dump.notes))
            return
        lacks_identity = 0 < len(dump.data) < BLOCK_SIZE and not has_version(dump.data)
        if (dump.fault or not is_sound(dump.data)) and (macro := macro_in_array(self.text, dump.start)):
            self.faults.append(macro)
        elif dump.fault:
            self._refuse(dump, dump.fault, merely_mentioned=lacks_identity and len(dump.data) < IDENTITY_SIZE)
        elif lacks_identity:
            message = _HEADER_ALONE if len(dump.data) < IDENTITY_SIZE else lost_digits_message(2 * len(dump.data))
            self._refuse(dump, ReadFailure(dump.start, message), merely_mentioned=True)
        else:
            name = dump.name or output_name(self.text, dump, previous_end)
            for piece in split_edids(dump.data):
                if not dump.addressed and (cause := _wrong_length(piece, dump)):
                    self._refuse(dump, ReadFailure(dump.start, cause))
                else:
                    self._keep(piece, dump, name and printable(name))
                name = None

    def _refuse(self, dump: Dump, fault: ReadFailure, *, merely_mentioned: bool = False) -> None:
        (self.mentions if merely_mentioned else self.faults).append(true_cause(self.text, dump, fault))

    def _keep(self, piece: Piece, dump: Dump, name: str | None) -> None:
        size = declared_size(piece.data)
        if known := self.found.get(piece.data[:size]):
            note = f"The same EDID is also given for {name}."
            if (
                name
                and known.name
                and name != known.name
                and len(known.notes) < _MOST_NOTES
                and note not in known.notes
            ):
                known = known._replace(notes=(*known.notes, note))
            self.found[piece.data[:size]] = known._replace(name=known.name or name)
            return
        notes = dump.notes + piece.notes
        if len(piece.data) % BLOCK_SIZE and not dump.addressed:
            if is_miswritten(piece.data):
                notes += (f"The text has {len(piece.data)} bytes, and no checksum confirms that it was copied whole.",)
            elif len(piece.data) < size:
                notes += (f"The text stops after {len(piece.data)} bytes; they were read as the start of the EDID.",)
        notes += (masked_note(dump.unknown),) if dump.unknown else ()
        self.found[piece.data[:size]] = Found(piece.data, dump.form, name, notes, unknown=dump.unknown)


def _wrong_length(piece: Piece, dump: Dump) -> str | None:
    runs_into_next = piece.offset + len(piece.data) < len(dump.data)
    if runs_into_next and len(piece.data) % BLOCK_SIZE and not is_sound(piece.data):
        return lost_digits_message(2 * len(piece.data))
    return find_lost_digits(piece.data, dump.row_size)
