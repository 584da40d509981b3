"""Tells a row with unreadable cells from a line that is no row at all."""

import re

from edid_gui.formats.readers.dump import COPY_AGAIN, Dump, ReadFailure, ReadFailureError
from edid_gui.formats.readers.dumps.notation import Notation
from edid_gui.formats.readers.dumps.prefix import HEX_WORD
from edid_gui.formats.readers.dumps.rows import Line, rest_of_line

_TOKEN = re.compile(r"[0-9a-z?]+|--|\*\*", re.IGNORECASE)
_FAILED_READ = re.compile(r"(?:0x)?(?:xx|\?\?|zz)+|--|\*\*", re.IGNORECASE)
_MARKED_BYTE = re.compile(r"XX(?<![G-Zgi-wyz.]XX)(?![G-TVWYZgi-tv-z.])")  # not in a word or a gutter
_TOKENS_JUDGED = 12
_LONG_RUN = 16


def failed_read_message(marker: str) -> str:
    return (
        f"'{marker}' marks bytes that could not be read, or masks more than the serial numbers; "
        "check the cable and read the EDID again, or give the dump without the mask"
    )


def true_cause(text: str, dump: Dump, fault: ReadFailure) -> ReadFailure:
    """Blame a failed-read marker if the refused dump has one, since it explains any other fault."""
    last = max(dump.end, fault.position)
    marker = _MARKED_BYTE.search(text, dump.start, last + len(rest_of_line(text, last)))
    if marker and dump.form != "base64":
        return ReadFailure(marker.start(), failed_read_message(marker[0]))
    return fault


def refuse_damage(row: Line, notation: Notation, *, surely_a_row: bool) -> None:
    """Raise if the row's cells stop at something unreadable and then go on."""
    tokens = _TOKEN.findall(row.rest if row.rest.lstrip().startswith("-- --") else row.remark)[:_TOKENS_JUDGED]
    if not tokens:
        return
    first = tokens[0]
    if marker := _failure_marker(row, tokens):
        raise ReadFailureError(row.start, failed_read_message(marker))
    if not row.clean and (surely_a_row or _cells_go_on(row, tokens) or (notation.packed and _is_broken_run(first))):
        cause = "has digits missing or too many" if HEX_WORD.fullmatch(first) else "has a wrong digit"
        raise ReadFailureError(row.start, f"'{first[:40]}' {cause} for {notation.name}; {COPY_AGAIN}")


def _failure_marker(row: Line, tokens: list[str]) -> str | None:
    first = tokens[0]
    if _FAILED_READ.fullmatch(first) and (row.digits or tokens[1:2] in ([first], [])):
        return first[:4]
    inside = _FAILED_READ.search(first) if len(first) >= _LONG_RUN and HEX_WORD.match(first) else None
    return inside[0][:4] if inside else None


def _cells_go_on(row: Line, tokens: list[str]) -> bool:
    numbers = [token for token in tokens if HEX_WORD.fullmatch(token) and (len(token) == 2 or not token.isalpha())]
    if len(numbers) < 3 or 4 * len(numbers) < 3 * len(tokens):
        return False
    return bool(row.digits) or (len(numbers) >= 7 and abs(len(tokens[0]) - len(numbers[-1])) <= 1)


def _is_broken_run(token: str) -> bool:
    strangers = len(re.sub("[0-9a-fA-F]", "", token))
    return len(token) >= _LONG_RUN and 0 < 4 * strangers <= len(token)
