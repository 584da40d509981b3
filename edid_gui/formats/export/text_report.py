"""An EDID as text for a terminal, a mail or a bug report."""

import textwrap
from collections.abc import Iterator, Sequence

from edid_gui.edid.decoder import Edid
from edid_gui.edid.findings import Finding, tally
from edid_gui.edid.model import Node
from edid_gui.formats.export.hex import ROW_SIZE, hex_rows
from edid_gui.formats.export.overview import MODE_COLUMNS, headline_facts, is_quiet, mode_cells
from edid_gui.text import printable

_WIDTH = 100
_WIDEST_LABEL = 40


def text_report(edid: Edid, source: str) -> str:
    """A short head, the bytes, the tree, the modes and, last so that they stay on the screen, the findings."""
    lines = [edid.title, *_table(headline_facts(edid, source))]
    lines += ["", "Bytes", *(f"  {n * ROW_SIZE:04x}  {row}" for n, row in enumerate(hex_rows(edid.data)))]
    for block in edid.blocks:
        lines += ["", f"{block.label}: {block.text}" if block.text else block.label, *_tree(block.children, 1)]
    if edid.modes:
        lines += ["", "Modes", *_table([MODE_COLUMNS, *map(mode_cells, edid.modes)])]
    lines += ["", f"Findings: {tally(edid.findings)}" if edid.findings else "No findings"]
    for finding in edid.findings:
        lines += _finding(finding)
    return "".join(f"{printable(line).rstrip()}\n" for line in lines)


def _tree(nodes: Sequence[Node], depth: int) -> Iterator[str]:
    shown = [node for node in nodes if not is_quiet(node)]
    width = min(max((len(node.label) for node in shown), default=0), _WIDEST_LABEL)
    for node in shown:
        yield f"{'  ' * depth}{node.label:{width}}  {node.text}"
        yield from _tree(node.children, depth + 1)


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)) for row in rows]


def _finding(finding: Finding) -> list[str]:
    message = textwrap.wrap(printable(finding.message), _WIDTH, initial_indent="    ", subsequent_indent="    ")
    return [f"  {finding.severity} at 0x{finding.offset:02X} [{finding.rule}]", *message]
