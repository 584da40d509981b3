"""Export and Copy As."""

from dataclasses import replace

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDialog,
    QFormLayout,
    QPlainTextEdit,
    QSpinBox,
    QWidget,
)

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, OPTION_TEXTS, Category, Format, Options, error_warning, options_for
from edid_gui.formats.export.hex import hex_text
from edid_gui.formats.export.options import INPUTS, USER_SLOTS
from edid_gui.formats.saving import write_atomic
from edid_gui.sources.connectors import SYSFS, connectors
from edid_gui.sources.origin import refuse_to_replace
from edid_gui.text import printable, sentence
from edid_gui.ui import theme
from edid_gui.ui.document import Document
from edid_gui.ui.saving import ask_for_path
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners, Step
from edid_gui.ui.widgets.layouts import button, column, fit_screen, row
from edid_gui.ui.widgets.text_fields import TextField, let_type
from edid_gui.ui.workspace import Workspace

_PREVIEW_CHARACTERS = 20_000
_LAST_FORMAT = "export/format"
_IN_USE = " (display attached)"


def copyable_formats() -> list[Format]:
    """List the formats for Copy As. Overrides are left to the dialog, which shows their steps."""
    return [form for form in FORMATS.values() if form.is_text and form.category is not Category.OVERRIDE]


def copy_as(workspace: Workspace, form: Format) -> None:
    if not (document := workspace.document):
        return
    warning = error_warning(document.edid, form)
    if warning and not plain.ask(workspace, "Copy an EDID with errors?", sentence(warning), "Copy"):
        return
    try:
        QApplication.clipboard().setText(form.text(document.edid, _options_of(document)))
    except EdidError as error:
        workspace.complain(f"Not copied: {error}.")
    else:
        workspace.status_changed.emit(f"Copied as {form.label}")


def _options_of(document: Document) -> Options:
    return options_for(document.capture.source, document.capture.found.name, document.capture.found)


class ExportDialog(QDialog):
    """Stays open after saving an override, so that its steps can be followed."""

    exported = Signal(str)
    findings_wanted = Signal()

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._edid, self._capture, self._settings = document.edid, document.capture, document.settings
        self._defaults = _options_of(document)
        self.setWindowTitle("Export")
        self.banners = Banners()
        self.formats = self._make_formats()
        self.hide_serials = QCheckBox()
        self.connector, self.instance = QComboBox(), TextField(self._defaults.instance)
        let_type(self.connector)
        self.connector.setCompleter(None)  # type: ignore[arg-type]  # it would turn a typed DP-1 into DP-10
        self._saved_as = ""
        self.slot = QSpinBox(minimum=USER_SLOTS[0], maximum=USER_SLOTS[-1])
        self.input = QSpinBox(minimum=INPUTS[0], maximum=INPUTS[-1])
        self.preview, self.steps = QPlainTextEdit(readOnly=True), QPlainTextEdit(readOnly=True)
        self.copy_button, self.save_button = button("&Copy", self._copy), button("&Save…", self._save)
        self._form = QFormLayout()
        self._lay_out()
        self.formats.currentIndexChanged.connect(self._change_format)
        for signal in (self.hide_serials.toggled, self.connector.editTextChanged, self.instance.textChanged):
            signal.connect(self._refresh)
        for spinner in (self.slot, self.input):
            spinner.valueChanged.connect(self._refresh)
        self._change_format()

    @property
    def form(self) -> Format:
        return FORMATS[self.formats.currentData()]

    def _options(self) -> Options:
        used = self.form.options
        return replace(
            self._defaults,
            hide_serials=self.hide_serials.isChecked() and "hide_serials" in used,
            connector=self.connector.currentText().removesuffix(_IN_USE).strip() if "connector" in used else "",
            instance=self.instance.text().strip() if "instance" in used else "",
            slot=self.slot.value(),
            input=self.input.value(),
            saved_as=self._saved_as,
        )

    def _make_formats(self) -> QComboBox:
        formats = QComboBox(maxVisibleItems=30)
        formats.setAccessibleName("Format")
        for category in Category:
            if formats.count():
                formats.insertSeparator(formats.count())
            for form in FORMATS.values():
                if form.category is category:
                    formats.addItem(
                        f"Override: {form.label}" if category is Category.OVERRIDE else form.label, form.key
                    )
        formats.setCurrentIndex(max(0, formats.findData(self._settings.text(_LAST_FORMAT, "bin"))))
        return formats

    def _lay_out(self) -> None:
        self._form.addRow("&Format", self.formats)
        for key, text in OPTION_TEXTS.items():
            editor: QWidget = getattr(self, key)
            editor.setToolTip(plain.tooltip(sentence(text.help)))
            if isinstance(line := editor.lineEdit() if isinstance(editor, QComboBox) else editor, TextField):
                line.setPlaceholderText(text.help)
            if isinstance(editor, QCheckBox):
                editor.setText(f"&{text.label}")
                self._form.addRow("", editor)
            else:
                editor.setAccessibleName(text.label)
                self._form.addRow(text.label, editor)
        self.preview.setFont(theme.fixed_font())
        self.preview.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.preview.setAccessibleName("Preview")
        self.steps.setAccessibleName("Steps to install, undo and verify")
        self.steps.setFont(theme.fixed_font())
        self.save_button.setDefault(True)
        buttons = row(None, self.copy_button, self.save_button, button("Close", self.reject))
        self._column = column(self._form, self.banners, (self.preview, 1), self.steps, buttons, margin=10)
        self.setLayout(self._column)
        fit_screen(self, QSize(920, 680))

    def _change_format(self) -> None:
        """Offer this computer's connectors to the kernel's override. Xorg has other names, so none is carried over."""
        self._saved_as = ""
        self._column.setStretchFactor(self.steps, 1 if self.form.is_text else 4)  # raw bytes need little preview
        self.connector.clear()
        if self.form.takes_kernel_names:
            self.connector.addItems([each.label + (_IN_USE if each.connected else "") for each in connectors(SYSFS)])
        self.connector.setCurrentIndex(-1)
        self.connector.setEditText(self.form.defaults(self._defaults).connector)
        self._refresh()

    def _refresh(self) -> None:
        form = self.form
        for key in OPTION_TEXTS:
            self._form.setRowVisible(getattr(self, key), key in form.options)
        self.banners.dismiss("outcome")
        self.banners.dismiss("errors")
        try:
            options = self._options()
            text = form.text(self._edid, options) if form.is_text else hex_text(form.export(self._edid, options))
            steps = str(form.steps(self._edid, options)) if form.steps else ""
        except EdidError as error:
            text = steps = ""
            self.banners.post("outcome", Severity.ERROR, sentence(str(error)), self._way_to_findings())
        else:
            if warnings := [each for each in (error_warning(self._edid, form), form.warning(options)) if each]:
                self.banners.post("errors", Severity.WARNING, " ".join(map(sentence, warnings)))
        self.preview.setPlainText(text[:_PREVIEW_CHARACTERS] + ("\n…" if len(text) > _PREVIEW_CHARACTERS else ""))
        self.steps.setPlainText(steps)
        self.steps.setVisible(bool(steps))
        self.save_button.setEnabled(bool(text))
        self.copy_button.setEnabled(bool(text) and form.is_text)

    def _way_to_findings(self) -> list[Step]:
        """Offer the Findings panel, where the repairs are, if errors may be why an override is refused."""

        def show() -> None:
            self.reject()
            self.findings_wanted.emit()

        has_errors = any(finding.severity is Severity.ERROR for finding in self._edid.findings)
        return [("Show the Findings", show)] if has_errors and self.form.category is Category.OVERRIDE else []

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.form.text(self._edid, self._options()))
        self._finish("Copied.")

    def _save(self) -> None:
        form, options = self.form, self._options()
        if not (path := ask_for_path(self, self._settings, "Export", form.file_name(self._edid, options))):
            return
        try:
            refuse_to_replace(self._capture, path, lossy=form.is_lossy(self._edid, options))
            write_atomic(path, form.export(self._edid, options))
        except EdidError as error:
            self.banners.post("outcome", Severity.ERROR, f"Not saved: {error}.")
        else:
            self._saved_as = str(path)
            self._refresh()  # the steps name the file
            self._finish(f"Saved as {path}.")

    def _finish(self, outcome: str) -> None:
        self._settings.store(_LAST_FORMAT, self.form.key)
        if self.form.steps:
            self.banners.post("outcome", Severity.NOTE, f"{outcome} Nothing is installed until you follow the steps.")
        else:
            self.exported.emit(printable(outcome))
            self.accept()
