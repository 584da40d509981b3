"""The freedesktop.org way: a MIME type, a desktop entry, AppStream data and icons under the user's data folder."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from edid_gui.bundled import APP_ID, ICON
from edid_gui.errors import EdidError
from edid_gui.formats.saving import write_atomic

MIME_TYPE = "application/x-edid"
APPSTREAM_ID = "org.edid_inspector.inspector"
_ENTRY = f"{APP_ID}.desktop"


def register(command: list[str]) -> str:
    if not shutil.which("update-mime-database"):
        raise EdidError("update-mime-database is missing; install the shared-mime-info package")
    for target, source in _files().items():
        content = source.read_bytes()
        if source.name == _ENTRY:
            content = content.replace(b"Exec=edid-gui", os.fsencode(f"Exec={' '.join(map(_quoted, command))}"))
        target.parent.mkdir(parents=True, exist_ok=True)
        write_atomic(target, content)
    _refresh_databases()
    return "EDID files now open on a double-click. They are known by their header; other .bin files are not affected."


def unregister() -> str:
    installed = [target for target in _files() if target.exists()]
    for target in installed:
        target.unlink()
    if not installed:
        return "EDID Inspector was not registered."
    _refresh_databases()
    return "The registration is removed."


def _data_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")


def _files() -> dict[Path, Path]:
    home, icons = _data_home(), _data_home() / "icons/hicolor/scalable"
    return {
        home / "mime/packages" / f"{APP_ID}.xml": ICON.with_suffix(".xml"),
        home / "applications" / _ENTRY: ICON.with_name(_ENTRY),
        home / "metainfo" / f"{APPSTREAM_ID}.metainfo.xml": ICON.with_suffix(".metainfo.xml"),
        icons / "apps" / ICON.name: ICON,
        icons / "mimetypes" / f"{MIME_TYPE.replace('/', '-')}.svg": ICON,
    }


def _refresh_databases() -> None:
    for tool, folder in (("update-mime-database", "mime"), ("update-desktop-database", "applications")):
        if shutil.which(tool):
            done = subprocess.run([tool, _data_home() / folder], capture_output=True, text=True, check=False)
            if done.returncode:
                raise EdidError(f"{tool} failed: {done.stderr.strip()}")


def _quoted(word: str) -> str:
    """Quote as the Desktop Entry Specification's Exec key asks; backslashes are then doubled as in any value."""
    if re.fullmatch(r"[\w@+=:,./-]+", word):
        return word
    return '"' + re.sub(r'(["`$\\])', r"\\\1", word).replace("\\", "\\\\").replace("%", "%%") + '"'
