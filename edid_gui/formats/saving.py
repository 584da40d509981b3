"""Writing a file so that a crash or a full disk leaves the old one whole."""

import os
import stat
from pathlib import Path

from edid_gui.errors import EdidError

# An EEPROM behind the at24 driver looks like a regular file under /sys, and writing it would reach the monitor.
_KERNEL_FOLDERS = (Path("/sys"), Path("/proc"))


def write_dump(path: Path, dump: bytes, form: str) -> None:
    """Write every byte, a tail included, as "bin" or as "hex"."""
    if form == "hex":
        from edid_gui.formats.export.hex import hex_text  # its package is too slow to load for raw bytes

        dump = hex_text(dump).encode()
    write_atomic(path, dump)


def write_atomic(path: Path, content: bytes) -> None:
    try:
        _replace(Path(os.path.realpath(path)), content)  # through a link, not over it
    except OSError as error:
        raise EdidError(f"cannot write {path}: {error.strerror or error}; choose another place") from None


def _replace(target: Path, content: bytes) -> None:
    existing = target.stat() if target.exists() else None
    if any(map(target.is_relative_to, _KERNEL_FOLDERS)) or (existing and not stat.S_ISREG(existing.st_mode)):
        raise OSError("it is not an ordinary file")
    if existing and not existing.st_mode & 0o222:
        raise OSError("it is read-only")
    draft = target.with_name(f".edid-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if existing:
            draft.chmod(stat.S_IMODE(existing.st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
