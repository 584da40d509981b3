"""Lets a second launch hand its sources to the window that is already open."""

import contextlib
import json
import os
import zlib
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths
from PySide6.QtNetwork import QLocalServer, QLocalSocket

_PATIENCE_MS = 3000
_DONE = b"ok\n"


def server_name() -> str:
    """One for each user and screen, in the user's private folder where there is one."""
    seat = f"{Path.home()} {os.environ.get('WAYLAND_DISPLAY')} {os.environ.get('DISPLAY')}"
    name = f"edid-inspector-{zlib.crc32(os.fsencode(seat)):08x}"
    private = os.environ.get("XDG_RUNTIME_DIR", "")
    if os.name == "nt":
        return name
    if not Path(private or "/nonexistent").is_dir():
        private = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericCacheLocation)
    return str(Path(private, name))


def hand_over(name: str, sources: list[str], compare: bool) -> bool:
    """False if no window took them, so that this process opens its own."""
    socket = QLocalSocket()
    socket.connectToServer(name)
    if not socket.waitForConnected(_PATIENCE_MS):
        return False
    socket.write(json.dumps({"sources": sources, "compare": compare}).encode() + b"\n")
    socket.waitForBytesWritten(_PATIENCE_MS)
    return bool(socket.bytesAvailable() or socket.waitForReadyRead(_PATIENCE_MS)) and socket.readAll().data() == _DONE


class Listener(QObject):
    def __init__(self, name: str, receive: Callable[[list[str], bool], object], parent: QObject) -> None:
        super().__init__(parent)
        self._receive = receive
        self._server = QLocalServer(self)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(self._accept)
        if Path(name).is_absolute():
            with contextlib.suppress(OSError):  # without the socket, each launch has its own window
                Path(name).parent.mkdir(parents=True, exist_ok=True)
        QLocalServer.removeServer(name)  # left by a crash
        self._server.listen(name)

    def close(self) -> None:
        self._server.close()

    def _accept(self) -> None:
        socket = self._server.nextPendingConnection()
        socket.disconnected.connect(socket.deleteLater)
        socket.readyRead.connect(lambda: self._read(socket))

    def _read(self, socket: QLocalSocket) -> None:
        if not socket.canReadLine():
            return
        try:
            request = json.loads(bytes(socket.readLine().data()))
            sources, compare = [str(source) for source in request["sources"]], bool(request["compare"])
        except (ValueError, KeyError, TypeError):
            socket.abort()
            return
        socket.write(_DONE)
        socket.flush()
        self._receive(sources, compare)
