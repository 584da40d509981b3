"""Writes a comparison as text and as the record of `diff --json`."""

from collections.abc import Iterator
from itertools import groupby

from edid_gui.analysis.diff import Change, Comparison
from edid_gui.analysis.diff.rows import SIGNS
from edid_gui.formats.record import SCHEMA, Record
from edid_gui.text import printable


def comparison_record(comparison: Comparison) -> Record:
    return {
        "schema": SCHEMA,
        "changes": [_change_record(change) for change in comparison.changes],
        "effects": [
            {"direction": str(effect.direction), "area": str(effect.area), "text": effect.text}
            for effect in comparison.effects
        ],
        "ignored": comparison.ignored,
        "caveats": comparison.caveats,
        "fragment": comparison.fragment_note,
        "tail": comparison.tail_note,
    }


def comparison_text(comparison: Comparison, sources: tuple[str, str]) -> str:
    return "".join(f"{printable(line)}\n" for line in _lines(comparison, sources))


def _change_record(change: Change) -> Record:
    record: Record = {"kind": str(change.kind), "label": change.label, "block": change.block}
    for side, text, node in zip("ab", change.texts, change.row.subjects, strict=True):
        record |= {side: text, f"{side}_id": node.id if node else None, f"{side}_offset": node.offset if node else None}
    return record


def _lines(comparison: Comparison, sources: tuple[str, str]) -> Iterator[str]:
    for side, edid, source in zip("AB", (comparison.a, comparison.b), sources, strict=True):
        yield f"{side}: {source} ({edid.title})"
    yield from filter(None, (comparison.fragment_note, *comparison.caveats))
    for direction, effects in groupby(comparison.effects, key=lambda effect: effect.direction):
        yield from ("", f"{direction.title()} in B")
        for area, within in groupby(effects, key=lambda effect: effect.area):
            yield from (f"  {'' if place else area:18}{effect.text}" for place, effect in enumerate(within))
    for block, changes in groupby(comparison.changes, key=lambda change: change.block):
        yield from ("", block)
        yield from (f"  {SIGNS[change.kind]} {change.kind:8}{change}" for change in changes)
    yield from ("", f"{comparison.verdict}.")
    if note := comparison.tail_note:
        yield note
