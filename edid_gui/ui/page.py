"""What every tab has."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from edid_gui.ui.document import Document


class Page(QWidget):
    state_changed = Signal()
    """The titles may differ."""
    status_changed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.close_guards: list[Callable[[], bool]] = []
        """Each is called before the tab closes. It may ask the user, and returns False to keep the tab open."""

    @property
    def title(self) -> str:
        raise NotImplementedError

    @property
    def window_title(self) -> str:
        return self.title

    @property
    def description(self) -> str:
        """Give the text of the tab's tooltip."""
        return self.title

    @property
    def document(self) -> Document | None:
        """Give the document that Save and Undo act on."""
        return None

    def take_focus(self) -> None:
        """Take the keyboard, as the tab has come to the front."""
        self.setFocus()

    def focus_filter(self) -> None:
        """Go to the tab's filter, for Edit ▸ Find."""

    @property
    def own_export(self) -> Callable[[], None] | None:
        """Give what File ▸ Export does here, if that is not to export a document."""
        return None

    def shut(self) -> None:
        """Stop background work and store the layout, as the tab is closing."""
