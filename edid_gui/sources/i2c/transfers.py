"""Fetching one block. Every I²C message of the program is made here: an offset, a segment number, or a read."""

import errno
from collections.abc import Callable

from smbus2 import SMBus, i2c_msg

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.sources.job import Job

EDID_ADDRESS = 0x50
SEGMENT_ADDRESS = 0x30
BLOCKS_PER_SEGMENT = 2

_TRIES = 5
_SMBUS_CHUNK = 32
# SMBus-only adapters answer EOPNOTSUPP to what they cannot do, and NVIDIA's driver EINVAL.
UNSUPPORTED = (errno.EOPNOTSUPP, errno.EINVAL)
_FINAL = (errno.ENXIO, errno.ENODEV, errno.EACCES, *UNSUPPORTED)


class Transfers:
    """Starts with the best way to read, and keeps to the first that the adapter supports."""

    def __init__(self, bus: SMBus, job: Job, *, is_aux: bool = False) -> None:
        self._bus = bus
        self._job = job
        self._final = _FINAL if is_aux else (*_FINAL, errno.EBUSY)  # on AUX it only means "not yet"
        self._method: Callable[[int], bytes] = self._combined
        self._fallbacks = [(self._in_chunks, "32-byte SMBus reads"), (self._bytewise, "single bytes")]

    @property
    def has_segments(self) -> bool:
        """An SMBus transfer ends with a STOP, which clears the segment pointer."""
        return self._method == self._combined

    def fetch(self, index: int) -> bytes:
        """One block, or the adapter's `OSError`."""
        while True:
            try:
                block = self._with_retries(index)
            except OSError as error:
                if error.errno not in UNSUPPORTED or index >= BLOCKS_PER_SEGMENT or not self._fallbacks:
                    raise
                self._method, name = self._fallbacks.pop(0)
                self._job.note(f"the adapter cannot do that; trying {name}")
            else:
                self._job.received(block)
                return block

    def _with_retries(self, index: int) -> bytes:
        tries_left = _TRIES if self._job.retries else 1
        while True:
            self._job.check()
            segment = f"segment {index >> 1}, " if index >= BLOCKS_PER_SEGMENT else ""
            self._job.sent(f"block {index}: {segment}offset 0x{_offset(index):02X}")
            try:
                return self._method(index)
            except OSError as error:
                self._job.note(str(error))
                tries_left -= 1
                if error.errno in self._final or not tries_left:
                    raise

    def _combined(self, index: int) -> bytes:
        reply = i2c_msg.read(EDID_ADDRESS, BLOCK_SIZE)
        # Displays without a segment pointer refuse its address, so it is left out where it would be 0.
        segment = [i2c_msg.write(SEGMENT_ADDRESS, [index >> 1])] if index >= BLOCKS_PER_SEGMENT else []
        self._bus.i2c_rdwr(*segment, i2c_msg.write(EDID_ADDRESS, [_offset(index)]), reply)
        return bytes(reply)

    def _in_chunks(self, index: int) -> bytes:
        block = bytearray()
        for offset in range(_offset(index), _offset(index) + BLOCK_SIZE, _SMBUS_CHUNK):
            self._job.check()
            block += bytes(self._bus.read_i2c_block_data(EDID_ADDRESS, offset, _SMBUS_CHUNK))
        return bytes(block)

    def _bytewise(self, index: int) -> bytes:
        block = bytearray()
        for offset in range(_offset(index), _offset(index) + BLOCK_SIZE):
            self._job.check()
            block.append(self._bus.read_byte_data(EDID_ADDRESS, offset))
        return bytes(block)


def _offset(index: int) -> int:
    return index % BLOCKS_PER_SEGMENT * BLOCK_SIZE
