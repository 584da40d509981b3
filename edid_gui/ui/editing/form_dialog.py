"""The frame of every form: inputs on the left, a live preview on the right, and Enter to confirm."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QDialog, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.editing.inputs import Form
from edid_gui.ui.widgets.layouts import Item, button, column, fit_screen, row, tab_stops
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.scrolling import scrolling

_PAUSE_MS = 150
_USUAL_SIZE, _SIZE_WITHOUT_INPUTS = QSize(900, 480), QSize(620, 480)


class FormDialog(QDialog):
    """A subclass works out its result in `preview`, and uses it in `finish`."""

    def __init__(self, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.notice = Notice()
        self.confirm_button, self._cancel_button = button(verb, self._confirm), button("Cancel", self.reject)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.refresh)

    def preview(self) -> bool:
        """Show the result, and tell whether it can be confirmed. Raise `EdidError` to refuse it."""
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError

    def lay_out(self, form: Form, preview: QWidget, *beside_buttons: Item) -> None:
        if has_inputs := bool(tab_stops(form)):
            inputs = scrolling("Inputs", form)
            inputs.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            panes = row((inputs, 4), (preview, 5), spacing=14)
        else:
            panes = column(form, (preview, 1), spacing=10)
        buttons = row(*beside_buttons, None, self.confirm_button, self._cancel_button)
        self.setLayout(column((panes, 1), self.notice, buttons, margin=12, spacing=8))
        self.confirm_button.setDefault(True)  # only once it lies in the dialog
        fit_screen(self, _USUAL_SIZE if has_inputs else _SIZE_WITHOUT_INPUTS)
        form.changed.connect(self._wait_for_pause)
        self.refresh()
        next(iter(tab_stops(form)), self.confirm_button).setFocus(Qt.FocusReason.TabFocusReason)

    def refresh(self) -> None:
        self._pause.stop()
        self.notice.say(Severity.NOTE, "")
        try:
            is_ready = self.preview()
        except EdidError as error:
            is_ready = False
            self.notice.say(Severity.WARNING, sentence(str(error)))
        self.confirm_button.setEnabled(is_ready)

    def has_news(self) -> bool:
        """Tell whether the preview holds something that must be read before the form is confirmed."""
        return False

    def _wait_for_pause(self) -> None:
        self._pause.start()
        self.confirm_button.setEnabled(True)  # or an Enter straight after the last key would be lost

    def _confirm(self) -> None:
        if self._pause.isActive():
            self.refresh()
            if self.has_news() or not self.confirm_button.isEnabled():
                return
        self.accept()
        self.finish()
