"""A log prints the same EDID at every hotplug. Comparing a dump's rows with an earlier one's is far quicker than
reading them."""

from dataclasses import replace

from edid_gui.formats.readers.dump import Dump
from edid_gui.formats.readers.dumps.rows import rest_of_line
from edid_gui.formats.readers.raw import declared_size

_KEY_LENGTH = 128
_LEAST_ROW_BYTES = 8


class Repeats:
    def __init__(self, text: str) -> None:
        self._text = text
        self._known: dict[str, tuple[Dump, list[tuple[int, str]]]] = {}

    def remember(self, dump: Dump) -> None:
        """Keep the dump if it is exactly one EDID, in rows too wide to match by chance."""
        if dump.fault or len(dump.data) != declared_size(dump.data):
            return
        if not 0 < len(dump.rows) <= len(dump.data) // _LEAST_ROW_BYTES or dump.rows[0][0] != dump.start:
            return
        ends = (dump.start, *(end for _, end in dump.rows))
        rows = [
            (self._text.count("\n", previous_end, start), self._text[start:end])
            for (start, end), previous_end in zip(dump.rows, ends, strict=False)
        ]
        self._known[self._key(dump.start)] = dump, rows

    def at(self, start: int) -> Dump | None:
        """Find the known dump whose rows stand here again, the same number of lines apart."""
        if not (known := self._known.get(self._key(start))):
            return None
        text, (dump, rows) = self._text, known
        end, reach = start, 2 * (dump.end - dump.start)
        for line_breaks, cells in rows:
            found = text.find(cells, end, start + reach)
            if found < 0 or text.count("\n", end, found) != line_breaks:
                return None
            end = found + len(cells)
        return replace(dump, start=start, end=end)

    def _key(self, start: int) -> str:
        return rest_of_line(self._text, start)[:_KEY_LENGTH]
