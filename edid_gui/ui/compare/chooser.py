"""Picks any two of the open tabs, files, the clipboard and devices."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QComboBox, QDialog, QFormLayout

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.sources.capture import Capture
from edid_gui.sources.registry import Discovery, discover
from edid_gui.text import printable
from edid_gui.ui.background import Task
from edid_gui.ui.compare.side import has_original, original_of
from edid_gui.ui.document import PASTED, Document
from edid_gui.ui.live.source_dialog import SourceDialog
from edid_gui.ui.opening import Opener, local_paths
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import button, column, open_once, row
from edid_gui.ui.workspace import Workspace

Choice = Document | Capture | str
"""A string is a source, which is read only when Compare is pressed."""


class Chooser(QDialog):
    def __init__(self, workspace: Workspace, opener: Opener) -> None:
        super().__init__(workspace)
        self._workspace, self._opener = workspace, opener
        self._discovery = Discovery((), ())
        self._choices: list[Choice] = []
        self.setWindowTitle("Compare Two EDIDs")
        self.banners = Banners()
        self.lists = QComboBox(), QComboBox()
        self.compare_button = button("Compare", self._compare)
        self._lay_out()
        self._offer_what_is_at_hand()
        self._suggest()
        self._search: Task[Discovery] = Task(lambda _: discover())
        self._search.succeeded.connect(self._offer_devices)
        self._search.start()

    def done(self, result: int) -> None:
        self._search.cancel()
        super().done(result)

    def _lay_out(self) -> None:
        form = QFormLayout()
        for name, choices in zip(("&A (before)", "&B (after)"), self.lists, strict=True):
            choices.setPlaceholderText("Choose an EDID")
            choices.setAccessibleName(name.replace("&", ""))
            choices.setMinimumContentsLength(36)
            choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choices.currentIndexChanged.connect(self._update)
            ways = {"File…": self._add_files, "Paste": self._add_clipboard, "Device…": self._add_device}
            buttons = [button(text, partial(add, choices)) for text, add in ways.items()]
            for each in buttons:
                each.setAccessibleName(f"{each.text().rstrip('…')} for {name[1]}")
            label = plain.label(name)
            label.setBuddy(choices)
            form.addRow(label, row((choices, 1), *buttons))
        self.compare_button.setDefault(True)
        ends = row(None, self.compare_button, button("Cancel", self.reject))
        self.setLayout(column(form, self.banners, None, ends, margin=10, spacing=10))

    def _offer_what_is_at_hand(self) -> None:
        documents = [page.document for page in self._workspace.inspectors]
        for document in documents:
            self._offer(f"Tab: {document.title}{' *' if document.modified else ''}", document)
        for document in documents:
            if has_original(document):
                self._offer(f"Before your edits: {document.title}", original_of(document))
        for path in self._workspace.settings.recent:
            if all(document.capture.source != path for document in documents):
                self._offer_file(path)

    def _offer_devices(self, discovery: Discovery) -> None:
        self._discovery = discovery
        for group in discovery.groups:
            for device in group.devices:
                if device.connected:
                    self._offer(f"{group.plugin.title}: {device.label}  {device.display or ''}".rstrip(), device.source)

    def _suggest(self) -> None:
        """Preselect the current tab and the next one or, with a single edited tab, that and its original."""
        documents = [page.document for page in self._workspace.inspectors]
        current = self._workspace.document
        documents.sort(key=lambda document: document is not current)
        pair: list[Choice] = [*documents[:2]]
        if len(documents) == 1 and has_original(documents[0]):
            pair.insert(0, original_of(documents[0]))
        for choices, choice in zip(self.lists, pair, strict=False):
            choices.setCurrentIndex(self._choices.index(choice))
        self.lists[len(pair) > 0].setFocus()
        self._update()

    def _offer(self, text: str, choice: Choice) -> int:
        """List a choice for both sides, once, and give its place."""
        if choice not in self._choices:
            self._choices.append(choice)
            for choices in self.lists:
                choices.addItem(printable(text))
                if isinstance(choice, str):
                    tip = plain.tooltip(printable(choice))
                    choices.setItemData(choices.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
        return self._choices.index(choice)

    def _offer_file(self, path: str) -> int:
        return self._offer(f"File: {Path(path).name}", path)

    def _take(self, choices: QComboBox, places: list[int]) -> None:
        """Select the first of these choices. A second one goes to the other side, if that is still empty."""
        other = self.lists[choices is self.lists[0]]
        self.banners.dismiss(PASTED)
        if places:
            choices.setCurrentIndex(places[0])
        if len(places) > 1 and other.currentIndex() < 0:
            other.setCurrentIndex(places[1])

    def _add_files(self, choices: QComboBox) -> None:
        self._take(choices, [self._offer_file(path) for path in self._opener.ask_for_files("Compare")])

    def _add_clipboard(self, choices: QComboBox) -> None:
        clipboard = QApplication.clipboard()
        if paths := local_paths(clipboard.mimeData()):
            self._take(choices, [self._offer_file(path) for path in paths])
            return
        try:
            if not clipboard.text().strip():
                raise EdidError("it holds no text; copy a hex dump, a log or a file first")
            edids = read_edids(clipboard.text().encode("utf-8", "replace"))
        except EdidError as error:
            self.banners.post(PASTED, Severity.ERROR, f"Cannot read the clipboard: {error}.")
            return
        names = (" ".join(filter(None, (decode(found.data).title, found.name))) for found in edids)
        captures = (Capture(PASTED, found) for found in edids)
        self._take(choices, [self._offer(f"Pasted: {name}", each) for name, each in zip(names, captures, strict=True)])

    def _add_device(self, choices: QComboBox) -> None:
        dialog = SourceDialog(self._discovery, self._workspace.settings, self, None, "", verb="Choose")
        dialog.accepted.connect(lambda: self._take(choices, [self._offer(f"Device: {dialog.source}", dialog.source)]))
        open_once(dialog)

    def _update(self) -> None:
        self.compare_button.setEnabled(all(choices.currentIndex() >= 0 for choices in self.lists))

    def _compare(self) -> None:
        first, second = (self._choices[choices.currentIndex()] for choices in self.lists)
        self.accept()
        _compare(self._workspace, self._opener, first, second)


def _compare(workspace: Workspace, opener: Opener, first: Choice, second: Choice) -> None:
    """Read what has to be read, one after the other: both may be behind the same port."""

    def obtain(choice: Choice, receive: Callable[[Document | Capture], object]) -> None:
        if isinstance(choice, str):
            opener.read_one(choice, receive)
        else:
            receive(choice)

    obtain(first, lambda a: obtain(second, lambda b: workspace.compare_wanted.emit(a, b)))
