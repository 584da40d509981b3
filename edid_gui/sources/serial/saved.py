"""The user's own profiles, in a versioned JSON file. A file that is not understood is never written over."""

import json
import os
import sys
from pathlib import Path
from typing import Any

from edid_gui.bundled import APP_ID
from edid_gui.errors import EdidError
from edid_gui.formats.saving import write_atomic
from edid_gui.sources.serial.profiles import BAUD, BUILT_IN, TIMEOUT, Preset, unescape

VERSION = 1
_LONGEST_NAME = 60


def profiles_path() -> Path:
    if sys.platform == "win32":
        folder = os.environ.get("APPDATA") or Path.home() / "AppData/Roaming"
    elif sys.platform == "darwin":
        folder = Path.home() / "Library/Application Support"
    else:
        folder = os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"
    return Path(folder, APP_ID, "serial-profiles.json")


def load_profiles() -> dict[str, Preset]:
    profiles = _load()["profiles"]
    return {name: _preset(entry) for name, entry in sorted(profiles.items()) if name not in BUILT_IN}


def save_profile(name: str, preset: Preset) -> None:
    if name in BUILT_IN:
        raise EdidError(f"'{name}' is a built-in profile; choose another name")
    if not name or name != name.strip() or not name.isprintable() or len(name) > _LONGEST_NAME:
        raise EdidError(f"a profile's name has 1 to {_LONGEST_NAME} printable characters and no outer spaces")
    unescape(preset.request)  # a bad escape is refused now, not at the first read
    document = _load()
    document["profiles"].setdefault(name, {}).update(preset._asdict())
    _store(document)


def remove_profile(name: str) -> None:
    document = _load()
    if document["profiles"].pop(name, None) is None:
        raise EdidError(f"no saved profile is named '{name}'; see `edid-cli sources --settings`")
    _store(document)


def _preset(entry: dict[str, Any]) -> Preset:
    if not isinstance(entry["request"], str):
        raise TypeError
    return Preset(int(BAUD.parse(str(entry["baud"]))), entry["request"], int(TIMEOUT.parse(str(entry["timeout"]))))


def _load() -> dict[str, Any]:
    """The whole document, so that keys which this version does not know are written back."""
    path = profiles_path()
    try:
        document: dict[str, Any] = json.loads(path.read_bytes())
        newer = document["version"] > VERSION
        if not newer:
            for entry in document["profiles"].values():
                _preset(entry)
    except FileNotFoundError:
        return {"version": VERSION, "profiles": {}}
    except OSError as error:
        raise EdidError(f"cannot read the serial profiles in {path}: {error.strerror}; check the file") from None
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, EdidError):
        raise EdidError(f"the serial profiles in {path} are damaged; mend the file or move it away") from None
    if newer:
        raise EdidError(f"the serial profiles in {path} are from a newer version; update the program")
    return document


def _store(document: dict[str, Any]) -> None:
    path = profiles_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EdidError(f"cannot create {path.parent}: {error.strerror}; check its permissions") from None
    write_atomic(path, f"{json.dumps(document, indent=2)}\n".encode())
