"""The dialog that tests a bus or port by reading it many times."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QComboBox, QDialog, QPlainTextEdit, QProgressBar, QSpinBox, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.sources.failures import ConsentNeeded
from edid_gui.sources.link.reading import DEFAULT_READS, READS, read_repeatedly
from edid_gui.sources.link.report import LinkReport, Reading
from edid_gui.text import printable, sentence
from edid_gui.ui import symbols, theme
from edid_gui.ui.background import Task
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.text_fields import let_type

_ABOUT = "Reads the EDID many times without retries, to show whether a cable, adapter or switch damages it."
_BYTES_SHOWN = 256
_PORT_CLOSES_WITHIN_S = 0.5


class LinkDialog(QDialog):
    logged = Signal(str, object)
    choice_wanted = Signal()
    """The user wants the form for a device's settings. Answer with `set_source`."""

    def __init__(self, parent: QWidget, offered: Mapping[str, str]) -> None:
        """`offered` maps each source in the list to the name of its port and display."""
        super().__init__(parent)
        self._task: Task[None] | None = None
        self._readings: list[Reading] = []
        self._tested = ""
        self.setWindowTitle("Test a Link")
        self.source = QComboBox()
        let_type(self.source)
        self.source.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.name = plain.ElidedLabel()
        self.source.currentTextChanged.connect(lambda source: self.name.setText(printable(offered.get(source, ""))))
        self.source.addItems(list(offered))
        self.reads = QSpinBox(minimum=READS.minimum, maximum=READS.maximum, value=DEFAULT_READS)
        self.banners = Banners()
        self.bar = QProgressBar(format="%v of %m")
        self.verdict = plain.message()
        self.verdict.setFont(theme.scaled_font(self.font(), bold=True))
        self._verdict_icon = plain.label()
        self.details = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.details.setPlaceholderText("Failed reads, the bytes that varied and what that suggests will appear here.")
        self._choose_button = button("C&hoose…", self.choice_wanted.emit)
        self.copy_button = button("&Copy Result", self._copy)
        self.start_button = button("&Start", lambda: self._stop() if self.running else self.start())
        self.start_button.setDefault(True)
        self._lay_out()
        self._show_running()

    @property
    def running(self) -> bool:
        return self._task is not None

    def set_source(self, source: str) -> None:
        self.source.setEditText(source)

    def start(self) -> None:
        self.banners.dismiss("refusal")
        source, reads = self.source.currentText().strip(), self.reads.value()
        if not source:
            self.banners.post("refusal", Severity.ERROR, "Choose a bus or port to test.")
            return

        def work(task: Task[None]) -> None:
            for reading in read_repeatedly(source, reads, task.job):
                task.report(reading)

        self._tested, self._readings, self._task = source, [], Task(work)
        self._task.reported.connect(self._add)
        self._task.logged.connect(lambda entry: self.logged.emit(source, entry))
        self._task.succeeded.connect(self._stop)
        self._task.failed.connect(self._refuse)
        self._task.start()
        self.bar.setRange(0, reads)
        self.bar.setValue(0)
        self._clear_result()
        self._show_running()

    def done(self, result: int) -> None:
        self._end_task()
        super().done(result)

    def _lay_out(self) -> None:
        self.source.setAccessibleName("Bus or port")
        self.reads.setAccessibleName("Reads")
        self.bar.setAccessibleName("Reads done")
        self.details.setAccessibleName("Result")
        source_label, reads_label = plain.label("&Bus or port"), plain.label("&Reads")
        source_label.setBuddy(self.source)
        reads_label.setBuddy(self.reads)
        self.setLayout(
            column(
                plain.message(_ABOUT),
                row(source_label, (self.source, 3), self._choose_button, (self.name, 2), reads_label, self.reads),
                self.banners,
                self.bar,
                row(self._verdict_icon, (self.verdict, 1)),
                (self.details, 1),
                row(self.copy_button, None, self.start_button, button("Close", self.reject)),
                margin=10,
                spacing=8,
            )
        )
        self.resize(680, 400)

    def _add(self, reading: Reading) -> None:
        self._readings.append(reading)
        self.bar.setValue(len(self._readings))

    def _stop(self) -> None:
        """End the test, and report on the reads that were made."""
        self._end_task()
        report = LinkReport(self._tested, self.bar.maximum(), self._readings)
        if report.reads:
            self._verdict_icon.setPixmap(
                (symbols.tick_icon() if report.passed else symbols.severity_icon(Severity.ERROR)).pixmap(18)
            )
        self.verdict.setText(report.summary)
        paragraphs = [*map(printable, report.suggestions), "\n".join(map(printable, report.evidence(_BYTES_SHOWN)))]
        self.details.setPlainText("\n\n".join(filter(None, paragraphs)))
        self._show_running()

    def _refuse(self, error: EdidError) -> None:
        self._end_task()
        self._show_running()
        if not isinstance(error, ConsentNeeded):
            self.banners.post("refusal", Severity.ERROR, sentence(f"cannot test {self._tested}: {error}"))
        elif plain.ask(self, f"Read {self._tested}?", error.question, "Read It", cautious=True):
            self.set_source(error.source)
            self.start()

    def _end_task(self) -> None:
        if task := self._task:
            self._task = None
            task.cancel()
            task.wait(_PORT_CLOSES_WITHIN_S)  # so that the next test finds the port free

    def _clear_result(self) -> None:
        self._verdict_icon.clear()
        self.verdict.clear()
        self.details.clear()

    def _show_running(self) -> None:
        self.start_button.setText("&Stop" if self.running else "&Start")
        self.bar.setVisible(self.running)
        for widget in (self.source, self._choose_button, self.reads):
            widget.setEnabled(not self.running)
        for label in (self.verdict, self._verdict_icon):
            label.setVisible(bool(self.verdict.text()))
        self.copy_button.setEnabled(bool(self.verdict.text()))

    def _copy(self) -> None:
        QApplication.clipboard().setText(f"{self._tested}: {self.verdict.text()}\n\n{self.details.toPlainText()}\n")
