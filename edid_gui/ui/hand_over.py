"""A second launch gives its sources to the window that is already open. It needs no Qt, so it is over at once."""

import os
import sys
import zlib
from pathlib import Path

from edid_gui.bundled import APP_ID

DONE = b"ok\n"
_PATIENCE_S = 5


def server_name() -> str:
    """One for each user and screen: a named pipe on Windows, else a socket in a folder of the user's own."""
    seat = f"{Path.home()} {os.environ.get('WAYLAND_DISPLAY')} {os.environ.get('DISPLAY')}"
    name = f"{APP_ID}-{zlib.crc32(os.fsencode(seat)):08x}"
    if sys.platform == "win32":
        return rf"\\.\pipe\{name}"
    runtime = os.environ.get("XDG_RUNTIME_DIR")
    return str((Path(runtime) if runtime and Path(runtime).is_dir() else Path.home() / ".cache") / name)


def hand_over(sources: list[str], compare: bool) -> bool:
    """False if no window took them, so that this process opens its own."""
    name = server_name()
    try:
        if sys.platform != "win32" and not Path(name).exists():
            return False
        import json

        return _exchange(name, json.dumps({"sources": sources, "compare": compare}).encode() + b"\n") == DONE
    except OSError:
        return False


def _exchange(name: str, request: bytes) -> bytes:
    if sys.platform == "win32":
        with Path(name).open("r+b", buffering=0) as pipe:
            pipe.write(request)
            return pipe.read(len(DONE))
    import socket

    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(_PATIENCE_S)
        connection.connect(name)
        connection.sendall(request)
        return connection.recv(len(DONE))
