"""Reads one dump: decides for each line whether it is the next row, something in between, or the end."""

import re
from collections import Counter

from edid_gui.edid.framing import block_holds
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, ReadFailure, ReadFailureError
from edid_gui.formats.readers.dumps.anchors import find_headers
from edid_gui.formats.readers.dumps.damage import refuse_damage
from edid_gui.formats.readers.dumps.gathered_digits import BLOCK_DIGITS, GatheredDigits
from edid_gui.formats.readers.dumps.notation import Notation
from edid_gui.formats.readers.dumps.offsets import Offsets
from edid_gui.formats.readers.dumps.rows import HEADER_DIGITS, MARGIN, Line, LineKind, learn_layout, rest_of_line
from edid_gui.formats.readers.fragments import EXTENSION_TAGS
from edid_gui.formats.readers.raw import declared_size, is_blank

_MOST_OTHER_LINES = 40  # between two rows
_MOST_SPACING_LINES = 200
_NEARBY_LINES = 3
_NARROW_DIGITS = 8  # a row with fewer could be any line that starts with a number
RULER = re.compile(r"\b0?0\s+0?1\s+0?2\s+0?3\s+0?4\s+0?5\s+0?6\s+0?7\b.*")
_BAD_BLOCK_HEADING = re.compile("Raw EDID:")  # older kernels print it before each failed attempt at a block
_ARRAY_END = re.compile(r"[\s,]*[})\]]+\s*;|>;?$")


def read_table(text: str, position: int, notation: Notation, skip: int | None, limit: int = MAX_INPUT_BYTES) -> Dump:
    """Read the dump with a cell at `position`, up to about `limit` bytes of it.

    It starts `skip` digits into that cell; with None, at the first cell of that row.
    """
    table = _TableReader(text, position, notation, skip)
    try:
        table.gather(limit)
        table.check()
    except ReadFailureError as error:
        return table.dump(error.fault)
    return table.dump()


class _TableReader:
    def __init__(self, text: str, position: int, notation: Notation, skip: int | None) -> None:
        self.layout, sample = learn_layout(text, position, notation)
        first = sample[0]
        leading = len(first.digits) - len(self.layout.row_at(position, position).digits)
        self.position = position
        self.skip = 0 if skip is None else skip + max(0, leading)
        self.offsets = Offsets(sample, self.skip)
        self.width = Counter(len(row.digits) for row in sample).most_common(1)[0][0]
        self.gathered = GatheredDigits(first, self.skip, self.width)
        labels = Counter(row.label for row in sample if len(row.digits) >= min(self.width, _NARROW_DIGITS))
        self.labels = {first.label, *(label for label, count in labels.items() if count > 1 or len(sample) == 2)}
        self.ruler = RULER.search(text, max(0, first.start - MARGIN), first.start)
        self.spacing = self.others = 0  # lines since the last row
        self.repeat: Line | None = None  # a * that waits for its offset
        self.closed = False  # by a last offset
        self.folded = False  # a * stood for some rows

    @property
    def place(self) -> int:
        """The offset of the next byte."""
        return len(self.gathered.digits) // 2

    @property
    def addressed(self) -> bool:
        """Whether offsets confirm the place of every byte. They cannot show that a short last row is whole."""
        return bool(self.offsets) and (self.closed or len(self.gathered.last.digits) == self.width)

    def gather(self, limit: int) -> None:
        first = self.gathered.first
        if self.gathered.digits == HEADER_DIGITS.encode() and first.label and not first.clean and not self.offsets:
            return  # a sentence that mentions the header
        may_end_in_gutter = self.layout.guttered and len(first.digits) == self.width
        if not may_end_in_gutter and len(first.digits) <= self.width and self.gathered.is_incomplete:
            refuse_damage(first, self.layout.notation, surely_a_row=False)
        for line in self.layout.lines_after(first):
            if self.place > limit or not self._take(line):
                break

    def check(self) -> None:
        gathered = self.gathered
        if self.repeat and gathered.is_incomplete and gathered.into_block:
            raise _unknown_repeats(self.repeat)
        if not self.offsets:
            gathered.drop_strays()
        gathered.check_regularity()
        if gathered.into_block % 2 or (gathered.into_block and not self.addressed):
            gathered.check_short_block()

    def dump(self, fault: ReadFailure | None = None) -> Dump:
        data = self.gathered.data
        if self.skip and self.offsets and not fault and data.count(data[:8]) == 1:
            data = data[: declared_size(data)]  # the rest of a firmware image is no tail
        form = self.layout.notation.name + (" with offsets" if self.offsets else "")
        row_size = self.width // 2 if self.gathered.rows > 2 else 0
        rows = () if self.folded else tuple(self.gathered.spans)
        end = self.gathered.last.end
        return Dump(self.position, end, form, data, fault, addressed=self.addressed, row_size=row_size, rows=rows)

    def _take(self, line: Line) -> bool:
        """Deal with the next line; False ends the dump."""
        last = self.gathered.last
        if self.gathered.into_block and len(last.digits) > 2 and _ARRAY_END.match(last.rest):
            return False
        if line.kind is LineKind.REPEAT and "*" not in last.prefix and not self.others:
            self.repeat = line
            return True
        if line.kind in (LineKind.SPACING, LineKind.REPEAT) or self._is_ruler(line):
            self.spacing += 1
            return self.spacing < _MOST_SPACING_LINES
        if self._closes(line):
            return self._pass_over()
        is_row = self._is_row(line)
        if is_row and self._begins_another_read(line):
            return False
        if is_row and (self._is_in_place(line) if self.offsets.covers(line) else self._continues(line)):
            self._add(line)
            return True
        self._note_left_out(line)
        if is_row or self._begins_another(line):
            return False
        self._refuse_damaged_row(line)
        return self._pass_over()

    def _pass_over(self) -> bool:
        self.others += 1
        may_go_on = self.gathered.is_incomplete or self.others < _NEARBY_LINES or bool(self.offsets)
        return may_go_on and self.others <= _MOST_OTHER_LINES

    def _begins_another(self, line: Line) -> bool:
        """Say whether a dump in another layout starts where an extension is due."""
        if self.gathered.into_block or not self.gathered.is_incomplete:
            return False
        return any(find_headers(rest_of_line(self.layout.text, line.start).lower()))

    def _begins_another_read(self, row: Line) -> bool:
        """Say whether the row starts a retry, and not the next block."""
        gathered = self.gathered
        number, previous = row.block_number, gathered.last.block_number
        if number is None or previous is None:
            heading = self.others and _BAD_BLOCK_HEADING.search(self.layout.text, gathered.last.end, row.start)
            return bool(heading) and self.place == BLOCK_SIZE and not block_holds(gathered.data)
        if gathered.into_block:
            return number < previous or row.digits.startswith(HEADER_DIGITS)
        if number != previous:
            return number != previous + 1
        # The same number again is a retry, unless a doubled row has pushed the block's end past its place.
        first_row = gathered.digits[-BLOCK_DIGITS:].decode()
        alike = sum(ours == theirs for ours, theirs in zip(row.digits, first_row, strict=False))
        either_is_blank = is_blank(gathered.data) or set(row.digits) in ({"0"}, {"f"})
        return 2 * alike > len(row.digits) or row.digits.startswith(HEADER_DIGITS) or either_is_blank

    def _is_ruler(self, line: Line) -> bool:
        if not self.ruler or self.gathered.into_block:
            return False
        return rest_of_line(self.layout.text, line.start).rstrip().endswith(self.ruler[0].rstrip())

    def _closes(self, line: Line) -> bool:
        """Say whether this is the last line of hexdump or od, which gives the length."""
        if not self.offsets or (line.digits and self.offsets.covers(line)):
            return False
        length = self.offsets.closing(rest_of_line(self.layout.text, line.start))
        if length is None or (line.digits and len(self.gathered.last.digits) < self.width and length != self.place):
            return False
        self._fill_repeats(length)
        if 0 < self.place - length < self.layout.notation.size:
            del self.gathered.digits[2 * length :]  # the last word was padded
        elif self.gathered.is_incomplete and not self.others and 0 < 2 * (length - self.place) <= BLOCK_DIGITS:
            raise self._misplaced(line, length)
        self.closed = length == self.place
        return True

    def _is_full(self, line: Line) -> bool:
        return len(line.digits) >= self.width >= _NARROW_DIGITS and line.odd_cells < 2

    def _is_row(self, line: Line) -> bool:
        into_block = self.gathered.into_block
        if not line.digits or line.odd_cells > 1:
            return False
        if into_block < self.width <= len(line.digits) and (self.gathered.rows > 1 or not into_block):
            self.labels.add(line.label)  # each block may have a label of its own
        if line.label and line.label not in self.labels and (into_block or len(line.digits) < _NARROW_DIGITS):
            return False
        if self.offsets.covers(line) and self.offsets.stated(line.prefix) == self.place:
            return line.clean or len(line.digits) >= self.width
        ends_block = not (into_block + len(line.digits)) % BLOCK_DIGITS
        if line.clean:
            return ends_block or not self.others or len(line.digits) >= _NARROW_DIGITS or self.width < _NARROW_DIGITS
        like_last = len(line.digits) == self.width and line.rest == self.gathered.last.rest
        return self._is_full(line) or like_last or (ends_block and not self.others)

    def _is_in_place(self, row: Line) -> bool:
        """Say whether a row with an offset is more of this dump."""
        stated = self.offsets.stated(row.prefix)
        if stated is not None:
            self._fill_repeats(stated)
        if stated != self.place and (row.digits.startswith(HEADER_DIGITS) or not self.gathered.is_incomplete):
            return False
        if self.gathered.into_block % 2 or not self.offsets.confirm(row, self.place):
            if self.others and not self.gathered.into_block:
                return False
            raise self._misplaced(row, stated)
        return True

    def _continues(self, row: Line) -> bool:
        """Say whether a row without an offset is more of this dump."""
        gathered = self.gathered
        if self.repeat and gathered.into_block:
            raise _unknown_repeats(self.repeat)
        if row.digits.startswith(HEADER_DIGITS):
            if gathered.is_incomplete and not gathered.into_block:
                return not self.others and gathered.digits.startswith(row.digits.encode())
            return not self.others and not self.spacing and gathered.rows > 1 and self.width < BLOCK_DIGITS
        if gathered.is_incomplete or gathered.into_block:
            return True
        if len(row.digits) < self.width and _ARRAY_END.match(gathered.last.rest):
            return False  # the next property
        if len(row.digits) < _NARROW_DIGITS and gathered.rows == 1:
            return False  # a short word after a dump on one line
        return not self.others and (len(row.digits) >= self.width or not self.spacing)

    def _add(self, row: Line) -> None:
        if self.others:
            self._note_break()
        lacks_gutter = self.layout.guttered and not row.gutter and not row.rest.strip()
        starts_sentence = row.cells <= 2 and not (row.clean or self.offsets or row.rest == self.gathered.last.rest)
        word_like = row.cells <= 2 and row.digits.isalpha() and len(row.digits) < _NARROW_DIGITS <= self.width
        if lacks_gutter or starts_sentence or (word_like and not row.rest.strip() and not self.offsets):
            self.gathered.doubtful = row
        self.gathered.add(row)
        self.repeat, self.spacing, self.others, self.closed = None, 0, 0, False

    def _note_left_out(self, line: Line) -> None:
        """Remember a skipped line that is as wide as a row, in case a checksum turns out wrong."""
        if line.kind is LineKind.OTHER and not self.others and self.gathered.into_block:
            runs = self.layout.run.findall(line.rest)
            if self.width >= _NARROW_DIGITS and any(len(run) >= self.width for run in runs):
                self._note_break()
        as_wide = self._is_full(line) or (len(line.digits) == self.width and line.clean)
        if as_wide and not line.digits.startswith(HEADER_DIGITS):
            self._note_break()
            if self.others < _NEARBY_LINES and line.label in self.labels and not self.offsets:
                self.gathered.doubtful = line

    def _note_break(self) -> None:
        self.gathered.note_break(self.layout.text.find("\n", self.gathered.last.end) + 1)

    def _refuse_damaged_row(self, line: Line) -> None:
        if (
            line.kind is not LineKind.ROW
            or not self.gathered.is_incomplete
            or (line.label and line.label not in self.labels)
        ):
            return
        if not self.gathered.into_block and RULER.search(rest_of_line(self.layout.text, line.start)):
            return
        apart = self.others and not self.gathered.into_block
        if not (apart and line.digits[1:] and int(line.digits[:2], 16) not in EXTENSION_TAGS):
            half_a_row = 2 * len(line.digits) >= self.width > _NARROW_DIGITS
            refuse_damage(line, self.layout.notation, surely_a_row=half_a_row and line.odd_cells < 2)

    def _fill_repeats(self, length: int) -> None:
        row = self.gathered.last.digits.encode()
        count, remainder = divmod(2 * length - len(self.gathered.digits), len(row) or 1)
        if self.repeat and count > 0 and not remainder:
            if length > MAX_INPUT_BYTES:
                raise ReadFailureError(
                    self.repeat.start, "the repeats come to over the limit of 64 MiB; dump only the EDID"
                )
            self.gathered.digits += row * count
            self.repeat, self.folded = None, True

    def _misplaced(self, line: Line, stated: int | None) -> ReadFailureError:
        if len(self.gathered.last.digits) != self.width:
            return self.gathered.uneven_row(self.gathered.last)
        cause = "a row is repeated or out of order" if stated is None or stated < self.place else "digits are missing"
        evidence = f"this line's offset does not follow the {self.place} bytes before it"
        return ReadFailureError(line.start, f"{cause}: {evidence}; {COPY_AGAIN}")


def _unknown_repeats(line: Line) -> ReadFailureError:
    return ReadFailureError(
        line.start, "'*' stands for repeated rows, and no offset says how many; dump it again with -v"
    )
