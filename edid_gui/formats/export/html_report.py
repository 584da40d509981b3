"""An EDID as one HTML page."""

from collections.abc import Sequence
from itertools import groupby

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.edid.model import Group, Node
from edid_gui.formats.export.hex import ROW_SIZE, reported_hex
from edid_gui.formats.export.overview import MODE_COLUMNS, headline_facts, is_quiet, mode_cells
from edid_gui.formats.export.page import Markup, join, page, section, table, tag

_SHAPES = {Severity.ERROR: "✖", Severity.WARNING: "▲", Severity.NOTE: "●"}
_TINTS = 4
_STYLE = """\
.facts { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: .75rem 1.5rem; margin: 0; }
dt { color: var(--faint); font-size: .8rem; }
dd { margin: 0; font-weight: 600; overflow-wrap: anywhere; }
.error, .warning, .note { font-weight: 600; white-space: nowrap; }
.error { color: var(--error); } .warning { color: var(--warning); } .note { color: var(--note); }
td code { white-space: nowrap; }
.row { display: flex; gap: 1rem; padding: .1rem .3rem .1rem 1.2rem; border-radius: 4px; }
.row:hover { background: var(--page); }
.row:target { background: var(--tint-2); }
.label { flex: 0 1 calc(22rem - var(--indent, 0rem)); }
.text { flex: 1 1 12rem; overflow-wrap: anywhere; }
summary { position: relative; cursor: pointer; }
summary .label { font-weight: 600; }
summary::-webkit-details-marker { display: none; }
summary::before { content: "▸"; position: absolute; left: .2rem; color: var(--faint); }
details[open] > summary::before { content: "▾"; }
.inside { margin-left: 1rem; --indent: 1rem; }
.inside .inside { --indent: 2rem; } .inside .inside .inside { --indent: 3rem; }
.blocks { display: flex; flex-wrap: wrap; gap: 1rem 2rem; }
pre { line-height: 1.7; }
pre span { padding: .15rem 0; }
.t0 { background: var(--tint-0); } .t1 { background: var(--tint-1); }
.t2 { background: var(--tint-2); } .t3 { background: var(--tint-3); }
"""


def html_report(edid: Edid, source: str, notes: Sequence[str] = ()) -> str:
    facts = (tag("div", tag("dt", label), tag("dd", text)) for label, text in headline_facts(edid, source, notes))
    parts = [tag("section", tag("dl", *facts, class_="facts"))]
    if edid.findings:
        parts.append(section("Findings", table(("Severity", "Finding", "Rule", "Byte"), map(_finding, edid.findings))))
    if edid.modes:
        parts.append(section("Modes", table(MODE_COLUMNS, map(mode_cells, edid.modes))))
    parts.append(section("Fields", *map(_branch, edid.blocks)))
    parts.append(section("Bytes", tag("div", *map(_bytes, edid.blocks), class_="blocks scroll")))
    # The bytes once more, in one piece, so that the page itself can be opened as an EDID.
    parts.append(tag("div", reported_hex(edid, range(len(edid.data)), ""), hidden="hidden"))
    return page(edid.title, *parts, style=_STYLE)


def _finding(finding: Finding) -> tuple[str, ...]:
    severity = tag("span", f"{_SHAPES[finding.severity]} {finding.severity}", class_=finding.severity)
    place = tag("code", f"0x{finding.offset:02X}")
    if finding.node and not is_quiet(finding.node):
        place = tag("a", place, href=f"#{finding.node.id}")
    message = join([finding.problem, tag("span", finding.consequence, class_="faint")], " ")
    return severity, message, tag("code", finding.rule), place


def _branch(node: Node) -> Markup:
    cells = tag("span", node.label, class_="label"), tag("span", node.text, class_="text")
    children = [_branch(child) for child in node.children if not is_quiet(child)]
    row = tag("summary" if children else "div", *cells, class_="row", id=node.id, title=node.help)
    if not children:
        return row
    inside = tag("div", join(children, "\n"), class_="inside")
    return tag("details", row, inside, open="" if node.parent else "open")


def _bytes(block: Group) -> Markup:
    """Show a block's hex with a tint and a tooltip for each of its parts."""
    owners = {offset: (number, part) for number, part in enumerate(block.children) for offset, _ in part.bits}
    rows = []
    for start in range(block.start, block.end, ROW_SIZE):
        cells = [tag("span", f"{start:04x} ", class_="faint")]
        offsets = range(start, min(start + ROW_SIZE, block.end))
        for (number, part), run in groupby(offsets, owners.__getitem__):
            digits = reported_hex(block.tree, run)
            cells.append(tag("span", digits, class_=f"t{number % _TINTS}", title=part.label))
        rows.append(join(cells, " "))
    return tag("div", tag("h3", block.label), tag("pre", join(rows, "\n")))
