"""The table of many displays, which the window shows for a folder and `decode --csv` prints."""

import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from edid_gui.analysis.capabilities import picture
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity, count_findings
from edid_gui.edid.model import Mode
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.spreadsheet import BYTE_ORDER_MARK, csv_line
from edid_gui.text import listing, plural, printable


class TableCell(NamedTuple):
    text: str = ""
    rank: tuple[float, ...] = ()  # orders a column by amount; cells of equal rank are ordered by their texts


class ListedEdid(NamedTuple):
    place: str
    found: Found
    edid: Edid


class DisplayColumn(NamedTuple):
    key: str
    title: str
    cell_of: Callable[[ListedEdid], TableCell]


Cells = dict[str, TableCell]
"""One row, by the keys of its columns."""


def _file(listed: ListedEdid) -> TableCell:
    return TableCell(f"{listed.place} ({listed.found.name})" if listed.found.name else listed.place)


def _identity(listed: ListedEdid, key: str) -> TableCell:
    facts = {each.key: each for each in picture.identity(listed.edid.display)}
    if not (fact := facts.get(key)):
        return TableCell()
    is_masked = fact.node and any(offset in listed.found.unknown for offset, _ in fact.node.bits)
    return TableCell("masked" if is_masked else fact.text)


def _made(listed: ListedEdid) -> TableCell:
    return TableCell(_identity(listed, "date").text, (listed.edid.summary.year or 0,))


def _mode(mode: Mode | None) -> TableCell:
    if not mode:
        return TableCell()
    text = f"{mode}, 4:2:0 only" if mode.ycbcr420_only else str(mode)
    return TableCell(text, (mode.width * mode.height, mode.refresh_hz or 0))


def _hdr(listed: ListedEdid) -> TableCell:
    formats = listed.edid.display.hdr.formats
    return TableCell(listing(formats, ""), (len(formats),))


def _vrr(listed: ListedEdid) -> TableCell:
    display = listed.edid.display
    text = "; ".join(f"{each.kind} {each}" for each in display.vrr_ranges)
    return TableCell(text, (display.vrr.high or 0,) if display.vrr else ())


def _audio(listed: ListedEdid) -> TableCell:
    audio = listed.edid.display.audio
    if not audio.channels:
        return TableCell()
    return TableCell(f"{plural(audio.channels, 'channel')}: {listing(audio.formats, 'basic audio')}", (audio.channels,))


def _link(listed: ListedEdid) -> TableCell:
    link = listed.edid.display.link
    if not link.node:  # a fragment need not say
        return TableCell()
    tmds, frl = link.max_tmds_mhz or 0, link.frl.gbps if link.frl else 0
    kind = "digital" if link.interface is Interface.DIGITAL else link.interface
    rates = f"TMDS {tmds} MHz" if tmds else "", f"FRL {frl} Gbit/s" if frl else "", "DSC" if link.dsc else ""
    return TableCell(listing([kind, *rates]), (frl, tmds))


def _findings(listed: ListedEdid) -> TableCell:
    """The rank is the number of findings of each severity, the gravest first."""
    findings = listed.edid.findings
    counts = tuple(sum(finding.severity is severity for finding in findings) for severity in Severity)
    return TableCell(count_findings(findings), counts)


FILE = DisplayColumn("file", "File", _file)
FINDINGS = DisplayColumn("findings", "Findings", _findings)
COLUMNS = (
    FILE,
    DisplayColumn("vendor", "Vendor", lambda listed: _identity(listed, "manufacturer")),
    DisplayColumn("name", "Name", lambda listed: TableCell(listed.edid.title)),
    DisplayColumn("product", "Product code", lambda listed: _identity(listed, "product_code")),
    DisplayColumn("serial", "Serial", lambda listed: _identity(listed, "serial")),
    DisplayColumn("made", "Made", _made),
    DisplayColumn("preferred", "Preferred mode", lambda listed: _mode(listed.edid.display.preferred_mode)),
    DisplayColumn("best", "Best mode", lambda listed: _mode(listed.edid.display.best_mode)),
    DisplayColumn("hdr", "HDR", _hdr),
    DisplayColumn("vrr", "VRR", _vrr),
    DisplayColumn("audio", "Audio", _audio),
    DisplayColumn("link", "Link", _link),
    FINDINGS,
)
COLUMN_KEYS = tuple(column.key for column in COLUMNS)
_BY_KEY = {column.key: column for column in COLUMNS}
_BY_NAME = _BY_KEY | {column.title.casefold(): column for column in COLUMNS}


def parse_columns(typed: str) -> tuple[str, ...]:
    """Turn a list such as "name,Best mode,HDR" into the keys of those columns."""
    keys = []
    for name in map(str.strip, unicodedata.normalize("NFKC", typed).split(",")):
        if not (column := _BY_NAME.get(name.casefold().replace("-", " ").replace("_", " "))):
            raise EdidError(f"there is no column {name!r}; choose from {listing(COLUMN_KEYS)}")
        keys.append(column.key)
    return tuple(dict.fromkeys(keys))


def place_below(folder: str | None, source: str) -> str:
    """Name a file by its path below the folder that is being listed, if there is one."""
    path = Path(source)
    return str(path.relative_to(folder)) if folder and Path(folder) in path.parents else source


def cells_of(place: str, found: Found, keys: Sequence[str] = COLUMN_KEYS) -> Cells:
    listed = ListedEdid(place, found, found.decode())
    cells = {key: _BY_KEY[key].cell_of(listed) for key in keys}
    return {key: TableCell(printable(cell.text), cell.rank) for key, cell in cells.items()}


def unread_cells(place: str, reason: str) -> Cells:
    """Make the row of a file that could not be read, so that an audit does not silently miss a display."""
    as_one_error = TableCell(printable(f"not read: {reason}"), (1, 0, 0))
    return dict.fromkeys(COLUMN_KEYS, TableCell()) | {FILE.key: TableCell(printable(place)), FINDINGS.key: as_one_error}


class CsvTable(NamedTuple):
    """Writes the chosen columns as CSV. Store the text as UTF-8, and leave its line ends as they are."""

    keys: Sequence[str] = COLUMN_KEYS
    separator: str = ","

    @property
    def header(self) -> str:
        return BYTE_ORDER_MARK + csv_line((_BY_KEY[key].title for key in self.keys), self.separator)

    def row(self, cells: Cells) -> str:
        return csv_line((cells[key].text for key in self.keys), self.separator)
