"""File > New: a form whose EDID opens as an unsaved tab."""

from PySide6.QtWidgets import QCheckBox

from edid_gui.editing.changes import Changes
from edid_gui.editing.new import INPUTS, PRESETS, MadeEdid, new_edid
from edid_gui.text import decimal
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.form_dialog import FormDialog
from edid_gui.ui.editing.inputs import (
    AUDIO_LAYOUTS,
    PASTED_FORMS,
    TARGET_CHOICES,
    Choices,
    Form,
    ModeBox,
    rate_range,
    screen_size,
)
from edid_gui.ui.editing.preview import PreviewSection, Report, made_sections
from edid_gui.ui.editing.typed import whole
from edid_gui.ui.editing.typed_modes import wanted_modes
from edid_gui.ui.widgets import plain
from edid_gui.ui.workspace import Workspace

_INPUT_NAMES = {"hdmi": "HDMI", "dp": "DisplayPort", "dvi": "DVI, or a bare panel", "vga": "VGA"}
_MODES_HELP = f"The first mode is the preferred one. Type modes such as 1920x1080@60, or paste {PASTED_FORMS}."


class NewEdidForm(Form):
    def __init__(self) -> None:
        super().__init__()
        self.preset = self.add("&Start from", Choices((preset.label, preset) for preset in PRESETS.values()))
        self._purpose = self.add_hint()
        self.modes = self.add("&Modes", ModeBox("1920x1080@60, 4K30"))
        self.modes.setToolTip(plain.tooltip(_MODES_HELP))
        self.add_hint("The first mode is preferred. You can also paste a timing.")
        self.input = self.add("&Input", Choices((_INPUT_NAMES[key], key) for key in INPUTS))
        self.name = self.add("&Name", HintedEdit("", "up to 13 characters"))
        self.audio = self.add("&Audio", Choices((("None", None), *AUDIO_LAYOUTS)))
        self.hdr = self.add("&HDR peak", HintedEdit("", "nits"))
        self.hdr.setPlaceholderText("No HDR")
        self.vrr = self.add("&Variable refresh", rate_range())
        self.screen_cm = self.add("Screen si&ze", screen_size())
        self.target = self.add("&Fit to", Choices((("Any device", None), *TARGET_CHOICES)))
        self.rgb_only = QCheckBox("&RGB only, no YCbCr")
        self.rows.addRow("", self.rgb_only)
        self.watch(self.rgb_only)
        self.preset.activated.connect(self._take_preset)
        self._take_preset()

    def make(self) -> MadeEdid | None:
        """Give None while no mode is typed."""
        modes = wanted_modes(self.modes.toPlainText())
        changes = Changes(
            name=self.name.text() or None,
            audio=self.audio.value,
            hdr=whole("HDR peak", self.hdr.text(), self.hdr.hint) if self.hdr.text().strip() else None,
            vrr=None if self.vrr.is_empty else self.vrr.wholes(),
            size=None if self.screen_cm.is_empty else self.screen_cm.amounts(),
            force_rgb=self.rgb_only.isChecked(),
            target=self.target.value,
        )
        return new_edid(modes, self.input.value, changes) if modes else None

    def _take_preset(self) -> None:
        preset = self.preset.value
        changes = preset.changes
        self._purpose.setText(preset.purpose)
        self.modes.setPlainText(", ".join(str(mode).replace(" ", "").removesuffix("Hz") for mode in preset.modes))
        self.input.choose(preset.input)
        self.name.setText(changes.name or "")
        self.audio.choose(changes.audio)
        self.hdr.setText(decimal(changes.hdr) if changes.hdr else "")
        self.vrr.show_numbers(changes.vrr)
        self.screen_cm.show_numbers(changes.size)
        self.target.choose(changes.target)
        self.rgb_only.setChecked(changes.force_rgb)


class NewEdidDialog(FormDialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "New EDID", "&Create")
        self._workspace = workspace
        self._made: MadeEdid | None = None
        self.form, self.report = NewEdidForm(), Report()
        self.lay_out(self.form, self.report)

    def preview(self) -> bool:
        self._made = None
        try:
            self._made = self.form.make()
        finally:
            waiting = [PreviewSection("No preview yet", [_MODES_HELP])]
            self.report.show_sections(made_sections(self._made) if self._made else waiting)
        return self._made is not None

    def has_news(self) -> bool:
        return bool(self._made and self._made.faults)

    def finish(self) -> None:
        if self._made:
            self._workspace.add_new(self._made.edid.dump)
