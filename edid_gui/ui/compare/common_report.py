"""Tells the user what a common EDID kept, and what each display gives up."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QWidget

from edid_gui.analysis.diff.effects import Trend, find_effects
from edid_gui.analysis.edid import Edid, decode
from edid_gui.editing.new import MadeEdid
from edid_gui.text import listing
from edid_gui.ui.editing.preview import PreviewSection, Report, finding_sections
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, fit_screen, row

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
                PreviewSection("Made from", [listing(names)]),
                PreviewSection("Kept", list(_kept(made.edid))),
                PreviewSection("Chosen and dropped", made.report),
            ]
        )
        close = button("Close", self.accept)
        close.setDefault(True)
        self.setLayout(column(plain.message(_ABOUT), (self.report, 1), row(None, close), margin=10))
        fit_screen(self, _SIZE)


def _kept(edid: Edid) -> Iterator[str]:
    """Give a line for the modes and one for each area of features, worded as gains over an empty EDID."""
    gains = (effect for effect in find_effects(decode(b""), edid) if effect.direction is Trend.GAINED)
    for area, within in groupby(gains, key=lambda effect: effect.area):
        yield f"{area}: {' · '.join(effect.text for effect in within)}"
