"""The ways a read can end that callers treat differently from a plain `EdidError`."""

from edid_gui.errors import EdidError


class NotConnected(EdidError):
    """Nothing is there now: no display answers, or the port or file is gone. It may come back."""


class Cancelled(EdidError):
    def __init__(self, message: str = "the read was cancelled") -> None:
        super().__init__(message)


class ConsentNeeded(EdidError):
    """The read could do harm. Ask the user `question`, and after a yes read `source` instead."""

    def __init__(self, message: str, question: str, source: str) -> None:
        super().__init__(message)
        self.question = question
        self.source = source
