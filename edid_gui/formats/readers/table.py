"""Gathers the rows of one dump, and checks them against offsets, row widths and the declared length."""

import re
from collections import Counter

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, Fault, FaultError, miscount_message
from edid_gui.formats.readers.notation import Notation
from edid_gui.formats.readers.offsets import Offsets
from edid_gui.formats.readers.prefix import HEX_WORD
from edid_gui.formats.readers.raw import EXTENSION_TAGS, block_holds, declared_size, is_sound
from edid_gui.formats.readers.rows import HEADER_DIGITS, Kind, Line, learn_layout, rest_of_line

FAILED_READ = r"(?:0x)?(?:xx|\?\?|zz)+|--|\*\*"
_BLOCK_DIGITS = 2 * BLOCK_SIZE
_MOST_OTHER_LINES = 40  # between two rows
_MOST_SPACING_LINES = 200
_NARROW_DIGITS = 8  # a row with fewer could be any line that starts with a number
_TOKEN = re.compile(r"[0-9a-z?]+|--|\*\*", re.IGNORECASE)
_FAILED_READ = re.compile(FAILED_READ, re.IGNORECASE)
_RULER = re.compile(r"\b0?0\s+0?1\s+0?2\s+0?3\s+0?4\s+0?5\s+0?6\s+0?7\b.*")
_ARRAY_END = re.compile(r"[\s,]*[})\]]+\s*;")


def failed_read_message(marker: str) -> str:
    return f"'{marker}' marks bytes that could not be read; check the cable and the bus, then read the EDID again"


def read_table(text: str, position: int, notation: Notation, skip: int | None, limit: int = MAX_INPUT_BYTES) -> Dump:
    """The dump with a cell at `position`, or about `limit` bytes of it.

    It starts `skip` digits into that cell; with None, at the first cell of that row.
    """
    table = _Table(text, position, notation, skip)
    try:
        table.gather(limit)
        table.check_length()
    except FaultError as error:
        return table.dump(error.fault)
    return table.dump()


class _Table:
    def __init__(self, text: str, position: int, notation: Notation, skip: int | None) -> None:
        self.layout, sample = learn_layout(text, position, notation)
        self.position = position
        self.first = self.last = sample[0]
        from_header = self.layout.row_at(position, position).digits
        self.skip = 0 if skip is None else skip + max(0, len(self.first.digits) - len(from_header))
        self.offsets = Offsets(sample, self.skip)
        self.width = Counter(len(row.digits) for row in sample).most_common(1)[0][0]
        self.labels = {self.first.label, Counter(row.label for row in sample).most_common(1)[0][0]}
        self.ruler = _RULER.search(text, max(0, self.first.start - 400), self.first.start)
        self.digits = bytearray(self.first.digits[self.skip :].encode())
        self.declared_digits = 0  # known once the bytes that declare it are there
        self.rows = 1
        self.uneven: list[Line] = []  # rows of another width
        self.odd = self.first if self.first.odd_cells else None  # the first row with half a byte
        self.doubtful: Line | None = None  # a line that may or may not be a row
        self.closed = False  # by a last offset
        self.spacing = self.others = 0  # lines since the last row
        self.repeat: Line | None = None
        self.interruption: tuple[int, int] | None = None  # the last one, as (digits before it, position)

    @property
    def wanting(self) -> bool:
        """Whether declared bytes are still to come."""
        if not self.declared_digits and len(self.digits) >= 2 * _BLOCK_DIGITS:
            self.declared_digits = 2 * declared_size(self._bytes(2 * _BLOCK_DIGITS))
        if len(self.digits) < _BLOCK_DIGITS:
            return True
        return len(self.digits) < (self.declared_digits or 2 * declared_size(self._bytes()))

    @property
    def between_blocks(self) -> bool:
        return not len(self.digits) % _BLOCK_DIGITS

    def gather(self, limit: int) -> None:
        if self.digits == HEADER_DIGITS.encode() and self.first.label and not self.first.clean and not self.offsets:
            return  # a sentence that mentions the header
        if not self.layout.guttered and len(self.first.digits) <= self.width and self.wanting:
            self._refuse_damage(self.first, enough_cells=False)
        for line in self.layout.lines_after(self.first):
            if len(self.digits) > 2 * limit or not self._take(line):
                break

    def check_length(self) -> None:
        """Refuse what has lost or gained digits where the layout shows it."""
        if self.repeat and self.wanting and not self.between_blocks:
            raise self._unknown_repeats()
        self._drop_stray_block()
        if not self._checksums_hold():
            self._refuse_irregular()
        if self.between_blocks or (self._is_addressed() and not len(self.digits) % 2):
            return
        if self.uneven and self.uneven[0] is not self.last and 4 * len(self.uneven) <= self.rows:
            raise self._uneven_row(self.uneven[0])
        if len(self.digits) % 2:
            raise FaultError(self.position, miscount_message(len(self.digits)))
        if self.wanting and self.interruption and self.interruption[0] > self._last_block_start():
            raise FaultError(self.interruption[1], f"the dump breaks off here and digits are missing; {COPY_AGAIN}")

    def _checksums_hold(self) -> bool:
        data = self._bytes()
        end = min(declared_size(data), self._last_block_start() // 2)
        return all(block_holds(data, start) for start in range(0, end, BLOCK_SIZE))

    def _refuse_irregular(self) -> None:
        """A wrong checksum is the EDID's own only if nothing in the layout could have caused it."""
        if self.uneven and self.uneven[0] is not self.last and 4 * len(self.uneven) <= self.rows:
            raise self._uneven_row(self.uneven[0])
        if (
            len(self.last.digits) > self.width
            and self.rows > 2
            and not self.uneven[:-1]
            and self.layout.prefixes[1:] == ()
        ):
            raise self._uneven_row(self.last)
        if self.odd and self.odd.cells > 1:
            raise FaultError(self.odd.start, f"digits are missing: this row has half a byte; {COPY_AGAIN}")
        if self.doubtful and not self.offsets:
            cause = "a checksum is wrong, and it is not clear whether this line belongs to the dump"
            raise FaultError(self.doubtful.start, f"{cause}; remove what does not, or {COPY_AGAIN}")

    def _is_addressed(self) -> bool:
        """Offsets vouch for every row but the last."""
        return bool(self.offsets) and (self.closed or len(self.last.digits) == self.width)

    def dump(self, fault: Fault | None = None) -> Dump:
        data = self._bytes()
        if self.skip and self.offsets and not fault and data.count(data[:8]) == 1:
            data = data[: declared_size(data)]  # the rest of a firmware image is no tail
        form = self.layout.notation.name + (" with offsets" if self.offsets else "")
        row_size = self.width // 2 if self.rows > 2 else 0
        return Dump(self.position, self.last.end, form, data, fault, addressed=self._is_addressed(), row_size=row_size)

    def _bytes(self, digits: int | None = None) -> bytes:
        return bytes.fromhex(self.digits[: digits or len(self.digits) & ~1].decode())

    def _last_block_start(self) -> int:
        return len(self.digits) - len(self.digits) % _BLOCK_DIGITS

    def _take(self, line: Line) -> bool:
        """Deal with the next line; False ends the dump."""
        if not self.between_blocks and _ARRAY_END.match(self.last.rest) and self.last.cells > 1:
            return False
        if line.kind is Kind.REPEAT and "*" not in self.last.prefix and not self.others:
            self.repeat = line
            return True
        if line.kind in (Kind.SPACING, Kind.REPEAT) or self._is_ruler(line):
            self.spacing += 1
            return self.spacing < _MOST_SPACING_LINES
        if self._closes(line):
            return self._pass_over()
        is_row = bool(line.digits) and line.odd_cells < 2 and self._is_row(line)
        if is_row and self._take_row(line):
            return True
        full = len(line.digits) >= self.width >= _NARROW_DIGITS and line.odd_cells < 2
        if full and not line.digits.startswith(HEADER_DIGITS):
            self.doubtful = self.doubtful or (line if self.others < 3 and line.label in self.labels else None)
            self._note_interruption()
        if is_row:
            return False
        stranger = self.between_blocks and self.others and bytes.fromhex(line.digits[:2].zfill(2)) not in EXTENSION_TAGS
        if line.kind is Kind.ROW and self.wanting and not (stranger and line.digits):
            self._refuse_damage(line, enough_cells=line.label in self.labels and 2 * len(line.digits) >= self.width > 8)
        return self._pass_over()

    def _pass_over(self) -> bool:
        self.others += 1
        return self.others <= _MOST_OTHER_LINES and (self.wanting or self.others < 3 or bool(self.offsets))

    def _is_ruler(self, line: Line) -> bool:
        if not self.ruler or not self.between_blocks:
            return False
        return rest_of_line(self.layout.text, line.start).rstrip().endswith(self.ruler[0].rstrip())

    def _closes(self, line: Line) -> bool:
        """Whether this is the last line of hexdump or od, which gives the length."""
        if not self.offsets or (line.digits and self.offsets.covers(line)):
            return False
        length = self.offsets.closing(rest_of_line(self.layout.text, line.start))
        if length is None or (line.digits and len(self.last.digits) < self.width and 2 * length != len(self.digits)):
            return False
        self._fill_repeats(length)
        if 0 < len(self.digits) - 2 * length < 2 * self.layout.notation.size:
            del self.digits[2 * length :]  # the last word was padded
        elif self.wanting and not self.others and 0 < 2 * length - len(self.digits) <= _BLOCK_DIGITS:
            raise self._misplaced(line, length)
        self.closed = 2 * length == len(self.digits)
        return True

    def _is_row(self, line: Line) -> bool:
        if len(self.digits) % _BLOCK_DIGITS < self.width <= len(line.digits) and (self.between_blocks or self.rows > 1):
            self.labels.add(line.label)
        if line.label and line.label not in self.labels and not self.between_blocks:
            return False
        if self.offsets.covers(line) and self.offsets.stated(line.prefix) == len(self.digits) // 2:
            return line.clean or len(line.digits) >= self.width
        if len(line.digits) >= self.width >= _NARROW_DIGITS:
            return True
        ends_block = not (len(self.digits) + len(line.digits)) % _BLOCK_DIGITS
        if line.clean:
            return ends_block or self.width < _NARROW_DIGITS or not self.others or len(line.digits) >= _NARROW_DIGITS
        return (ends_block and not self.others) or (len(line.digits) == self.width and line.rest == self.last.rest)

    def _take_row(self, row: Line) -> bool:
        if self.offsets.covers(row):
            if not self._is_in_place(row):
                return False
        elif self.repeat and not self.between_blocks:
            raise self._unknown_repeats()
        elif not self._continues(row):
            return False
        if self.others:
            self._note_interruption()
        self.digits += row.digits.encode()
        self.rows += 1
        lacks_gutter = self.layout.guttered and not row.gutter and not row.rest.strip()
        if lacks_gutter or (row.cells <= 2 and len(row.digits) < self.width and not row.clean):
            self.doubtful = row
        self.odd = self.odd or (row if row.odd_cells else None)
        self.closed = False
        if len(row.digits) != self.width and not self.between_blocks:
            self.uneven.append(row)
        self.last, self.repeat, self.spacing, self.others = row, None, 0, 0
        return True

    def _note_interruption(self) -> None:
        self.interruption = (len(self.digits), self.layout.text.find("\n", self.last.end) + 1)

    def _is_in_place(self, row: Line) -> bool:
        stated = self.offsets.stated(row.prefix)
        if stated is not None:
            self._fill_repeats(stated)
        if stated != len(self.digits) // 2 and (row.digits.startswith(HEADER_DIGITS) or not self.wanting):
            return False
        if len(self.digits) % 2 or not self.offsets.confirm(row, len(self.digits) // 2):
            if self.between_blocks and self.others:
                return False
            raise self._misplaced(row, stated)
        return True

    def _continues(self, row: Line) -> bool:
        """Whether a row without an offset is more of this dump."""
        if row.digits.startswith(HEADER_DIGITS):
            if self.wanting and self.between_blocks:
                return not self.others and self.digits.startswith(row.digits.encode())
            return not self.others and not self.spacing and self.rows > 1 and self.width < _BLOCK_DIGITS
        if self.wanting or not self.between_blocks:
            return True
        return not self.others and (len(row.digits) >= self.width or not self.spacing)

    def _fill_repeats(self, length: int) -> None:
        missing = 2 * length - len(self.digits)
        if self.repeat and missing > 0 and not missing % len(self.last.digits):
            if length > MAX_INPUT_BYTES:
                raise FaultError(self.repeat.start, "the repeats come to over the limit of 64 MiB; dump only the EDID")
            self.digits += self.last.digits.encode() * (missing // len(self.last.digits))
            self.repeat = None

    def _drop_stray_block(self) -> None:
        """Rows that come after other text, where an extension is due, count only if they look like one."""
        if self.interruption and not self.interruption[0] % _BLOCK_DIGITS and not self.offsets:
            if not self._checksums_hold():
                return
            block = self._bytes()[self.interruption[0] // 2 :]
            if len(block) < BLOCK_SIZE and block[:1] not in EXTENSION_TAGS and not block_holds(block):
                del self.digits[self.interruption[0] :]
        if len(self.digits) % 2 and not self.uneven[:-1] and self.rows > 1 and is_sound(self._bytes()):
            del self.digits[self._last_block_start() :]

    def _refuse_damage(self, row: Line, *, enough_cells: bool) -> None:
        """Raise if the row's cells stop at something unreadable and then go on."""
        tokens = _TOKEN.findall(row.rest if row.rest.lstrip().startswith("-- --") else row.remark)[:12]
        if not tokens or (row.clean and not _FAILED_READ.fullmatch(tokens[0])):
            return
        marker = _FAILED_READ.match(tokens[0])
        is_cell = marker and marker[0] == tokens[0] and (row.digits or tokens[1:2] == tokens[:1])
        if marker and (is_cell or len(tokens[0]) > 16):
            raise FaultError(row.start, failed_read_message(marker[0][:4]))
        numbers = [token for token in tokens if HEX_WORD.fullmatch(token) and (len(token) == 2 or not token.isalpha())]
        goes_on = len(numbers) >= 3 and 4 * len(numbers) >= 3 * len(tokens) and row.label in self.labels
        is_row = row.digits or (len(numbers) >= 7 and abs(len(tokens[0]) - len(numbers[-1])) <= 1)
        if enough_cells or (goes_on and is_row) or self._is_broken_run(tokens[0]):
            cause = "has digits missing or too many" if HEX_WORD.fullmatch(tokens[0]) else "has a wrong digit"
            raise FaultError(row.start, f"'{tokens[0][:40]}' {cause} for {self.layout.notation.name}; {COPY_AGAIN}")

    def _is_broken_run(self, token: str) -> bool:
        strangers = len(re.sub("[0-9a-fA-F]", "", token))
        return self.layout.notation.packed and len(token) >= 16 and 0 < 4 * strangers <= len(token)

    def _uneven_row(self, row: Line) -> FaultError:
        cause = "digits are missing" if len(row.digits) < self.width else "there are digits too many"
        sizes = f"this row comes to {len(row.digits)} hex digits and the others to {self.width}"
        return FaultError(row.start, f"{cause}: {sizes}; {COPY_AGAIN}")

    def _misplaced(self, line: Line, stated: int | None) -> FaultError:
        if len(self.last.digits) != self.width:
            return self._uneven_row(self.last)
        place = len(self.digits) // 2
        cause = "a row is repeated or out of order" if stated is None or stated < place else "digits are missing"
        return FaultError(
            line.start, f"{cause}: this line's offset does not follow the {place} bytes before it; {COPY_AGAIN}"
        )

    def _unknown_repeats(self) -> FaultError:
        message = "'*' stands for repeated rows, and no offset says how many; dump it again with -v"
        return FaultError(self.repeat.start if self.repeat else self.position, message)
