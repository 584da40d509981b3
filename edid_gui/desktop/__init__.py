"""Registers the window, for one user, to open EDID files. Both functions return what to tell the user."""

import sys

from edid_gui.desktop import linux, windows
from edid_gui.errors import EdidError

_ON_MACOS = "on macOS the application bundle declares its file types; build it and move it to Applications"


def launch_command() -> list[str]:
    """How to start this very installation, whatever is on the desktop's PATH."""
    if getattr(sys, "frozen", False):
        return [sys.executable]
    windowless = sys.executable.replace("python.exe", "pythonw.exe")
    return [windowless, "-P", "-m", "edid_gui.ui"]  # -P: the clicked file's folder must not supply modules


def register() -> str:
    return _change(wanted=True)


def unregister() -> str:
    return _change(wanted=False)


def _change(*, wanted: bool) -> str:
    if sys.platform == "darwin":
        raise EdidError(_ON_MACOS)
    system = windows if sys.platform == "win32" else linux
    try:
        outcome: str = system.register(launch_command()) if wanted else system.unregister()
    except OSError as error:
        raise EdidError(f"cannot change {error.filename or 'the registration'}: {error.strerror or error}") from None
    return outcome
