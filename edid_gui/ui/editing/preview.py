"""What an edit would change, before it is made."""

from itertools import groupby

from PySide6.QtWidgets import QHeaderView, QWidget

from edid_gui.analysis.diff import Change, Comparison
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Severity
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.perform import Edit
from edid_gui.text import first_few, printable
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.table import Column, Table

_MOST_EFFECTS = 10
_COLUMNS: list[Column[Change]] = [
    Column("Change", lambda change: change.kind, 8),
    Column("What", lambda change: printable(change.label)),
    Column("Before", lambda change: printable(change.texts[0] or ""), 20),
    Column("After", lambda change: printable(change.texts[1] or ""), 20),
]


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.effects = plain.label(wrap=True, selectable=True)
        self.table = Table("Changes", _COLUMNS)
        self.table.setWordWrap(True)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.notice = Notice()
        self.setLayout(column(self.effects, (self.table, 1), self.notice))

    def show_edit(self, before: Edid, edit: Edit, *remarks: str) -> None:
        after = decode(edit.dump)
        comparison = Comparison(before, after)
        lines = [
            f"{direction.capitalize()}: {first_few([printable(each.text) for each in effects], _MOST_EFFECTS, ' · ')}"
            for direction, effects in groupby(comparison.effects, key=lambda effect: effect.direction)
        ]
        self._show(
            comparison.changes, lines if comparison.changes else ["Nothing changes: the EDID already says this."]
        )
        faults = new_faults(before, after)
        self.notice.say(Severity.WARNING if faults else Severity.NOTE, " ".join((*remarks, *edit.notes, *faults)))

    def show_refusal(self, reason: str) -> None:
        self._show([], [])
        self.notice.say(Severity.WARNING, reason)

    def _show(self, changes: list[Change], lines: list[str]) -> None:
        self.table.set_items(changes)
        self.effects.setText("\n".join(lines))
        self.effects.setVisible(bool(lines))
