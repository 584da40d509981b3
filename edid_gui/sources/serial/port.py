"""An open serial port, with pyserial's failures put into words."""

import errno
import os
import re
import time

import serial

from edid_gui.errors import EdidError
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Job

_PAUSE_S = 0.1
_WRITE_TIMEOUT_S = 1
# pyserial's other URLs can do harm: spy:// overwrites a file, and hwgrep:// picks a port by itself.
_NETWORK_URLS = ("socket://", "rfc2217://")
# A line of text, or a run of it that is longer than any string in an EDID.
_TEXT = re.compile(rb"([ -~]{6,}\r\n|[ -~]{24,})")


class PortGone(NotConnected):
    def __init__(self, message: str = "the port went away; plug the device in again") -> None:
        super().__init__(message)


class Port:
    def __init__(self, name: str, baud: int) -> None:
        """Open the port. That resets many devices, and what they then print is kept."""
        if not name:
            raise EdidError("no port is named; give one, such as serial:/dev/ttyUSB0 or serial:COM3")
        if "://" in name and not name.startswith(_NETWORK_URLS):
            raise EdidError("this kind of URL is not opened; give a port, or a socket:// or rfc2217:// address")
        write_timeout = None if name.startswith("rfc2217://") else _WRITE_TIMEOUT_S  # which does not implement it
        try:
            self._serial = serial.serial_for_url(
                name, baud, timeout=_PAUSE_S, write_timeout=write_timeout, exclusive=True
            )
        except OSError as error:
            raise _cannot_open(name, error) from None
        except Exception as error:  # ValueError, termios.error and others, depending on the system and the URL
            raise EdidError(f"the port cannot be set up ({error}); check its name and the baud rate") from None

    def send(self, request: bytes, job: Job) -> None:
        job.sent(request)
        try:
            self._serial.write(request)
        except serial.SerialTimeoutException:
            raise EdidError("the port takes no data; check the device and its flow control") from None
        except OSError:
            raise PortGone from None

    def receive(self, job: Job) -> bytes:
        """Return what comes within a moment. Nothing means that the device has paused."""
        job.check()
        chunk, until = bytearray(), time.monotonic() + _PAUSE_S
        try:
            # Only what is waiting: pyserial drops what a longer read has gathered when the port goes away.
            while time.monotonic() < until and (piece := self._serial.read(max(1, self._serial.in_waiting))):
                chunk += piece
        except OSError:
            if not chunk:  # otherwise the next call will tell
                raise PortGone from None
        # The log shows an entry in hex if any of it is binary, so text beside binary data gets an entry of its own.
        received = bytes(chunk)
        for part in [received] if received.isascii() and 0 not in received else _TEXT.split(received):
            if part:
                job.received(part)
        return received

    def discard_input(self, job: Job) -> None:
        """Drop what came between two requests, after showing it in the log."""
        try:
            waiting = self._serial.in_waiting
        except OSError:
            raise PortGone from None
        if waiting and self.receive(job):
            job.note("ignored: this came before the request")

    def close(self) -> None:
        self._serial.close()


def _cannot_open(name: str, error: OSError) -> EdidError:
    # On Windows, pyserial keeps only the text of the system's error, and "denied" means that the port is in use.
    if error.errno in (errno.ENOENT, errno.ENODEV, errno.ENXIO) or "FileNotFoundError" in str(error):
        return NotConnected("no such port; plug the device in, and see `edid-cli sources`")
    if error.errno in (errno.EBUSY, errno.EAGAIN) or "PermissionError" in str(error):
        return EdidError("the port is in use; close the program that has it, or stop watching it")
    if error.errno in (errno.EACCES, errno.EPERM):
        return EdidError("no permission for the port; join the group that owns it (dialout or uucp) and log in again")
    if name.startswith(_NETWORK_URLS):
        return EdidError(f"no connection ({error}); check the address")
    cause = os.strerror(error.errno) if error.errno else "it is not a serial port"
    return EdidError(f"cannot open the port: {cause}; see `edid-cli sources`")
