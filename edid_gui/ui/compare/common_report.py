"""Tells the user what a common EDID kept, and what each display gives up."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QWidget

from edid_gui.analysis.capabilities import Area, capabilities
from edid_gui.analysis.diff.effects import describe_capability
from edid_gui.analysis.edid import Edid
from edid_gui.editing.new import MadeEdid
from edid_gui.text import listing
from edid_gui.ui.editing.preview import Report, Section, finding_sections
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row

_FEATURE_AREAS = (Area.COLOUR, Area.HDR, Area.VRR, Area.LINK, Area.AUDIO)
_ABOUT = "The new tab holds an EDID that offers only what every display takes. It is not saved yet."
_SIZE = QSize(720, 520)


class CommonReport(QDialog):
    def __init__(self, names: Sequence[str], made: MadeEdid, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Common EDID: Kept and Dropped")
        self.report = Report()
        self.report.show_sections(
            [
                *finding_sections("{}", made.faults),
                Section("Made from", [listing(names)]),
                Section("Kept", list(_kept(made.edid))),
                Section("Chosen and dropped", made.report),
            ]
        )
        close = button("Close", self.accept)
        close.setDefault(True)
        self.setLayout(column(plain.message(_ABOUT), (self.report, 1), row(None, close), margin=10))
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.9))


def _kept(edid: Edid) -> Iterator[str]:
    """Give a line for the modes, the largest first, and one for each area of features."""
    modes = sorted(edid.modes, key=lambda mode: (mode.width * mode.height, mode.refresh_hz or 0), reverse=True)
    names = dict.fromkeys(f"{mode} (4:2:0 only)" if mode.ycbcr420_only else str(mode) for mode in modes)
    yield " · ".join(names)
    features = (each for each in capabilities(edid.display) if each.area in _FEATURE_AREAS)
    for _, within in groupby(features, key=lambda each: each.area):
        yield " · ".join(map(describe_capability, within))
