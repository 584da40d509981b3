"""Receives the sources of later launches."""

import contextlib
import json
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtNetwork import QLocalServer, QLocalSocket

from edid_gui.ui.hand_over import DONE, server_name


class Listener(QObject):
    def __init__(self, receive: Callable[[list[str], bool], object], parent: QObject) -> None:
        super().__init__(parent)
        self._receive = receive
        name = server_name()
        self._server = QLocalServer(self)
        self._server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        self._server.newConnection.connect(self._accept)
        with contextlib.suppress(OSError):  # without the socket, each launch has its own window
            Path(name).parent.mkdir(parents=True, exist_ok=True)
        QLocalServer.removeServer(name)  # left by a crash
        self._server.listen(name)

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
        socket.write(DONE)
        socket.flush()
        self._receive(sources, compare)
