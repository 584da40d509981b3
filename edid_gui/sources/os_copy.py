"""What the plugins that ask the operating system have in common."""

import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.log import trace
from edid_gui.sources.job import Job

TITLE = "Displays"

_COMMAND_LIMIT_S = 20
_CANCEL_CHECK_S = 0.1


def display_name(dump: bytes) -> str | None:
    return _title(dump[:BLOCK_SIZE]) if dump else None


@lru_cache(maxsize=32)
def _title(base_block: bytes) -> str:
    return decode(base_block).title


def labelled(data: bytes, name: str, how_it_differs: str, *notes: str) -> Found:
    label = f"This is the OS's copy of the EDID, not a direct read of the display: {how_it_differs}."
    return Found(data, "the OS's copy", name, (label, *notes))


def output_of(command: Sequence[str], job: Job) -> bytes:
    """Run one of the system's programs, and end it if the job is cancelled."""
    from tempfile import TemporaryFile  # slow to import, and Linux runs no program

    trace(__name__, "running %s", command[0])
    # Not a pipe: on Windows, closing one waits for every process that still holds its other end.
    try:
        with TemporaryFile() as output:
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            if status := _wait_for(process, command[0], job):
                raise EdidError(f"{command[0]} failed with status {status}; try again")
            output.seek(0)
            return output.read()
    except OSError as error:
        raise EdidError(f"cannot run {command[0]}: {error.strerror}; check that it is installed") from None


def _wait_for(process: subprocess.Popen[bytes], name: str, job: Job) -> int:
    give_up = time.monotonic() + _COMMAND_LIMIT_S
    try:
        while time.monotonic() < give_up:
            job.check()
            with suppress(subprocess.TimeoutExpired):
                return process.wait(_CANCEL_CHECK_S)
        raise EdidError(f"{name} gave no answer in {_COMMAND_LIMIT_S} s; try again")
    finally:
        process.kill()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_CANCEL_CHECK_S)
