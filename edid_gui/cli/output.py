"""Writes what `-o` names: a file, or one of the streams that the shell has opened."""

import os
import stat
import sys
from pathlib import Path

from edid_gui.errors import EdidError
from edid_gui.formats.saving import descriptor_behind, names_device, write_atomic

_STDOUT, _STDERR = 1, 2
_STREAM_NAMES = {"-": _STDOUT, "/dev/stdout": _STDOUT, "/dev/stderr": _STDERR}


def write_output(destination: str, content: bytes) -> None:
    """Write to a file, or to the stream that "-" or a name such as /dev/stdout stands for."""
    if path := output_file(destination):
        write_atomic(path, content)
    elif (descriptor := _stream_descriptor(destination)) in (_STDOUT, _STDERR):
        stream = sys.stdout if descriptor == _STDOUT else sys.stderr
        stream.flush()
        stream.buffer.write(content)
        stream.flush()  # a failure must be known before the command says that it is done
    elif descriptor is not None:
        _write_descriptor(descriptor, destination, content)


def output_file(destination: str) -> Path | None:
    """Give the file that a destination names, or None for a stream and for the null device."""
    if os.path.normcase(destination) == os.devnull or _stream_descriptor(destination) is not None:
        return None
    if os.path.basename(destination) in ("", ".", ".."):  # noqa: PTH119 - Path would drop the slash of "missing/"
        raise EdidError(f"cannot write {destination!r}: it names a folder; add the file's name")
    if names_device(Path(destination)):
        raise EdidError(f"cannot write {destination}: it is not an ordinary file; choose another place")
    return Path(destination)


def _stream_descriptor(destination: str) -> int | None:
    if destination in _STREAM_NAMES:
        return _STREAM_NAMES[destination]
    process, descriptor = descriptor_behind(Path(destination)) or (None, None)
    return descriptor if process == os.getpid() else None


def _write_descriptor(descriptor: int, destination: str, content: bytes) -> None:
    """Write to a pipe or a file that the shell has opened, as for `-o >(command)` or `-o /dev/fd/3`."""
    try:
        mode = os.fstat(descriptor).st_mode
        if not (stat.S_ISFIFO(mode) or (stat.S_ISREG(mode) and not names_device(Path(destination)))):
            raise OSError("it is neither a pipe nor an ordinary file")
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(content)
    except OSError as error:
        raise EdidError(f"cannot write {destination}: {error.strerror or error}; choose another place") from None
