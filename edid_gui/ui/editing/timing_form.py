"""The form in which a detailed timing is edited, figure by figure."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QWidget

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Group
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.editing.structure.adding import replace_timing
from edid_gui.editing.timings.encoding import stored_timing
from edid_gui.errors import EdidError
from edid_gui.text import decimal, sentence
from edid_gui.ui.document import Document
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.typed import amount, whole
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.text_fields import TextField

_DISCARD = "Discard the Edit"
_COLUMNS = {"Active": "active", "Front": "front porch", "Sync": "sync", "Back": "back porch"}
_AXES = {"Horizontal": ("width", "h_front", "h_sync", "h_back"), "Vertical": ("height", "v_front", "v_sync", "v_back")}


class TimingForm(QWidget):
    previewed = Signal(object)
    """The timing as it would be stored; or as typed, if it cannot be."""
    closed = Signal(str)
    """With the id of the row that was changed, or an empty one."""

    def __init__(self, document: Document, group: Group, notice: Notice) -> None:
        super().__init__()
        timing = stored_timing(group)
        assert timing is not None
        self._document, self._start = document, timing
        self.node_id, self.data = group.id, group.data
        self._edit: Edit | None = None
        self.is_applied = False
        self._holds_rate = False  # whichever of the rate and the clock was typed last stays, and the other follows
        self.figures: dict[str, QLineEdit] = {}
        self.positive = [QCheckBox() for _ in _AXES]
        self.clock = HintedEdit(decimal(timing.pixel_clock_hz / 1e6), "MHz")
        self.rate = HintedEdit(decimal(timing.refresh or 0, 3), "Hz")
        self.interlaced = QCheckBox("Interlaced")
        self.interlaced.setChecked(timing.interlaced)
        self.notice = notice
        self.apply_button = button("Apply", self._apply)
        for line, name in ((self.clock, "Pixel clock"), (self.rate, "Refresh rate")):
            line.setAccessibleName(name)
            line.textEdited.connect(lambda _, line=line: self._hold(line))
        rates = row(plain.label("Clock", faint=True), self.clock, plain.label("Rate", faint=True), self.rate)
        buttons = row(self.interlaced, None, self.apply_button, button("Cancel", lambda: self.closed.emit("")))
        self.setLayout(column(self._grid(timing), rates, buttons, None, margin=4, spacing=4))
        for box in (*self.positive, self.interlaced):
            box.toggled.connect(self.recalculate)
        self.setFocusProxy(self.figures["width"])
        self._first_entries = self._entries()

    @property
    def has_changes(self) -> bool:
        return self._entries() != self._first_entries

    def finish(self) -> bool:
        """Apply what was typed, and ask first where Enter would not. False means that the user cancelled."""
        if not self.has_changes:
            return True
        self.recalculate()
        answer: str | None = "Apply"
        if not self._edit:
            answer = plain.ask(
                self, "The timing that you are editing cannot be stored.", self.notice.text, _DISCARD, cautious=True
            )
        elif self._edit.notes:
            answer = plain.ask(self, "Apply the timing that you are editing?", self.notice.text, "Apply", _DISCARD)
        if answer == "Apply":
            self._apply()
        elif answer == _DISCARD:
            self.closed.emit("")
        return answer is not None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self._edit and not self._edit.notes:  # a slip of the finger must not rearrange the EDID
                self._apply()
        elif event.key() == Qt.Key.Key_Escape:
            self.closed.emit("")
        else:
            super().keyPressEvent(event)

    def recalculate(self) -> None:
        self._edit, typed, stored, action, remarks = None, None, None, "Apply", []
        try:
            typed = self._typed_timing()
            self._edit = self._make_edit(typed)
            action = "Move to DisplayID" if self._edit.notes else action
        except NoRoomError as full:
            self._edit, action = full.with_extension, "Move to a New Extension"
        except EdidError as error:
            remarks = [sentence(str(error))]
        if self._edit:
            after = decode(self._edit.dump)
            group = after.node(self._edit.node_id)
            stored = stored_timing(group) if isinstance(group, Group) else None
            remarks = [*self._edit.notes] or new_faults(self._document.edid, after)
        self.notice.say(Severity.WARNING, " ".join(remarks))
        self.apply_button.setText(action)
        self.apply_button.setEnabled(self._edit is not None)
        if shown := stored or typed:
            self._follow(shown)
            self.previewed.emit(shown)

    def _grid(self, timing: Timing) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for across, title in enumerate((*_COLUMNS, "Positive"), 1):
            grid.addWidget(plain.label(title, faint=True), 0, across)
        polarities = timing.h_positive, timing.v_positive
        for down, ((axis, keys), box, positive) in enumerate(
            zip(_AXES.items(), self.positive, polarities, strict=True), 1
        ):
            grid.addWidget(plain.label(axis[0], faint=True), down, 0)
            for across, (key, part) in enumerate(zip(keys, _COLUMNS.values(), strict=True), 1):
                self.figures[key] = line = TextField(str(getattr(timing, key)))
                line.setAccessibleName(f"{axis} {part}")
                line.textEdited.connect(self.recalculate)
                grid.addWidget(line, down, across)
            box.setAccessibleName(f"{axis} sync is positive")
            box.setChecked(bool(positive))
            box.setEnabled(positive is not None)
            grid.addWidget(box, down, len(_COLUMNS) + 1)
        return grid

    def _entries(self) -> list[str | bool]:
        """List what the user has entered. Of the rate and the clock, the one that only follows is left out."""
        lines = [*self.figures.values(), self.rate if self._holds_rate else self.clock]
        return [*(line.text() for line in lines), *(box.isChecked() for box in (*self.positive, self.interlaced))]

    def _hold(self, line: QLineEdit) -> None:
        self._holds_rate = line is self.rate
        self.recalculate()

    def _follow(self, timing: Timing) -> None:
        if self._holds_rate:
            self.clock.setText(decimal(timing.pixel_clock_hz / 1e6))
        else:
            self.rate.setText(decimal(timing.refresh or 0, 3))

    def _typed_timing(self) -> Timing:
        figures = {key: whole(line.accessibleName(), line.text()) for key, line in self.figures.items()}
        h_positive, v_positive = (box.isChecked() if box.isEnabled() else None for box in self.positive)
        timing = self._start._replace(
            interlaced=self.interlaced.isChecked(), h_positive=h_positive, v_positive=v_positive
        )
        timing = Timing._make((timing._asdict() | figures).values())
        if self._holds_rate:
            clock = amount("Rate", self.rate.text()) * timing.h_total * timing.v_total / (1 + timing.interlaced)
        else:
            clock = amount("Clock", self.clock.text()) * 1_000_000
        return timing._replace(pixel_clock_hz=round(clock))

    def _make_edit(self, timing: Timing) -> Edit:
        edid = self._document.edid
        group = edid.node(self.node_id)
        assert isinstance(group, Group), "the panel closes this form when its row goes"
        return replace_timing(edid, group, timing, mend_checksums=self._document.settings.keep_checksums)

    def _apply(self) -> None:
        if edit := self._edit:
            self.is_applied = True
            self._document.apply(edit.dump, edit.description)
            self.closed.emit(edit.node_id)
