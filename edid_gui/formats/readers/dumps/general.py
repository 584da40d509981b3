"""Reads dumps in any layout of rows. It starts at a header or, failing that, at what looks like a first row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain, islice

from edid_gui.edid.framing import DESCRIPTOR_SIZE, fragment_kind
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.readers.characters import FOREIGN
from edid_gui.formats.readers.dump import Dump, Spans
from edid_gui.formats.readers.dumps.anchors import Seed, find_headers
from edid_gui.formats.readers.dumps.context import with_tool
from edid_gui.formats.readers.dumps.notation import MARKED, PACKED, PAIRS, UNPADDED, Notation
from edid_gui.formats.readers.dumps.repeats import Repeats
from edid_gui.formats.readers.dumps.rows import HEADER_DIGITS, MARGIN, line_start, run_of_cells
from edid_gui.formats.readers.dumps.table import RULER, read_table
from edid_gui.formats.readers.fragments import is_fragment
from edid_gui.formats.readers.raw import (
    has_version,
    is_sound,
    opens_without_header,
    split_edids,
    starts_edid,
)

MOST_STRAY_HEADERS = 250  # headers that lead to no EDID
_MOST_PROBES = 250
_MOST_HINTS = 100
_MOST_RUNS = 16  # on one line
_FIRST_LINES = 30
_RULER_REACH = 80
_PROBE_BYTES = 32
_UNCONDITIONAL_PROBES = 32  # a shifted read shows no sign in its first rows, so the first tables are read anyway
_LENIENT_NOTE = "Some bytes are not written as two digits; they were read the way that every checksum confirms."
_WORDS = tuple(Notation(16, size, "little", padded=True) for size in (2, 4))
_NOTATIONS = (PAIRS, MARKED, PACKED, *_WORDS, UNPADDED, Notation(10), Notation(8), Notation(2))
_RARE_NOTATIONS = (Notation(8, 2, "little"), Notation(10, 2, "little"))
_TO_NEXT_LINE = r".{0,160}+\n{1,3}+.{0,160}?"
_HEADER_HINTS = (
    # What one damaged byte, or the end of a row, leaves of the header.
    re.compile(r"ff(?:(?:[ ,]{1,3}(?:0x)?ff){2}\b|(?<!fff)ffff[0-9a-f]{18})"),
    re.compile("11111111 11111111 11111111"),
    # One byte a line, with indices or comments between.
    *(
        re.compile(rf"{ones}(?![0-9a-f]|[ ,]+{ones})(?<![1-9a-f]{ones})(?:{_TO_NEXT_LINE}{ones}(?![0-9a-f])){{5}}")
        for ones in ("ff", "255")
    ),
)
# The tag and version of a CTA or DisplayID extension.
_EXTENSION_HINT = re.compile(r"\b(?:0x)?(?:02[ ,]{0,3}(?:0x)?03|70[ ,]{0,3}(?:0x)?(?:1[23]|20))")
_REPEATED_SEPARATOR = re.compile(r"""\w([ '"|;:-]{1,5})[\w$&#' ]{1,10}?(?:\1[\w$&#' ]{1,10}?){5}\1(?<!\w )""")
_PADDED_CELL = re.compile(r"^0\w$|\b00\b.*\b0\w\b")
_ALL_ONES = re.compile(r"(?:ff|255|377|11111111|177400|65280|65535|177777)(?![0-9a-f])|ffff", re.IGNORECASE)


def read_anchored(text: str, lowered: str, taken: Spans) -> Iterator[Dump]:
    """Read the dump that follows each header."""
    end = strays = 0
    repeats = Repeats(text)
    for seed in find_headers(lowered):
        if seed.position < end or seed.position in taken:
            continue
        if not (dump := repeats.at(seed.position)):
            dump = with_tool(text, _best_reading(text, seed))
            repeats.remember(dump)
        end = dump.end if has_version(dump.data) or len(dump.data) >= BLOCK_SIZE else end
        if dump.data.startswith(HEADER):
            yield dump
        strays += bool(dump.fault) or len(dump.data) < BLOCK_SIZE
        if strays > MOST_STRAY_HEADERS:
            raise EdidError(
                f"over {MOST_STRAY_HEADERS} headers with no whole EDID after them is past the limit; "
                "cut out the part with the EDID"
            )


def read_unanchored(text: str, lowered: str, taken: Spans, *, thorough: bool) -> Iterator[Dump]:
    """Read dumps whose header is absent, damaged, or spread over rows with other things between its bytes."""
    hints = chain(*(_hinted_lines(lowered, hint, taken) for hint in _HEADER_HINTS))
    if thorough:
        first_lines = (line.start() for line in islice(re.finditer(r"(?m)^.*?\d", text[: 1 << 16]), _FIRST_LINES))
        hints = chain(
            hints, first_lines, *(_hinted_lines(lowered, hint, taken) for hint in (_ALL_ONES, _EXTENSION_HINT))
        )
    done: list[Dump] = []
    read_whole: dict[Notation, int] = {}
    seeds = (seed for start in dict.fromkeys(hints) for seed in _row_starts(text, start))
    fresh = (seed for seed in seeds if not any(dump.start <= seed[0] < dump.end for dump in done))
    for count, (position, notation) in enumerate(islice(fresh, _MOST_PROBES)):
        if position < read_whole.get(notation, 0):
            continue
        dump = read_table(text, position, notation, None, limit=_PROBE_BYTES)
        if len(dump.data) > _PROBE_BYTES and _is_promising(dump):
            dump = read_table(text, position, notation, None)
            read_whole[notation] = dump.end if len(dump.data) > 4 * BLOCK_SIZE else 0
        elif len(dump.data) > _PROBE_BYTES and thorough and count < _UNCONDITIONAL_PROBES:
            longer = read_table(text, position, notation, None, limit=2 * BLOCK_SIZE)
            dump = longer if opens_without_header(longer.data) else dump
        if dump.fault and not starts_edid(dump.data):
            dump = replace(dump, fault=None)  # an EDID that is whole before the fault does not depend on the rest
        if _is_convincing(dump):
            done.append(dump)
            yield with_tool(text, dump)


def _best_reading(text: str, seed: Seed) -> Dump:
    readings = [read_table(text, seed.position, notation, seed.skip) for notation in seed.notations]
    best = max(readings, key=lambda dump: (has_version(dump.data), not dump.fault, is_sound(dump.data)))
    if best.fault or not is_sound(best.data):
        for notation in seed.lenient:
            dump = read_table(text, seed.position, notation, 0)
            if not dump.fault and not len(dump.data) % BLOCK_SIZE and is_sound(dump.data):
                return replace(dump, notes=(_LENIENT_NOTE,))
    return best


def _hinted_lines(lowered: str, hint: re.Pattern[str], taken: Spans) -> Iterator[int]:
    """For each line that matches the hint, give the start of the line before it and then its own start."""
    position = count = 0
    while count < _MOST_HINTS and (match := hint.search(lowered, position)):
        position = lowered.find("\n", match.end()) + 1 or len(lowered)
        if match.start() not in taken:
            count += 1
            start = line_start(lowered, match.start())
            previous_end = start - 1 - lowered.endswith("\n\n", 0, start)
            if previous_end > 0 and previous_end - 1 not in taken:
                yield line_start(lowered, previous_end)
            yield start


def _row_starts(text: str, start: int) -> Iterator[tuple[int, Notation]]:
    """Find the cells on a line at which a dump might begin, because they open a table or resemble the header."""
    content, *following = text[start : start + 3 * MARGIN].split("\n", 3)[:3]
    if not content.replace("\t", " ").isprintable() or content.count(FOREIGN) > MARGIN // 8:
        return
    if RULER.search(content, 0, _RULER_REACH):
        return
    ones_follow = any(map(_ALL_ONES.search, following))
    previous = text[line_start(text, start - 1) : start] if start else ""
    for notation in _NOTATIONS + _RARE_NOTATIONS:
        opens_table = not _has_row(previous, notation)
        for cells in _runs(content, notation):
            for index, cell in enumerate(cells[:3]):
                digits = _digits(cells[index:], notation)
                if len(digits) < len(HEADER_DIGITS):
                    promising = ones_follow and len(digits) > 1 and HEADER_DIGITS.startswith(digits)
                elif opens_table or "ffffff" in digits:
                    promising = (
                        len(digits) >= BLOCK_SIZE
                        or _starts_descriptor(digits)
                        or any(_has_row(line, notation) for line in following)
                    )
                else:
                    continue
                if promising and (notation in _NOTATIONS or HEADER_DIGITS.startswith(digits)):
                    yield start + cell.start(), notation


def _runs(line: str, notation: Notation) -> Iterator[list[re.Match[str]]]:
    for run in islice(run_of_cells(notation, _punctuation_between_cells(line)).finditer(line), _MOST_RUNS):
        if notation != UNPADDED or not _PADDED_CELL.search(run[0]):
            yield list(notation.cell.finditer(line, run.start(), run.end()))


@lru_cache(maxsize=8)  # each line is tried in every notation
def _punctuation_between_cells(line: str) -> str:
    separator = _REPEATED_SEPARATOR.search(line)
    return separator[1] if separator else ""


def _digits(cells: list[re.Match[str]], notation: Notation) -> str:
    return notation.hex_digits([cell[0] for cell in cells]) or ""


def _starts_descriptor(digits: str) -> bool:
    """Say whether a row is a lone descriptor, or all of one but its end."""
    return len(digits) in (2 * DESCRIPTOR_SIZE - 4, 2 * DESCRIPTOR_SIZE) and is_fragment(
        bytes.fromhex(digits.ljust(2 * DESCRIPTOR_SIZE, "0"))
    )


def _has_row(line: str, notation: Notation) -> bool:
    return any(len(_digits(cells, notation)) >= len(HEADER_DIGITS) for cells in _runs(line, notation))


def _is_promising(probe: Dump) -> bool:
    """Say whether the first rows of a table make it worth reading to its end."""
    starts_extension = fragment_kind(probe.data.ljust(BLOCK_SIZE, b"\0")) is not None
    return probe.addressed or has_version(probe.data) or HEADER in probe.data or starts_extension


def _is_convincing(dump: Dump) -> bool:
    """Say whether a dump that was found without a header shows that its layout was understood."""
    if opens_without_header(dump.data):
        return True
    if dump.data.startswith(HEADER):
        return has_version(dump.data) or (not dump.fault and is_sound(dump.data))
    if starts_edid(dump.data):
        return bool(dump.fault) or dump.addressed or not len(dump.data) % BLOCK_SIZE
    return any(is_sound(piece.data) for piece in split_edids(dump.data))
