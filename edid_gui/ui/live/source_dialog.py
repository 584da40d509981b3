"""A form for any plugin's target and settings, built from their description."""

from collections.abc import Callable, Mapping, Sequence
from itertools import takewhile
from operator import eq

from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QFormLayout, QInputDialog, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.sources.address import join_source, split_source
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.registry import DeviceGroup, Discovery, plugins
from edid_gui.sources.settings import Setting, SettingKind, applicable, complete, without_defaults
from edid_gui.text import printable, sentence
from edid_gui.ui.live.source_list import connected_first, device_name
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import button, column, row, tab_through
from edid_gui.ui.widgets.text_fields import TextField, let_type

_LAST_SCHEME = "dialogs/source_kind"
_NO_DISPLAY = "No display was found on this computer's own ports. You can still read one through another device."


class SourceDialog(QDialog):
    """Asks which device to read, and how. After `accepted`, `source` holds the answer."""

    def __init__(
        self,
        discovery: Discovery,
        settings: Settings,
        parent: QWidget,
        plugin: Plugin | None,
        source: str,
        *,
        verb: str = "Read",
    ) -> None:
        super().__init__(parent)
        self.source = ""
        groups = discovery.groups or [DeviceGroup(plugin, ()) for plugin in plugins()]  # before the first answer
        self._groups = [group for group in groups if group.devices or group.plugin.target_label]
        self._settings = settings
        self._values: dict[str, str] = {}
        self._shown: list[Setting] = []
        self.editors: dict[str, QWidget] = {}
        self.setWindowTitle(f"{verb} a Device")
        self.banners = Banners()
        self.kind, self.target = QComboBox(), QComboBox()
        self.kind.addItems([printable(group.plugin.title) for group in self._groups])
        for box in (self.kind, self.target):
            _keep_narrow(box)
        self._target_label = plain.label()
        self._target_label.setBuddy(self.target)
        self._form = QFormLayout()
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.kind.setAccessibleName("Kind of device")
        self._form.addRow("&Kind of device", self.kind)
        self._form.addRow(self._target_label, self.target)
        self.save_button = button("Save &Profile…", self._save_preset)
        self.remove_button = button("Re&move Profile", self._remove_preset)
        self.read_button = button(verb, self._read)
        self.read_button.setDefault(True)
        buttons = row(self.save_button, self.remove_button, None, self.read_button, button("Cancel", self.reject))
        self.setLayout(column(self._form, self.banners, None, buttons, margin=10))
        self.setMinimumWidth(520)
        scheme = plugin.scheme if plugin else settings.text(_LAST_SCHEME)
        self.kind.setCurrentIndex(next((n for n, group in enumerate(self._groups) if group.plugin.scheme == scheme), 0))
        self.kind.currentIndexChanged.connect(lambda: self._show_plugin(""))
        self._show_plugin(source)
        devices = (device for group in discovery.groups for device in group.devices)
        if verb == "Read" and not plugin and discovery.groups and not any(device.connected for device in devices):
            self.banners.post("no display", Severity.NOTE, _NO_DISPLAY)
        (self.target if plugin else self.kind).setFocus()

    @property
    def plugin(self) -> Plugin:
        return self._groups[self.kind.currentIndex()].plugin

    def _show_plugin(self, source: str) -> None:
        """Start from the settings that were last used with this kind of source."""
        plugin, devices = self._groups[self.kind.currentIndex()]
        last = split_source(self._settings.text(f"sources/{plugin.scheme}"))
        self._target_label.setText(plain.caption(plugin.target_label or "Device"))
        self.target.clear()
        if plugin.target_label:
            let_type(self.target)
        else:
            self.target.setEditable(False)
        self.target.setAccessibleName(self._target_label.text())
        for device in connected_first(devices):
            target, name = split_source(device.source).target, device_name(device)
            self.target.addItem(target if plugin.target_label else printable(name), target)
        if wanted := split_source(source).target or last.target:
            self.target.setCurrentIndex(max(self.target.findData(wanted), 0))
            self.target.setEditText(wanted)
        # A flag can be a consent, and that must not carry over to another target.
        flags = {setting.key for setting in plugin.settings() if setting.kind is SettingKind.FLAG}
        self._values = {key: value for key, value in last.settings.items() if key not in flags}
        try:
            self._checked_values()
        except EdidError:  # such as a profile that has since been removed
            self._values = {}
        self._show_settings(rebuild=True)

    def _show_settings(self, *, rebuild: bool = False) -> None:
        """Rebuild the rows from the first that differs, so that the editor in use keeps the focus."""
        applying = applicable(self.plugin.settings(), self._values)
        kept = 0 if rebuild else len(list(takewhile(bool, map(eq, self._shown, applying))))
        for setting in self._shown[kept:]:
            self._form.removeRow(self.editors.pop(setting.key))
        for setting in applying[kept:]:
            self.editors[setting.key] = editor = self._editor(setting)
            editor.setToolTip(plain.tooltip(setting.help))
            editor.setAccessibleName(setting.label)
            self._form.addRow(plain.label("" if setting.kind is SettingKind.FLAG else setting.label), editor)
        self._shown = applying
        self.save_button.setVisible(self.plugin.preset_key is not None)
        self.remove_button.setVisible(self._preset() is not None)
        tab_through([self.target, *self.editors.values(), self.save_button])

    def _editor(self, setting: Setting) -> QWidget:
        value = self._values.get(setting.key, setting.default)
        if setting.kind is SettingKind.FLAG:
            box = QCheckBox(plain.caption(printable(setting.label)))
            box.setChecked(value == "1")
            box.toggled.connect(lambda checked: self._set(setting, str(int(checked))))
            return box
        if setting.kind is SettingKind.CHOICE:
            choices = QComboBox()
            _keep_narrow(choices)
            for code, label in setting.choices:
                choices.addItem(printable(label), code)
            choices.setCurrentIndex(choices.findData(value))
            choices.currentIndexChanged.connect(lambda: self._set(setting, choices.currentData()))
            return choices
        line = TextField(value, setting.help)
        line.textEdited.connect(lambda text: self._set(setting, text))
        return line

    def _set(self, setting: Setting, value: str) -> None:
        # Another profile brings its own defaults for the settings that depend on it.
        for dependent in self.plugin.settings():
            if dependent.when and dependent.when[0] == setting.key:
                self._values.pop(dependent.key, None)
        self._values[setting.key] = value
        self._show_settings()

    def _checked_values(self) -> Mapping[str, str]:
        return complete(self.plugin.settings(), without_defaults(self.plugin.settings(), self._values))

    def _preset(self) -> str | None:
        name = self._values.get(self.plugin.preset_key or "")
        return name if name in self._presets() else None

    def _presets(self) -> Sequence[str]:
        try:
            return self.plugin.presets()
        except EdidError:  # discovery reports a damaged file, and the built-in choices still work
            return ()

    def _attempt(self, step: Callable[[], object]) -> bool:
        self.banners.dismiss("refusal")
        try:
            step()
        except EdidError as error:
            self.banners.post("refusal", Severity.ERROR, sentence(str(error)))
            return False
        return True

    def _save_preset(self) -> None:
        name, confirmed = QInputDialog.getText(self, "Save Profile", "Name", text=self._preset() or "")
        if confirmed and name != self._preset() and name in self._presets():
            question = f"Replace the profile {printable(name)}?"
            confirmed = bool(plain.ask(self, question, "Its settings are lost.", "Replace", cautious=True))
        if confirmed and self._attempt(lambda: self.plugin.save_preset(name, self._checked_values())):
            self._values = {self.plugin.preset_key or "": name}
            self._show_settings(rebuild=True)

    def _remove_preset(self) -> None:
        name = self._preset()
        if not name or not plain.ask(
            self, f"Remove the profile {name}?", "This cannot be undone.", "Remove", cautious=True
        ):
            return
        if self._attempt(lambda: self.plugin.remove_preset(name)):
            self._values = {}
            self._show_settings(rebuild=True)

    def _read(self) -> None:
        plugin = self.plugin
        target = self.target.currentText().strip() if plugin.target_label else self.target.currentData()
        if not target:
            self.banners.post("refusal", Severity.ERROR, f"Name a {(plugin.target_label or 'device').lower()} first.")
        elif self._attempt(self._checked_values):
            self.source = join_source(plugin.scheme, target, without_defaults(plugin.settings(), self._values))
            self._settings.store(f"sources/{plugin.scheme}", self.source)
            self._settings.store(_LAST_SCHEME, plugin.scheme)
            self.accept()


def _keep_narrow(box: QComboBox) -> None:
    """Keep a long name from a device from widening the dialog past the screen."""
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(20)
