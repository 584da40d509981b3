"""Saving a comparison as a page."""

from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from edid_gui.analysis.diff import Comparison
from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.formats.export import OPTION_TEXTS
from edid_gui.formats.export.comparison_html import comparison_html
from edid_gui.formats.export.names import file_stem
from edid_gui.formats.saving import write_atomic
from edid_gui.sources.origin import is_origin
from edid_gui.text import sentence
from edid_gui.ui.compare.side import Side
from edid_gui.ui.saving import ask_for_path
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import button, column, row

_ABOUT = "One HTML file that any browser opens, with what was gained and lost, every difference and the bytes."


class ComparisonExportDialog(QDialog):
    def __init__(self, comparison: Comparison, sides: tuple[Side, Side], settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self._comparison, self._settings = comparison, settings
        self._titles = sides[0].title, sides[1].title
        self._captures = [side.capture for side in sides]
        self.setWindowTitle("Export Comparison")
        self.banners = Banners()
        option = OPTION_TEXTS["hide_serials"]
        self.hide_serials = QCheckBox(option.label)
        self.hide_serials.setToolTip(plain.tooltip(sentence(option.help)))
        save = button("&Save…", self._save)
        save.setDefault(True)
        ends = row(None, save, button("Cancel", self.reject))
        about = plain.label(_ABOUT, wrap=True)
        self.setLayout(column(about, self.hide_serials, self.banners, None, ends, margin=10, spacing=10))
        self.setMinimumWidth(440)

    def _save(self) -> None:
        stems = dict.fromkeys(file_stem(edid) for edid in (self._comparison.a, self._comparison.b))
        name = f"{'-'.join(stems)}-comparison.html"
        if not (path := ask_for_path(self, self._settings, "Export Comparison", name, "Web pages (*.html)")):
            return
        try:
            if any(is_origin(capture, path) for capture in self._captures):
                raise EdidError(f"{path} is one of the two EDIDs; choose another file")
            page = comparison_html(self._comparison, self._titles, hide_serials=self.hide_serials.isChecked())
            write_atomic(path, page.encode())
        except EdidError as error:
            self.banners.post("outcome", Severity.ERROR, f"Not saved: {error}.")
        else:
            self.accept()
