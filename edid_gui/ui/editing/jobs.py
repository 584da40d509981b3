"""The common changes, each a small form above a preview."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFormLayout

from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.hdmi import cec_address
from edid_gui.editing import jobs
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.editing.applying import NEW_EXTENSION, apply_edit
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.preview import Preview
from edid_gui.ui.editing.typed import whole
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row


class JobForm(NamedTuple):
    title: str
    purpose: str
    make: Callable[[Edid, Sequence[str]], Edit]
    inputs: tuple[tuple[str, str], ...] = ()  # label and hint
    present: Callable[[Edid], Sequence[str]] = lambda _: ()


JOBS = {
    "rgb": JobForm(
        "Force RGB",
        "Withdraws every offer of YCbCr, so that sources send RGB. That often cures a pink or green picture.",
        lambda edid, _: jobs.force_rgb(edid),
    ),
    "stereo": JobForm(
        "Add Stereo Audio",
        "Declares two-channel LPCM, with whatever else a source must see before it sends audio.",
        lambda edid, _: jobs.add_stereo_audio(edid),
    ),
    "vrr": JobForm(
        "Set the VRR Range",
        "Sets the range of variable refresh in every place that declares one.",
        lambda edid, typed: jobs.set_vrr_range(edid, whole("Lowest rate", typed[0]), whole("Highest rate", typed[1])),
        (("&Lowest rate", "Hz"), ("&Highest rate", "Hz")),
        lambda edid: [str(rate) for rate in jobs.suggested_vrr_range(edid.display) or (48, 120)],
    ),
    "cec": JobForm(
        "Set the CEC Address",
        "Tells the source where it is plugged in: 2.0.0.0 is the display's input 2, and 2.1.0.0 is input 1 behind it.",
        lambda edid, typed: jobs.set_cec_address(edid, typed[0]),
        (("A&ddress", "four hex digits with dots"),),
        lambda edid: [cec_address(edid) or "1.0.0.0"],
    ),
    "identity": JobForm(
        "Change the Name and Serial",
        "Operating systems tell displays apart by these, and keep their settings under them. Leave one empty for none.",
        lambda edid, typed: jobs.set_identity(edid, jobs.Identity(*typed)),
        (("&Name", "up to 13 characters"), ("Serial &text", "up to 13 characters"), ("Serial n&umber", "32 bits")),
        jobs.identity_of,
    ),
}


class JobDialog(QDialog):
    def __init__(self, page: InspectorPage, job: JobForm) -> None:
        super().__init__(page)
        self._page, self._job = page, job
        self._edit: Edit | None = None
        self.setWindowTitle(job.title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.inputs: list[HintedEdit] = []
        form = QFormLayout()
        for (label, hint), text in zip(job.inputs, job.present(page.document.edid), strict=True):
            self.inputs.append(line := HintedEdit(text, hint))
            line.setAccessibleName(label.replace("&", ""))
            line.setMaximumWidth(44 * self.fontMetrics().averageCharWidth())
            line.textChanged.connect(self._update)
            form.addRow(label, line)
        self.preview = Preview()
        self.apply_button = button("&Apply", self._apply)
        buttons = row(None, self.apply_button, button("Cancel", self.reject))
        self.setLayout(
            column(plain.label(job.purpose, wrap=True), form, (self.preview, 1), buttons, margin=12, spacing=8)
        )
        self.apply_button.setDefault(True)  # only once it lies in the dialog
        self.resize(820, 500)
        page.document.changed.connect(self._update)  # a live source may change while this is open
        self._update()
        if self.inputs:
            self.inputs[0].selectAll()

    def _update(self) -> None:
        edid, remarks = self._page.document.edid, []
        try:
            self._edit = self._job.make(edid, [line.text() for line in self.inputs])
        except NoRoomError as full:
            self._edit, remarks = full.with_extension, [sentence(full.cause)]
        except EdidError as error:
            self._edit = None
            self.preview.show_refusal(sentence(str(error)))
        if self._edit:
            self.preview.show_edit(edid, self._edit, *remarks)
        self.apply_button.setText(NEW_EXTENSION if remarks else "&Apply")
        self.apply_button.setEnabled(bool(self._edit and self._edit.dump != edid.dump))

    def _apply(self) -> None:
        self._page.document.changed.disconnect(self._update)
        if self._edit:
            apply_edit(self._page, self._edit._replace(notes=()))  # they have been read in the preview
        self.accept()
