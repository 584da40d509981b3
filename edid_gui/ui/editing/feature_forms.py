"""The forms for RGB, HDR, VRR, audio, identity and targets. Each only turns its inputs into `Changes`."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QFileDialog

from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.targets import broken_limits
from edid_gui.edid.cta.hdmi import cec_address
from edid_gui.editing import jobs
from edid_gui.editing.changes import Changes
from edid_gui.editing.drafting.first_section import image_size
from edid_gui.errors import EdidError
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from edid_gui.text import listing
from edid_gui.ui.editing.change_form import ChangeForm
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.inputs import AUDIO_LAYOUTS, TARGET_CHOICES, Choices, rate_range, screen_size
from edid_gui.ui.editing.preview import PreviewSection
from edid_gui.ui.editing.typed import whole
from edid_gui.ui.widgets.layouts import button
from edid_gui.ui.workspace import Workspace

_USUAL_NITS, _USUAL_VRR_HZ = 600, (48, 120)
_NONE_BROKEN = "No limit is broken."


class RgbForm(ChangeForm):
    title = "Force RGB"
    purpose = "Removes every offer of YCbCr, so that sources send RGB. That often cures a pink or green picture."

    def changes(self) -> Changes:
        return Changes(force_rgb=True)


class HdrForm(ChangeForm):
    title = "HDR"
    purpose = "Declares HDR10 (the PQ curve, BT.2020 colour and 10 bits), or removes every kind of HDR."

    def __init__(self, edid: Edid) -> None:
        super().__init__()
        peak = edid.display.hdr.peak
        self.nits = self.add("&Peak brightness", HintedEdit(str(round(peak.nits) if peak else _USUAL_NITS), "nits"))
        self.off = self.add("", QCheckBox("Turn HDR &off"))
        self.off.toggled.connect(self.nits.setDisabled)
        self.add_hint(f"Declared now: {listing(edid.display.hdr.formats, 'no HDR')}.")

    def changes(self) -> Changes:
        if self.off.isChecked():
            return Changes(hdr="off")
        return Changes(hdr=whole("Peak brightness", self.nits.text(), self.nits.hint))


class VrrForm(ChangeForm):
    title = "Variable Refresh Rate"
    purpose = "Sets the range of variable refresh (VRR, FreeSync, Adaptive-Sync) in every place where a driver looks."

    def __init__(self, edid: Edid) -> None:
        super().__init__()
        self.rates = self.add("&Range", rate_range())
        self.rates.show_numbers(jobs.suggested_vrr_range(edid.display) or _USUAL_VRR_HZ)
        self.off = self.add("", QCheckBox("Turn variable refresh &off"))
        self.off.toggled.connect(self.rates.setDisabled)
        declared = (f"{each.kind} {each}" for each in edid.display.vrr_ranges)
        self.add_hint(f"Declared now: {listing(declared, 'no variable refresh')}.")

    def changes(self) -> Changes:
        return Changes(vrr="off" if self.off.isChecked() else self.rates.wholes())


class AudioForm(ChangeForm):
    title = "Audio"
    purpose = (
        "Sets the sound that sources may send. Take it from a receiver's EDID when the receiver or an audio "
        "extractor plays the sound, and this display shows the picture."
    )

    def __init__(self, edid: Edid, workspace: Workspace) -> None:
        super().__init__()
        self._settings = workspace.settings
        self.sound = self.add("&Sound", Choices((*AUDIO_LAYOUTS, ("No audio", "off"))))
        for page in workspace.inspectors:
            if page is not workspace.inspector:
                self.sound.offer(f"Same as {page.document.title}", page.document.edid)
        self.rows.addRow("", button("Take It from a &File…", self._choose_file))
        channels = edid.display.audio.channels
        self.add_hint(f"Declared now: {f'up to {channels} channels' if channels else 'no audio'}.")

    def changes(self) -> Changes:
        sound = self.sound.value
        if isinstance(sound, EdidError):
            raise sound
        return Changes(audio_from=sound) if isinstance(sound, Edid) else Changes(audio=sound)

    def _choose_file(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, "Take the Audio From", str(self._settings.folder))
        if not path:
            return
        first, name = self.sound.count(), Path(path).name
        try:
            edids = [decode(capture.found.data) for capture in read_source(path, Job())]
        except EdidError as error:
            self.sound.offer(f"Same as {name} (unreadable)", EdidError(f"cannot read {name}: {error}"))
        else:
            for edid in edids:
                self.sound.offer(f"Same as {name} ({edid.title})", edid)
        self.sound.setCurrentIndex(first)


class IdentityForm(ChangeForm):
    title = "Name, Serial, Size and CEC Address"
    purpose = "Systems tell displays apart by name and serial, and work out their scaling from the screen size."
    prompt = "Change one of the fields."

    def __init__(self, edid: Edid) -> None:
        super().__init__()
        identity = jobs.identity_of(edid)
        self.name = self.add("&Name", HintedEdit(identity.name, "up to 13 characters"))
        self.serial = self.add("&Serial", HintedEdit(identity.serial_text, "up to 13 characters"))
        self.screen_cm = self.add("Screen si&ze", screen_size())
        size = image_size(edid.blocks[0])
        if all(size.values()):
            self.screen_cm.show_numbers((size["width_mm"] / 10, size["height_mm"] / 10))
        self.cec = self.add("&CEC address", HintedEdit(cec_address(edid) or ""))
        self.cec.setEnabled(bool(self.cec.text()))
        self.add_hint(
            "The CEC address tells a source where it is plugged in: 2.0.0.0 is the display's input 2, and 2.1.0.0 "
            "is input 1 of a receiver on that input. Only an HDMI EDID has one."
        )
        self._start = {line: line.text() for line in (self.name, self.serial, self.cec, *self.screen_cm.lines)}

    def changes(self) -> Changes:
        typed = {line: line.text() for line, start in self._start.items() if line.text() != start}
        size = self.screen_cm.amounts() if typed.keys() & set(self.screen_cm.lines) else None
        return Changes(name=typed.get(self.name), serial=typed.get(self.serial), cec=typed.get(self.cec), size=size)


class TargetForm(ChangeForm):
    title = "Fit to a Device or Link"
    purpose = "Shows which limits of a device or link this EDID breaks, and removes what goes beyond them."

    def __init__(self) -> None:
        super().__init__()
        self.target = self.add("&Fit to", Choices(TARGET_CHOICES))
        self._caveat = self.add_hint()

    def changes(self) -> Changes:
        return Changes(target=self.target.value)

    def background(self, edid: Edid) -> list[PreviewSection]:
        self._caveat.setText(self.target.value.caveat)
        findings = broken_limits(edid.display, self.target.value)
        broken = [finding.message for finding in findings if finding.severity is Severity.ERROR]
        notes = [finding.message for finding in findings if finding.severity is not Severity.ERROR]
        return [
            PreviewSection("Limits broken now", broken, Severity.ERROR)
            if broken
            else PreviewSection("It fits", [_NONE_BROKEN]),
            PreviewSection("Depending on the set-up", notes, Severity.NOTE),
        ]
