"""One of the two EDIDs of a comparison."""

from PySide6.QtCore import QObject, Signal

from edid_gui.analysis.edid import Edid
from edid_gui.sources.capture import Capture
from edid_gui.text import printable
from edid_gui.ui.document import PAST_CAPTURE, Document


class Side(QObject):
    """An open document, followed as it changes, or a capture that stays as it is."""

    changed = Signal()

    def __init__(self, subject: Document | Capture, parent: QObject) -> None:
        super().__init__(parent)
        self.document: Document | None = None
        if isinstance(subject, Document):
            self.follow(subject)
        else:
            self._capture, self._edid = subject, subject.found.decode()

    @property
    def capture(self) -> Capture:
        return self.document.capture if self.document else self._capture

    @property
    def edid(self) -> Edid:
        return self.document.edid if self.document else self._edid

    @property
    def title(self) -> str:
        if self.document:
            return self.document.title + (" *" if self.document.modified else "")
        path, found = self._capture.path, self._capture.found
        name = path.name if path else self._edid.title
        return printable(f"{name} ({found.name})" if found.name else name)

    def stands_for(self, subject: Document | Capture) -> bool:
        return subject == (self.document or self._capture)

    def follow(self, document: Document) -> None:
        self.document = document
        document.changed.connect(self.changed)

    def let_go(self) -> None:
        """Stop following the document, whose tab is closing, and keep its last bytes."""
        if not (document := self.document):
            return
        document.changed.disconnect(self.changed)
        self.document, self._capture, self._edid = None, document.capture, document.edid
        if document.modified:
            self._capture = _standing_alone(document, document.dump, "discarded edit")
        self.changed.emit()


def has_original(document: Document) -> bool:
    """Tell whether there are earlier bytes to compare with. A new EDID has none."""
    return document.modified and not document.is_new


def original_of(document: Document) -> Capture:
    return _standing_alone(document, document.capture.found.data, "original")


def _standing_alone(document: Document, dump: bytes, name: str) -> Capture:
    """Detach bytes from their source, so that a tab which shows them neither watches that nor saves over it."""
    return Capture(PAST_CAPTURE, document.capture.found._replace(data=dump, name=name, rewrite_as=None))
