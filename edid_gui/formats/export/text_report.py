"""An EDID as text for a terminal, a mail or a bug report."""

import textwrap
from collections.abc import Iterator, Sequence

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Finding, count_findings
from edid_gui.edid.model import Field, Node
from edid_gui.formats.export.hex import ROW_SIZE, reported_hex
from edid_gui.formats.export.overview import MODE_COLUMNS, headline_facts, is_quiet, mode_cells
from edid_gui.text import printable

_WIDTH = 100
_LABEL_WIDTH = 38
_MOST_CLEAR_FLAGS = 8


def text_report(edid: Edid, source: str, notes: Sequence[str] = ()) -> str:
    """Write the main facts, bytes, fields and modes. The findings come last, so that they stay on the screen."""
    lines = [edid.title, *_table(headline_facts(edid, source, notes))]
    offsets = range(len(edid.data))
    lines += ["", "Bytes"]
    lines += [f"  {at:04x}  {reported_hex(edid, offsets[at : at + ROW_SIZE])}" for at in offsets[::ROW_SIZE]]
    for block in edid.blocks:
        lines += ["", f"{block.label}: {block.text}" if block.text else block.label, *_tree(block)]
    if edid.modes:
        lines += ["", "Modes", *_table([MODE_COLUMNS, *map(mode_cells, edid.modes)])]
    lines += ["", f"Findings: {count_findings(edid.findings)}" if edid.findings else "No findings"]
    for finding in edid.findings:
        lines += _finding(finding)
    return "".join(f"{printable(line).rstrip()}\n" for line in lines)


def _tree(node: Node, depth: int = 1) -> Iterator[str]:
    for child in _worth_a_line(node):
        yield f"{'  ' * depth + child.label:{_LABEL_WIDTH}}  {child.text}"
        yield from _tree(child, depth + 1)


def _worth_a_line(node: Node) -> list[Node]:
    """A terminal cannot fold rows, so leave out what the parent's row has said, and long lists of clear flags."""
    children = [child for child in node.children if not is_quiet(child)]
    flags = [child for child in children if isinstance(child, Field) and isinstance(child.value, bool)]
    clear = {flag for flag in flags if flag.text == "no"}
    rest = [child for child in children if child not in clear]
    if len(children) <= 2 and [child.text for child in rest] in ([node.text], [f"{node.label}  {node.text}"]):
        return rest if rest[0].children else []
    # "32 kHz" is in "32, 44.1, 48 kHz".
    words = set(node.text.replace(",", " ").split())
    if words and flags == children and all(flag.text == "yes" and words >= set(flag.label.split()) for flag in rest):
        return []
    return rest if len(clear) > _MOST_CLEAR_FLAGS else children


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)) for row in rows]


def _finding(finding: Finding) -> list[str]:
    message = textwrap.wrap(printable(finding.message), _WIDTH, initial_indent="    ", subsequent_indent="    ")
    return [f"  {finding.severity} at 0x{finding.offset:02X} [{finding.rule}]", *message]
