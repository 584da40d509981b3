"""Learns how a dump's rows are laid out, and takes lines apart into prefix, cells and the rest."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
from itertools import islice, pairwise

from edid_gui.edid.model import HEADER
from edid_gui.formats.readers.characters import FOREIGN
from edid_gui.formats.readers.dumps.notation import Notation
from edid_gui.formats.readers.dumps.prefix import INLINE_COMMENT, Prefix

HEADER_DIGITS = HEADER.hex()
MARGIN = 400  # the longest prefix, and as much of a line's rest as is looked at
_SAMPLE_ROWS = 8
_SAMPLE_LINES = 48
_LONGEST_LINE = 1 << 20
_MOST_CELLS = 1 << 16  # in one row; twice the longest EDID
_MOST_GUTTER_CELLS = 12
_COMMENTS = re.compile(INLINE_COMMENT)
_TRAILING_COMMENT = re.compile(r"(?://|/\*|#|;(?![\w'?]+;)|--(?! --)).*")
_COMMENT_LINE = re.compile(r"\s*(?://|/\*|#|;|--(?! --))|(?!.*(?:-- -- --|\*\* \*\*))[^0-9a-zA-Z.?]*$")
_REPEAT_LINE = re.compile(r"(?:^|\s)\*\s*$")
_NOTHING_MORE = re.compile(r"[^0-9a-z?]*(?:(?<=[ ,])(?:0x?|(?:0x)?[0-9a-f])[ .]*)?", re.IGNORECASE)
_WORD = re.compile(r"[0-9a-zA-Z]+")
_LABEL_WORD = re.compile(r"(?<![0-9a-z])(?!h?[a-f]+h?\b)[a-z]++(?![0-9])", re.IGNORECASE)
_BLOCK_NUMBER = re.compile(r"\[([0-9a-f]{2})\] +(?:GOOD|BAD|ZERO)\b|\b(?i:bl(?:oc)?k)[ _#=\[]{0,2}(\d{1,2})\b")
_NOT_WORD = re.compile(r"[^0-9a-zA-Z]")


class LineKind(Enum):
    ROW = auto()  # has the prefix of a row; it may still turn out to be something else
    SPACING = auto()  # blank, a rule or a comment
    REPEAT = auto()  # the * of hexdump and od
    OTHER = auto()


@dataclass(slots=True)
class Line:
    kind: LineKind
    start: int
    end: int  # of its cells, if it has any
    prefix: str = ""
    digits: str = ""  # its cells as hex digits
    cells: int = 0
    rest: str = ""
    gutter: bool = False  # the rest shows the same bytes as characters
    odd_cells: int = 0  # packed cells that are not whole bytes
    first_cell: int = 0  # in the text

    @property
    def remark(self) -> str:
        """The text after the cells, without comments."""
        return _TRAILING_COMMENT.sub("", _COMMENTS.sub("", self.rest))

    @property
    def clean(self) -> bool:
        """Whether nothing follows the cells but punctuation, a comment, a gutter or the start of one more cell."""
        return self.gutter or _NOTHING_MORE.fullmatch(self.remark) is not None

    @property
    def label(self) -> tuple[str, ...]:
        """The prefix's words that are no numbers."""
        return tuple(_LABEL_WORD.findall(self.prefix))

    @property
    def block_number(self) -> int | None:
        """The block that the prefix names, as the kernel's "[01] BAD" does."""
        named = _BLOCK_NUMBER.search(self.prefix)
        return (int(named[1], 16) if named[1] else int(named[2])) if named else None


@dataclass(frozen=True)
class RowFormat:
    text: str
    notation: Notation
    run: re.Pattern[str]
    prefixes: tuple[Prefix, ...] = ()
    guttered: bool = False

    def row_at(self, position: int, start: int) -> Line:
        """Read the row whose cells begin at `position`, on the line that begins at `start`."""
        run = self.run.match(self.text, position)
        cells = self.notation.cell.findall(_COMMENTS.sub(" ", run[0]) + ",") if run else []
        digits = self.notation.hex_digits(cells) or ""
        end = run.end() if run and digits else position
        prefix = _COMMENTS.sub(" ", self.text[start:position])
        row = Line(LineKind.ROW, start, end, prefix, digits, len(cells) if digits else 0, rest_of_line(self.text, end))
        if self.guttered and digits:
            row = self._without_gutter(row, position, cells)
        row.first_cell = position
        row.odd_cells = self.notation.odd_cells(cells[: row.cells])
        return row

    def lines_after(self, row: Line) -> Iterator[Line]:
        line = row
        while (start := self._next_line(line)) is not None:
            line = self._line_at(start)
            yield line

    def sample(self, first: Line) -> list[Line]:
        """Read the first few rows, from which the layout is learnt."""
        rows = [first]
        for line in islice(self.lines_after(first), _SAMPLE_LINES):
            if len(rows) == _SAMPLE_ROWS or line.digits.startswith(HEADER_DIGITS):
                break
            wide = line.cells == first.cells or len(line.digits) >= len(HEADER_DIGITS)
            if line.digits and line.odd_cells < 2 and (line.clean or wide):
                rows.append(line)
        return rows

    def _next_line(self, line: Line) -> int | None:
        position = line.end
        if "/*" in line.rest and not self.guttered:
            code = _COMMENTS.sub("", line.rest).partition("//")[0]
            if "/*" in code:
                opening = position + line.rest.rindex("/*")
                position = max(position, self.text.find("*/", opening, opening + 16 * MARGIN))
        return self.text.find("\n", position, position + _LONGEST_LINE) + 1 or None

    def _line_at(self, start: int) -> Line:
        bare = None
        for prefix in self.prefixes:
            if (position := prefix.end(self.text, start)) is not None:
                row = self.row_at(position, start)
                if row.digits:
                    return row
                bare = bare or row
        content = rest_of_line(self.text, start)
        if _REPEAT_LINE.search(content) and "/*" not in content and "**" not in content:
            return Line(LineKind.REPEAT, start, start, rest=content)
        if bare and bare.prefix.strip()[:1] in ("#", "/", ";") and bare.rest.strip():
            return bare  # the rows are comments themselves
        if _COMMENT_LINE.match(content) or (bare and _COMMENT_LINE.match(bare.rest) and not bare.prefix.strip()):
            return Line(LineKind.SPACING, start, start, rest=content)
        return bare or Line(LineKind.OTHER, start, start, rest=content)

    def _without_gutter(self, row: Line, position: int, cells: list[str]) -> Line:
        """Give back cells that are really the first characters of the gutter."""
        if _mirrors(row.rest, row.digits):
            row.gutter = True
            return row
        ends = [cell.end() for cell in self.notation.cell.finditer(self.text, position, row.end)]
        for count in range(len(cells) - 1, max(0, len(cells) - _MOST_GUTTER_CELLS), -1):
            digits, rest = self.notation.hex_digits(cells[:count]) or "", rest_of_line(self.text, ends[count - 1])
            if _mirrors(rest, digits):
                return replace(row, end=ends[count - 1], digits=digits, cells=count, rest=rest, gutter=True)
        if len(cells) > 1 and row.rest[:1].strip() not in ",|#'\"":  # the last cell runs on into the gutter
            digits = self.notation.hex_digits(cells[:-1]) or ""
            return replace(
                row, end=ends[-2], digits=digits, cells=len(cells) - 1, rest=rest_of_line(self.text, ends[-2])
            )
        return row


def rest_of_line(text: str, position: int) -> str:
    return text[position : position + MARGIN].partition("\n")[0]


def line_start(text: str, position: int) -> int:
    """Find the start of the line. Give `position` itself where that is too far back for a prefix."""
    start = text.rfind("\n", max(0, position - MARGIN), position) + 1
    return start if start or position <= MARGIN else position


def learn_layout(text: str, position: int, notation: Notation) -> tuple[RowFormat, list[Line]]:
    """Learn the layout and first rows of the dump with a cell at `position`. It may begin before that cell."""
    separator = _separator(_punctuation(text, position, notation))
    layout = RowFormat(text, notation, _run(notation, separator))
    start = line_start(text, position)
    layout, rows = _with_prefixes(layout, position, start)
    if (earlier := _first_data_cell(layout, rows, position, separator)) < position:
        layout, rows = _with_prefixes(layout, earlier, start)
        position = earlier
    if 2 * sum("." in row.rest or FOREIGN in row.rest for row in rows) >= len(rows):
        guttered = replace(layout, guttered=True)
        guttered_rows = guttered.sample(guttered.row_at(position, start))
        if 2 * sum(row.gutter and bool(row.rest.strip()) for row in guttered_rows) > len(guttered_rows):
            return guttered, guttered_rows
    return layout, rows


def run_of_cells(notation: Notation, punctuation: str) -> re.Pattern[str]:
    """Match cells with nothing but white space, commas and this punctuation between them."""
    return _run(notation, _separator(punctuation), r"(?<![0-9a-z])")


def _mirrors(gutter: str, digits: str) -> bool:
    if len(digits) % 2 or len(digits) > 2 * MARGIN:
        return False
    return sorted(_NOT_WORD.sub("", gutter)) == sorted(_NOT_WORD.sub("", bytes.fromhex(digits).decode("latin-1")))


def _punctuation(text: str, position: int, notation: Notation) -> str:
    """Collect the punctuation that separates the first nine bytes."""
    found: set[str] = set()
    line, digits = rest_of_line(text, position), 0
    for cell, following in pairwise(notation.cell.finditer(line)):
        gap = _COMMENTS.sub("", line[cell.end() : following.start()])
        digits += len(notation.hex_digits([cell[0]]) or "")
        if digits > len(HEADER_DIGITS) or _WORD.search(gap) or re.search(r"//|/\*|--|\.\.|\s#\s", gap):
            break
        if digits < len(HEADER_DIGITS) or gap.strip() in ("-", "|", ":"):
            found.update(gap)
    return "".join(sorted(found - set(" \t,")))


def _separator(punctuation: str) -> str:
    between_arrays = r"[})\]][ \t]*,[ \t]*[{(\[]"
    return rf"(?:{between_arrays}|{INLINE_COMMENT}|(?!-- )[ \t,{re.escape(punctuation)}]){{0,200}}+"


@lru_cache(maxsize=256)
def _run(notation: Notation, separator: str, lead: str = "") -> re.Pattern[str]:
    return re.compile(rf"{lead}{notation.pattern}(?:{separator}{notation.pattern}){{0,{_MOST_CELLS}}}+", re.IGNORECASE)


def _with_prefixes(layout: RowFormat, position: int, start: int) -> tuple[RowFormat, list[Line]]:
    """Learn the rows' prefix from the first row, and from the second if the first has a label or was wrapped."""
    first = layout.row_at(position, start)
    own = Prefix.like(first.prefix, layout.notation)
    layout = replace(layout, prefixes=(own,))
    rows = layout.sample(first)
    prefix = _second_prefix(layout, first, rows[1].start if len(rows) > 1 else None)
    if prefix is not None and (other := Prefix.like(prefix, layout.notation)) != own:
        both = replace(layout, prefixes=tuple(sorted((own, other), key=lambda found: -len(found.parts))))
        more_rows = both.sample(first)
        if not _WORD.search(prefix) or len(rows) < 3 or len(more_rows) > len(rows):
            return both, more_rows
    return layout, rows


def _second_prefix(layout: RowFormat, first: Line, second_row: int | None) -> str | None:
    """Find the prefix of a line with cells that stands between the first row and the second."""
    for line in islice(layout.lines_after(first), _SAMPLE_ROWS):
        if line.start == second_row:
            break
        content = _COMMENTS.sub(" ", rest_of_line(layout.text, line.start))
        runs = [run for run in layout.run.finditer(content) if not content[: run.start()][-1:].isalnum()]
        if runs and (line.kind is not LineKind.SPACING or first.prefix.strip()[:1] == content.strip()[:1]):
            run = max(runs, key=lambda run: len(run[0]))
            row = replace(layout, text=content).row_at(run.start(), 0)
            bare = row.clean and not _WORD.search(row.prefix)
            if row.odd_cells < 2 and (bare or len(row.digits) >= len(HEADER_DIGITS)):
                return None if row.digits.startswith(HEADER_DIGITS) else row.prefix
    return None


def _first_data_cell(layout: RowFormat, rows: list[Line], position: int, separator: str) -> int:
    """Find the row's first byte. Cells before the header count, unless they rise from row to row as offsets do."""
    first = rows[0]
    leading = re.compile(rf"(?<![0-9a-z.:])(?:{layout.notation.pattern}{separator})++\Z", re.IGNORECASE)
    lead = leading.search(layout.text, first.start, position)
    if not lead:
        return position
    columns = [words for row in rows if len(words := _WORD.findall(row.prefix)) == len(_WORD.findall(first.prefix))]
    for cell in layout.notation.cell.finditer(layout.text, lead.start(), position):
        if layout.notation.odd_cells([cell[0]]):
            continue  # the end of a name such as DP-1
        from_end = len(_WORD.findall(layout.text, cell.end(), position)) + 1
        if not _counts_up([words[-from_end] for words in columns if len(words) >= from_end]):
            return cell.start()
    return position


def _counts_up(column: list[str]) -> bool:
    values = [(len(word.lstrip("0")), word.lstrip("0").lower()) for word in column]
    rising = sum(earlier < later for earlier, later in pairwise(values))
    falling = sum(earlier > later for earlier, later in pairwise(values))
    return len(values) > 1 and (not falling or (falling == 1 and rising >= _SAMPLE_ROWS - 3))
