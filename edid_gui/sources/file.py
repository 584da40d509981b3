"""Files, folders, pipes and standard input."""

import os
import stat
import sys
import time
from collections.abc import Iterator, Sequence

from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES, Found
from edid_gui.formats.read import read_edids
from edid_gui.log import trace
from edid_gui.sources.address import FILE_SCHEME, Address
from edid_gui.sources.failures import Cancelled, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin, Poller

STANDARD_INPUT = "-"

_CHUNK = 1 << 16
_WAIT_FOR_WRITER_S = 0.8
_PIPE_POLL_S = 0.05
_COARSEST_TIMESTAMP_S = 2.0  # FAT's


def files_below(folder: str) -> Iterator[str]:
    """Yield the ordinary files in name order, without following links to folders.

    A folder that cannot be listed is yielded as though it were a file, so that reading it reports why.
    """
    pending = [folder]
    while pending:
        current = pending.pop()
        try:
            with os.scandir(current) as listed:
                entries = sorted(listed, key=lambda entry: entry.name)
        except OSError:
            yield current
            continue
        yield from (entry.path for entry in entries if _is_file(entry))
        pending += [entry.path for entry in reversed(entries) if entry.is_dir(follow_symlinks=False)]


def _is_file(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_file()
    except OSError:  # a loop of links
        return False


class FilePlugin(Plugin):
    scheme = FILE_SCHEME
    title = "Files"
    has_link = False
    poll_interval_s = 1.0

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        try:
            content = _standard_input() if address.target == STANDARD_INPUT else _content(address.target, job)
        except OSError as error:
            raise _explained(error) from None
        trace(__name__, "read %d bytes from %s", len(content), address.target)
        return read_edids(content)

    def poller(self, address: Address) -> Poller:
        path = address.target
        if path == STANDARD_INPUT or (os.path.exists(path) and not os.path.isfile(path)):  # noqa: PTH110, PTH113
            raise EdidError("a folder, pipe or device file cannot be watched; name one file, or a source")
        return _FilePoller(self, address)


class _FilePoller(Poller):
    _seen: tuple[int, ...] | None = None

    def poll(self, job: Job) -> Sequence[Found] | None:
        seen, self._seen = self._seen, None
        status = _status(self.address.target)
        stamp = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        # The kernel's files keep size 0 and their time, and a fresh file can change again within one timestamp.
        if status.st_size and abs(time.time() - status.st_mtime) > _COARSEST_TIMESTAMP_S:
            self._seen = stamp
        try:
            return None if stamp == seen else super().poll(job)
        except Cancelled:
            self._seen = None
            raise


def _status(path: str) -> os.stat_result:
    try:
        return os.stat(path)  # noqa: PTH116 - Path("") would mean the current folder
    except OSError as error:
        raise _explained(error) from None
    except ValueError:
        raise EdidError("no file can have this name; check the path") from None


def _explained(error: OSError) -> EdidError:
    if isinstance(error, FileNotFoundError):
        return NotConnected("no such file; check the path, or see `edid-cli sources` for displays and ports")
    if isinstance(error, PermissionError):
        return EdidError("permission denied; check who may read it")
    return EdidError(f"{error.strerror or error}; check the path")


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise EdidError("there is no standard input; name a file")
    return sys.stdin.buffer.read(MAX_INPUT_BYTES + 1)


def _content(path: str, job: Job) -> bytes:
    status = _status(path)  # before opening, which alone resets some devices
    if stat.S_ISDIR(status.st_mode):
        os.scandir(path).close()  # a refusal says more than the next line
        raise EdidError("this is a folder; name a file in it")
    if stat.S_ISFIFO(status.st_mode) and sys.platform != "win32":
        return _drain_pipe(path, job)
    if not stat.S_ISREG(status.st_mode):
        raise EdidError("this is a device, not a file; read a bus as i2c:NUMBER and a port as serial:PORT")
    if status.st_size > MAX_INPUT_BYTES:
        raise EdidError(f"the file is over the limit of {MAX_INPUT_BYTES >> 20} MiB; cut out the part with the EDID")
    content = bytearray()
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123 - pathlib is slow to import
        while len(content) <= MAX_INPUT_BYTES and (chunk := file.read(_CHUNK)):
            job.check()
            content += chunk
    return bytes(content)


def _drain_pipe(path: str, job: Job) -> bytes:
    """Read without blocking: a pipe that nobody writes to would otherwise hang, beyond cancelling."""
    import select

    content = bytearray()
    give_up = time.monotonic() + _WAIT_FOR_WRITER_S
    with open(path, "rb", buffering=0, opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK)) as pipe:
        while len(content) <= MAX_INPUT_BYTES:
            job.check()
            chunk: bytes | None = pipe.read(_CHUNK)
            if chunk is None:  # it has a writer, who is still busy
                select.select([pipe], [], [], _PIPE_POLL_S)
            elif chunk:
                content += chunk
            elif content:
                break
            elif time.monotonic() < give_up:
                job.sleep(_PIPE_POLL_S)
            else:
                raise EdidError("nothing was written to this pipe; check the program that should fill it")
    return bytes(content)
