"""Writes a comparison as one HTML page."""

from collections.abc import Iterator
from itertools import groupby

from edid_gui.analysis.diff import Change, Comparison, Mark, Trend
from edid_gui.analysis.diff.rows import SIGNS
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.headline import highlights
from edid_gui.edid.model import Group
from edid_gui.formats.export.hex import ROW_SIZE, reported_hex
from edid_gui.formats.export.page import Markup, join, page, section, table, tag
from edid_gui.formats.export.serials import without_serials

_HIDDEN_NOTE = "Serial numbers are blanked on both sides, and the sources are not named."
_STYLE = """\
main { max-width: 72rem; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); gap: 1rem 2rem; }
.sides { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem 2rem; }
p, ul { margin: 0; overflow-wrap: anywhere; }
ul { padding-left: 1.1rem; }
.verdict { margin-top: .75rem; font-weight: 600; }
h3.gained { color: var(--good); }
table { table-layout: fixed; margin-bottom: 1rem; }
th:first-child { width: 7.5rem; }
td { overflow-wrap: anywhere; }
pre { line-height: 1.7; }
span.changed, span.added, span.removed, span.moved { padding: .1rem 0; font-weight: 600; white-space: pre; }
td span.changed, td span.added, td span.removed, td span.moved { padding: .1rem .4rem; border-radius: 4px; }
span.changed { background: var(--tint-2); } span.added { background: var(--tint-1); }
span.moved { background: var(--tint-0); }
span.removed { background: var(--tint-3); }
pre .added { text-decoration: underline; } pre .removed { text-decoration: line-through; }
pre .moved { font-style: italic; } pre .follows, pre .ignored { text-decoration: underline dotted; }
"""


def comparison_html(comparison: Comparison, sources: tuple[str, str], *, hide_serials: bool = False) -> str:
    """With `hide_serials` the sources are left out too: files are often named after a serial number."""
    a, b = comparison.a, comparison.b
    notes = [
        comparison.fragment_note,
        *comparison.caveats,
        _HIDDEN_NOTE if hide_serials else None,
        comparison.tail_note,
    ]
    if hide_serials:
        a, b, sources = without_serials(a), without_serials(b), ("", "")
        comparison = Comparison(a, b, ignore_identity=comparison.ignores_identity)
    sides = tag("div", *map(_side, "AB", (a, b), sources), class_="sides")
    verdict = tag("p", f"{comparison.verdict}.", class_="verdict")
    parts = [tag("section", sides, verdict, *(tag("p", note, class_="faint") for note in notes if note))]
    if comparison.effects:
        parts.append(section("From A to B", tag("div", *_effects(comparison), class_="columns")))
    if comparison.changes:
        parts.append(section("Differences", *_changes(comparison)))
    parts.append(section("Bytes", tag("div", *_bytes(comparison), class_="sides scroll")))
    title = f"Two EDIDs of {a.title}" if a.title == b.title else f"{a.title} compared with {b.title}"
    return page(title, *parts, style=_STYLE)


def _side(letter: str, edid: Edid, source: str) -> Markup:
    headline = " · ".join([edid.title, *highlights(edid)])
    return tag("div", tag("h3", letter), tag("p", headline), tag("p", source, class_="faint"))


def _effects(comparison: Comparison) -> Iterator[Markup]:
    for direction in Trend:
        if items := [tag("li", effect.text) for effect in comparison.effects if effect.direction is direction]:
            yield tag("div", tag("h3", direction.title(), class_=direction), tag("ul", join(items, "\n")))


def _changes(comparison: Comparison) -> Iterator[Markup]:
    for block, changes in groupby(comparison.changes, key=lambda change: change.block):
        yield tag("h3", block)
        yield table(("Difference", "What", "A", "B"), map(_cells, changes))


def _cells(change: Change) -> tuple[str, ...]:
    kind = tag("span", f"{SIGNS[change.kind]} {change.kind}", class_=change.kind)
    return kind, change.label, *(text or "" for text in change.texts)


def _bytes(comparison: Comparison) -> Iterator[Markup]:
    """Show the bytes of each block beside those of its counterpart."""
    marks = comparison.byte_marks(0), comparison.byte_marks(1)
    for row in comparison.rows:
        if row.b or row.mark is not Mark.MOVED:
            for letter, block, own in zip("AB", row.sides, marks, strict=True):
                yield _block_bytes(letter, block, own) if isinstance(block, Group) else tag("div")


def _block_bytes(letter: str, block: Group, marks: dict[int, Mark]) -> Markup:
    rows = []
    for start in range(block.start, block.end, ROW_SIZE):
        cells: list[str] = [tag("span", f"{start:04x} ", class_="faint")]
        for mark, run in groupby(range(start, min(start + ROW_SIZE, block.end)), marks.get):
            digits = reported_hex(block.tree, run)
            cells.append(tag("span", digits, class_=mark, title=mark) if mark else digits)
        rows.append(join(cells, " "))
    return tag("div", tag("h3", f"{letter}: {block.label}"), tag("pre", join(rows, "\n")))
