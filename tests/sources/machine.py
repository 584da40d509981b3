"""A made-up Linux machine: its sysfs, and a strict model of a display on an I²C bus."""

import errno
import os
import sys

import pytest

from edid_gui.sources import registry
from edid_gui.sources.drm import DrmPlugin
from edid_gui.sources.i2c.plugin import I2cPlugin
from edid_gui.sources.v4l2 import V4l2Plugin

if sys.platform == "linux":
    from smbus2 import smbus2

GPU, CHIPSET = "0x030000", "0x0c0500"


def failure(code):
    return OSError(code, os.strerror(code))


class Display:
    """Answers the ioctls of i2c-dev. A STOP clears the segment pointer, and any data write fails the test."""

    def __init__(self, rom, *, segments="honoured", unsupported=None):
        self.rom = rom
        self.segments = segments  # or "ignored", or "refused"
        self.unsupported = unsupported or {}  # errno by "combined", "three messages" or "block"
        self.disturb = lambda transfer, data: data  # may raise, or change what is read
        self.transfers = 0
        self.segments_written = []
        self._address = None

    def ioctl(self, request, argument):
        if request == smbus2.I2C_SLAVE:
            self._address = argument
        elif request == smbus2.I2C_RDWR:
            self._combined(argument.msgs[: argument.nmsgs])
        elif request == smbus2.I2C_SMBUS:
            self._smbus(argument)
        else:
            assert request == smbus2.I2C_FUNCS

    def _refuse(self, feature):
        if feature in self.unsupported:
            raise failure(self.unsupported[feature])

    def _read(self, segment, offset, length):
        self.transfers += 1
        if not self.rom:
            raise failure(errno.ENXIO)
        data = bytes(self.rom[(segment * 256 + (offset + step) % 256) % len(self.rom)] for step in range(length))
        return self.disturb(self.transfers, data)

    def _combined(self, messages):
        self._refuse("combined")
        if len(messages) > 2:
            self._refuse("three messages")
        *writes, read = messages
        assert (read.addr, read.flags) == (0x50, smbus2.I2C_M_RD)
        assert [(each.addr, each.flags) for each in writes] in ([(0x50, 0)], [(0x30, 0), (0x50, 0)])
        assert all(each.len == 1 for each in writes), "data was written to the display"
        *segment, offset = (bytes(each)[0] for each in writes)
        self.segments_written += segment
        if segment and self.segments == "refused":
            raise failure(errno.ENXIO)
        data = self._read(segment[0] if segment and self.segments == "honoured" else 0, offset, read.len)
        for index, byte in enumerate(data):
            read.buf[index] = bytes([byte])

    def _smbus(self, call):
        assert (self._address, call.read_write) == (0x50, smbus2.I2C_SMBUS_READ), "data was written to the display"
        result = call.data.contents
        if call.size == smbus2.I2C_SMBUS_I2C_BLOCK_DATA:
            self._refuse("block")
            result.block[1 : result.byte + 1] = self._read(0, call.command, result.byte)
        else:
            assert call.size == smbus2.I2C_SMBUS_BYTE_DATA
            result.byte = self._read(0, call.command, 1)[0]


def disturbed(rom, disturb):
    display = Display(rom)
    display.disturb = disturb
    return display


def failing(rom, code, transfers=range(999)):
    def disturb(transfer, data):
        if transfer in transfers:
            raise failure(code)
        return data

    return disturbed(rom, disturb)


class Machine:
    def __init__(self, root, monkeypatch):
        if sys.platform != "linux":
            pytest.skip("sysfs and i2c-dev exist only on Linux")
        self.sysfs, self.dev = root / "sys", root / "dev"
        for folder in (self.sysfs / "class/drm", self.sysfs / "bus/i2c/devices", self.dev):
            folder.mkdir(parents=True)
        self.opened = []
        self._displays = {}
        built_in = registry._built_in
        own = {
            "drm": DrmPlugin(self.sysfs),
            "i2c": I2cPlugin(self.sysfs, self.dev),
            "v4l2": V4l2Plugin(self.sysfs, self.dev),
        }
        monkeypatch.setattr(registry, "_built_in", lambda scheme: own.get(scheme) or built_in(scheme))
        monkeypatch.setattr(smbus2, "ioctl", self._ioctl)

    def _ioctl(self, descriptor, request, argument):
        number, display = self._displays[os.fstat(descriptor).st_ino]
        if request == smbus2.I2C_FUNCS:
            self.opened.append(number)
        display.ioctl(request, argument)

    def add_bus(self, number, display, name="i915 gmbus dpb", *, pci_class=GPU, driver="i915", below=None):
        parent = below or self.sysfs / f"devices/{driver}-{pci_class}"
        path = parent / f"i2c-{number}"
        path.mkdir(parents=True)
        (path / "name").write_text(f"{name}\n")
        if pci_class and not below and not (parent / "class").exists():
            (parent / "class").write_text(f"{pci_class}\n")
            self.bind(parent, driver)
        (self.sysfs / "bus/i2c/devices" / path.name).symlink_to(path)
        (self.dev / path.name).touch()
        self._displays[(self.dev / path.name).stat().st_ino] = number, display
        return path

    def bind(self, device, driver):
        (self.sysfs / "drivers" / driver).mkdir(parents=True, exist_ok=True)
        device.mkdir(parents=True, exist_ok=True)
        (device / "driver").symlink_to(self.sysfs / "drivers" / driver)

    def add_connector(self, name, edid=None, *, ddc=None):
        path = self.sysfs / "class/drm" / name
        path.mkdir()
        if ddc:
            (path / "ddc").symlink_to(ddc)
        self.plug(name, edid)
        return path

    def plug(self, name, edid):
        """None unplugs."""
        (self.sysfs / "class/drm" / name / "status").write_text("disconnected\n" if edid is None else "connected\n")
        (self.sysfs / "class/drm" / name / "edid").write_bytes(edid or b"")
