"""A scripted device on the far side of a pty."""

import os
import select
import threading
from contextlib import suppress

import pytest


def mcu_reply(data):
    return b"IN1 EDID 1 DATAEDID " + data.hex(" ").encode() + b"\r\n"


class SerialDevice:
    """Runs `script(device)` on a thread until the `with` block ends."""

    def __init__(self, script):
        if not hasattr(os, "openpty"):
            pytest.skip("a pty exists only on Unix")
        import tty

        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        self.port = os.ttyname(self._slave)
        self.requests = []
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(script,))

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self.unplug()
        self._thread.join()
        os.close(self._slave)

    def _run(self, script):
        with suppress(EOFError):
            script(self)
            self._stop.wait()
        os.close(self._master)

    def unplug(self):
        self._stop.set()

    def pause(self, seconds):
        if self._stop.wait(seconds):
            raise EOFError

    def request(self):
        request = b""
        while not request.endswith((b"\r", b"\n")):
            self.pause(0)
            if select.select([self._master], [], [], 0.02)[0]:
                request += os.read(self._master, 256)
        self.requests.append(request)
        return request

    def send(self, data):
        while data:
            self.pause(0)
            if select.select([], [self._master], [], 0.02)[1]:
                with suppress(BlockingIOError):
                    data = data[os.write(self._master, data) :]


def answering(*replies):
    """One reply for each request; the last is given from then on."""

    def script(device):
        while True:
            device.request()
            device.send(replies[min(len(device.requests), len(replies)) - 1])

    return script
