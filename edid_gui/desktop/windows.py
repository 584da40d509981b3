"""Windows: an entry under "Open with", which leaves each extension's default program as it is."""

import contextlib
import subprocess
from importlib import import_module

_CLASSES = r"Software\Classes"
_PROGRAM_ID = "EdidInspector.Edid"
_PROGRAM = rf"{_CLASSES}\{_PROGRAM_ID}"
_OPEN_WITH = [rf"{_CLASSES}\{extension}\OpenWithProgids" for extension in (".bin", ".edid", ".dat")]
_OWN_KEYS = [_PROGRAM + below for below in (r"\shell\open\command", r"\shell\open", r"\shell", r"\Application", "")]


def register(command: list[str]) -> str:
    winreg = import_module("winreg")
    values = [
        (_PROGRAM, "", "Display EDID"),
        (rf"{_PROGRAM}\Application", "ApplicationName", "EDID Inspector"),
        (rf"{_PROGRAM}\shell\open", "FriendlyAppName", "EDID Inspector"),
        (rf"{_PROGRAM}\shell\open\command", "", f'{subprocess.list2cmdline(command)} "%1"'),
        *((path, _PROGRAM_ID, "") for path in _OPEN_WITH),
    ]
    for path, name, value in values:
        with winreg.CreateKey(winreg.HKEY_CURRENT_USER, path) as key:
            winreg.SetValueEx(key, name, 0, winreg.REG_SZ, value)
    return 'EDID Inspector is now under "Open with" for .bin, .edid and .dat files.'


def unregister() -> str:
    winreg = import_module("winreg")
    user = winreg.HKEY_CURRENT_USER
    for path in _OPEN_WITH:
        with contextlib.suppress(FileNotFoundError), winreg.OpenKey(user, path, 0, winreg.KEY_SET_VALUE) as key:
            winreg.DeleteValue(key, _PROGRAM_ID)
    for path in _OWN_KEYS:
        with contextlib.suppress(FileNotFoundError):
            winreg.DeleteKey(user, path)
    return "The registration is removed."
