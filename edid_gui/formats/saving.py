"""Writes a file so that a failed write leaves the old one whole, and a good one changes nothing but its content."""

import os
import re
import stat
import sys
from pathlib import Path
from typing import BinaryIO

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found

# An EEPROM behind the at24 driver looks like a regular file under /sys, and writing it would reach the monitor.
_KERNEL_FOLDERS = (Path("/sys"), Path("/proc"))
_DESCRIPTOR_LINK = r"/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d{1,9})"
_MOST_LINKS = 40


def refuse_stand_ins(found: Found, dump: bytes) -> None:
    """Refuse bytes that still hold a stand-in for a masked serial number, since they would pass for the real one."""
    if left := found.stand_ins_in(dump):
        raise EdidError(
            f"the bytes from 0x{left[0]:02X} are unknown, as the source masks its serial numbers; "
            "give it serial numbers, or first export it as raw bytes with serial numbers hidden (--hide-serials)"
        )


def dump_content(dump: bytes, form: str) -> bytes:
    """Give every byte, a tail included, as "bin" or as "hex"."""
    if form != "hex":
        return dump
    from edid_gui.formats.export.hex import hex_text  # its package is too slow to load for raw bytes

    return hex_text(dump).encode()


def write_dump(path: Path, dump: bytes, form: str) -> None:
    write_atomic(path, dump_content(dump, form))


def write_atomic(path: Path, content: bytes) -> None:
    """Write an ordinary file. One that exists keeps its owner, permissions, extended attributes and hard links."""
    try:
        if names_device(path) or descriptor_behind(path):
            raise OSError("it is a device or a stream, not an ordinary file")
        if not path.parent.is_dir():
            raise OSError(f"there is no folder {path.parent}")
        _write(Path(os.path.realpath(path)), content)  # through a link, not over it
    except OSError as error:
        raise EdidError(f"cannot write {path}: {error.strerror or error}; choose another place") from None


def names_device(path: Path) -> bool:
    """Tell whether a path is in the kernel's folders or is a Windows device such as COM1, without opening it."""
    if sys.platform == "win32":
        return os.path.abspath(path).startswith("\\\\.\\")  # noqa: PTH100 - resolving would open the device
    return any(map(Path(os.path.realpath(path)).is_relative_to, _KERNEL_FOLDERS))


def descriptor_behind(path: Path) -> tuple[int, int] | None:
    """Give the process and the file descriptor that a name such as /dev/stdout or /dev/fd/3 leads to."""
    if sys.platform == "win32":
        return None
    # Links are followed one at a time, since the last one leads past the descriptor to the file that it has open.
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if match := re.fullmatch(_DESCRIPTOR_LINK, str(path)):
            return int(match[1] or os.getpid()), int(match[2])
        try:
            path = path.parent / path.readlink()
        except OSError:
            break
    return None


def _write(target: Path, content: bytes) -> None:
    existing = _status_if_writable(target)
    # The new content is whole on the disk before the old is touched. No kernel file system takes such a draft.
    draft = target.with_name(f".edid-{os.urandom(6).hex()}.tmp")
    mode = 0o600 if existing else 0o666
    try:
        file = open(draft, "xb", buffering=0, opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
    except PermissionError:
        raise OSError("you may not make files in its folder") from None
    try:
        with file:
            _write_start(file, content)
        if not existing or _make_alike(draft, target, existing):
            draft.replace(target)
        else:
            _overwrite(target, content, draft)
    except _HalfWrittenError:
        raise
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    draft.unlink(missing_ok=True)


def _status_if_writable(target: Path) -> os.stat_result | None:
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    if stat.S_ISDIR(status.st_mode):
        raise OSError("it is a folder")
    if not stat.S_ISREG(status.st_mode):
        raise OSError("it is not an ordinary file")
    if not status.st_mode & 0o222:  # root could write it, but somebody meant it to be kept
        raise OSError("it is read-only")
    if not os.access(target, os.W_OK, effective_ids=os.access in os.supports_effective_ids):
        raise OSError("you may not write it")
    return status


def _make_alike(draft: Path, target: Path, status: os.stat_result) -> bool:
    """Give the draft all that the target has besides content. Return False if replacing would still lose some."""
    # Elsewhere, Python cannot copy access lists and attributes.
    if sys.platform != "linux" or status.st_nlink > 1:
        return False
    try:
        attributes = _attributes(target)
        os.chown(draft, status.st_uid, status.st_gid)
        for name, value in attributes.items():
            os.setxattr(draft, name, value)
        draft.chmod(stat.S_IMODE(status.st_mode))
        return _attributes(draft) == attributes  # the draft may have inherited an access list from its folder
    except OSError:
        return False


def _attributes(path: Path) -> dict[str, bytes]:
    assert sys.platform == "linux"
    return {name: os.getxattr(path, name) for name in os.listxattr(path)}


class _HalfWrittenError(OSError):
    """The old content could not be put back, so the draft is kept."""


def _overwrite(target: Path, content: bytes, draft: Path) -> None:
    """Write into the file itself, and put the old bytes back if that fails."""
    # A file that is mounted on its own may be an EEPROM from /sys under another name.
    if target.stat().st_dev != draft.stat().st_dev and not _is_stored(target):
        raise OSError("it is mounted from elsewhere, and may be a device")
    with target.open("r+b", buffering=0) as file:
        old_start, old_size = file.read(len(content)), os.fstat(file.fileno()).st_size
        try:
            _write_start(file, content)
            file.truncate(len(content))
        except BaseException:
            try:
                file.truncate(old_size)
                _write_start(file, old_start)
            except OSError:
                raise _HalfWrittenError(f"it was left half written, and the new content is in {draft}") from None
            raise


def _is_stored(path: Path) -> bool:
    """Tell whether a file takes room on a disk, as the kernel's files do not."""
    return getattr(path.stat(), "st_blocks", 1) > 0


def _write_start(file: BinaryIO, content: bytes) -> None:
    file.seek(0)
    while content:
        content = content[file.write(content) :]
    os.fsync(file.fileno())
