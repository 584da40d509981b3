"""Collects the digits of one dump, and checks its rows for signs that digits were lost or added."""

from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.formats.readers.dump import COPY_AGAIN, ReadFailureError
from edid_gui.formats.readers.dumps.rows import HEADER_DIGITS, Line
from edid_gui.formats.readers.fragments import EXTENSION_TAGS
from edid_gui.formats.readers.lost_digits import is_miswritten, lost_digits_message
from edid_gui.formats.readers.raw import declared_size, is_sound, whole_blocks_hold

BLOCK_DIGITS = 2 * BLOCK_SIZE


class GatheredDigits:
    def __init__(self, first: Line, skip: int, width: int) -> None:
        self.digits = bytearray(first.digits[skip:].encode())
        self.width = width  # of most rows, in digits
        self.first = self.last = first
        self.spans = [(first.first_cell, first.end)]  # of each row's cells
        self.doubtful: Line | None = None  # a line that may or may not be a row
        self._uneven: list[Line] = []  # rows of another width that end no block
        self._odd = first if first.odd_cells else None  # the first row with half a byte
        self._break: tuple[int, int] | None = None  # the last one in the rows: digits before it, and position
        self._declared_digits = 0  # kept once the bytes that declare it are all there

    @property
    def rows(self) -> int:
        return len(self.spans)

    @property
    def data(self) -> bytes:
        return bytes.fromhex(self.digits[: len(self.digits) & ~1].decode())

    @property
    def is_incomplete(self) -> bool:
        """Whether declared bytes are still to come."""
        if len(self.digits) < BLOCK_DIGITS:
            return True
        declared = self._declared_digits or 2 * declared_size(self.data)
        if len(self.digits) >= 2 * BLOCK_DIGITS:
            self._declared_digits = declared
        return len(self.digits) < declared

    @property
    def into_block(self) -> int:
        """The number of digits gathered since the last whole block."""
        return len(self.digits) % BLOCK_DIGITS

    def add(self, row: Line) -> None:
        self.digits += row.digits.encode()
        self.spans.append((row.first_cell, row.end))
        self.last = row
        if row.odd_cells and not self._odd:
            self._odd = row
        if len(row.digits) != self.width and self.into_block:
            self._uneven.append(row)

    def note_break(self, position: int) -> None:
        self._break = (len(self.digits), position)

    def drop_strays(self) -> None:
        """Leave out numbers that merely follow a dump: where an extension is due, or half a byte after the end."""
        before = self._break[0] if self._break else None
        if before == len(self.digits) - self.into_block and whole_blocks_hold(self.data):
            if self.data[len(self.digits) // BLOCK_DIGITS * BLOCK_SIZE :][:1] not in EXTENSION_TAGS:
                del self.digits[before:]
        elif len(self.digits) % 2 and len(self._uneven) == 1 and is_sound(self.data):
            del self.digits[-self.into_block :]

    def check_regularity(self) -> None:
        """Refuse a dump with a wrong checksum if an irregular row could have caused it."""
        if whole_blocks_hold(self.data) or (not self._uneven[:-1] and is_miswritten(self.data)):
            return
        if len(self.digits) != 2 * declared_size(self.data):
            self._refuse_lone_uneven_row()
        if len(self.last.digits) > self.width and self.rows > 2 and not self._uneven[:-1]:
            raise self.uneven_row(self.last)
        if self._odd and self._odd.cells > 1:
            raise ReadFailureError(self._odd.start, f"digits are missing: this row has half a byte; {COPY_AGAIN}")
        if len(self.first.digits) < len(HEADER_DIGITS) <= len(self.last.digits) and not self.data.startswith(HEADER):
            self.doubtful = self.first  # numbers in the line before may have made up a damaged header
        if self.doubtful:
            cause = "a checksum is wrong, and it is not clear whether this line belongs to the dump"
            raise ReadFailureError(self.doubtful.start, f"{cause}; remove what does not, or {COPY_AGAIN}")

    def check_short_block(self) -> None:
        """Refuse a last block that is short because digits were lost, and not because the text stops."""
        self._refuse_lone_uneven_row()
        if len(self.digits) % 2:
            raise ReadFailureError(self.first.start, lost_digits_message(len(self.digits)))
        if self.is_incomplete and self._break and self._break[0] > len(self.digits) - self.into_block:
            raise ReadFailureError(self._break[1], f"the dump breaks off here and digits are missing; {COPY_AGAIN}")

    def uneven_row(self, row: Line) -> ReadFailureError:
        cause = "digits are missing" if len(row.digits) < self.width else "there are digits too many"
        sizes = f"this row comes to {len(row.digits)} hex digits and the others to {self.width}"
        return ReadFailureError(row.start, f"{cause}: {sizes}; {COPY_AGAIN}")

    def _refuse_lone_uneven_row(self) -> None:
        if self._uneven and self._uneven[0] is not self.last and 4 * len(self._uneven) <= self.rows:
            raise self.uneven_row(self._uneven[0])
