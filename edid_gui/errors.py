"""The one exception that is shown to users."""


class EdidError(Exception):
    """Something was refused or could not be read. The message is one line: the cause, then the next step."""
