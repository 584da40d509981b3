"""Windows and macOS, on replies in their documented shape. Neither system runs here."""

import plistlib
import sys
import threading
from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources import os_copy, registry
from edid_gui.sources.failures import Cancelled, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.registry import plugin_for, read_source
from edid_gui.sources.watch import EventKind, Watcher
from tests.build import case
from tests.sources.edids import flipped, of_blocks

DELL = r"DISPLAY\DEL40F7\5&1a2b3c&0&UID4352"
TWIN = r"DISPLAY\DEL40F7\5&1a2b3c&0&UID4353"
LONG = of_blocks(3)


class Windows:
    def __init__(self):
        self.attached = [DELL]
        self.registry = {DELL: LONG[:128], TWIN: case("nec-lcd71v.bin")}
        self.wmi = {DELL: LONG}
        self.commands = []

    def query(self, key, name):
        values = {(r"SYSTEM\CurrentControlSet\Services\monitor\Enum", "Count"): len(self.attached)}
        for index, instance in enumerate(self.attached):
            values[r"SYSTEM\CurrentControlSet\Services\monitor\Enum", str(index)] = instance
        for instance, data in self.registry.items():
            values[rf"SYSTEM\CurrentControlSet\Enum\{instance}\Device Parameters", "EDID"] = data
        if (key, name) not in values:
            raise FileNotFoundError
        return values[key, name], 0

    def powershell(self, command, job):
        self.commands.append(command)
        if self.wmi is None:
            raise EdidError("powershell.exe failed")
        return "".join(f"{instance}_0={data.hex().upper()}\r\n" for instance, data in self.wmi.items()).encode()


@pytest.fixture
def windows(monkeypatch):
    system = Windows()
    winreg = SimpleNamespace(HKEY_LOCAL_MACHINE=0, OpenKey=lambda _, key: nullcontext(key), QueryValueEx=system.query)
    monkeypatch.setitem(sys.modules, "winreg", winreg)
    monkeypatch.setattr(os_copy, "output_of", system.powershell)
    monkeypatch.setattr(registry, "sys", SimpleNamespace(platform="win32"))
    return system


def test_windows_lists_only_attached_monitors_and_starts_nothing(windows):
    [device] = plugin_for("windows").discover()
    assert (device.source, device.label, device.display, device.os_copy) == (f"windows:{DELL}", "DEL40F7", "Test", True)
    assert windows.commands == []
    with pytest.raises(NotConnected):
        read_source(f"windows:{TWIN}")


@pytest.mark.parametrize(
    ("wmi", "stored", "origin"),
    [
        (LONG, LONG[:128], "WMI"),
        (LONG + LONG, b"", "WMI"),
        (LONG[:128], LONG, "the registry"),
        (flipped(LONG, 200), LONG, "the registry"),
        (b"", LONG, "the registry"),
    ],
)
def test_windows_takes_the_longer_valid_copy(windows, wmi, stored, origin):
    windows.wmi, windows.registry[DELL] = {TWIN: of_blocks(4), DELL: wmi}, stored
    found = read_source("windows:del40f7")[0].found
    assert found.data == LONG
    assert f"OS's copy of the EDID, not a direct read of the display: it comes from {origin}" in found.notes[0]


def test_windows_falls_back_on_the_registry(windows):
    windows.wmi = None
    found = read_source(f"windows:{DELL}")[0].found
    assert found.data == LONG[:128]
    assert "WMI gave nothing" in found.notes[1]
    windows.registry.clear()
    with pytest.raises(EdidError, match="has no EDID"):
        read_source(f"windows:{DELL}")


def test_windows_does_not_guess_between_twins(windows):
    windows.attached.append(TWIN)
    with pytest.raises(EdidError, match="several monitors"):
        read_source("windows:DEL40F7")


def test_watching_windows_starts_powershell_only_after_a_change(windows):
    watcher, job = Watcher(f"windows:{DELL}"), Job()
    assert (watcher.poll(job).kind, watcher.poll(job), len(windows.commands)) == (EventKind.CHANGED, None, 1)
    windows.attached.clear()
    assert watcher.poll(job).kind is EventKind.UNPLUGGED
    windows.attached.append(DELL)
    assert watcher.poll(job).kind is EventKind.RESTORED


@pytest.fixture
def ioreg(monkeypatch):
    """Its output, by the class that is asked for."""
    outputs = {}
    monkeypatch.setattr(os_copy, "output_of", lambda command, job: outputs.get(command[-1], b""))
    monkeypatch.setattr(registry, "sys", SimpleNamespace(platform="darwin"))
    return outputs


def test_macos_on_intel_tells_twins_apart(ioreg):
    display = {"IOObjectClass": "AppleDisplay", "IODisplayEDID": LONG, "DisplayVendorID": 9686}
    connect = {"IOObjectClass": "IODisplayConnect", "IORegistryEntryChildren": [display]}
    ioreg["IODisplayConnect"] = plistlib.dumps([connect, connect])
    first, second = plugin_for("macos").discover()
    assert (first.source, second.source) == ("macos:display-5274010000000000", "macos:display-5274010000000000-2")
    found = read_source(second.source)[0].found
    assert found.data == LONG
    assert "OS's copy" in found.notes[0]


def test_macos_on_apple_silicon_names_the_port(ioreg):
    ioreg["IOPortTransportStateDisplayPort"] = plistlib.dumps(
        [
            {"TransportDescription": "Port-USB-C@1/DisplayPort", "EDID": LONG, "Metadata": {"EDID": LONG}},
            {"TransportDescription": "Port-USB-C@2/DisplayPort", "Metadata": {"EDID": case("nec-lcd71v.bin")}},
            {"TransportDescription": "Port-USB-C@3/DisplayPort", "EDID UUID": "10ACF740-0000-0000-0000-0104B53C2278"},
        ]
    )
    devices = plugin_for("macos").discover()
    assert [(each.label, each.display) for each in devices] == [
        ("Port-USB-C@1", "Test"),
        ("Port-USB-C@2", "NEC LCD71V"),
    ]
    assert read_source(devices[0].source)[0].found.data == LONG
    with pytest.raises(NotConnected):
        read_source("macos:Port-USB-C@3")


@pytest.mark.parametrize("output", [b"usage: ioreg", b"<?xml version='1.0'?><plist><array>"])
def test_macos_with_an_unexpected_answer(ioreg, output):
    ioreg["IODisplayConnect"] = output
    with pytest.raises(EdidError, match="not a property list"):
        read_source("macos:x")


def test_another_systems_source_is_named(ioreg):
    with pytest.raises(EdidError, match="only on Linux"):
        read_source("i2c:5")


def test_a_system_program_is_run_and_its_failures_named(tmp_path):
    assert os_copy.output_of([sys.executable, "-Sc", "print('x', end='')"], Job()) == b"x"
    with pytest.raises(EdidError, match="status 3"):
        os_copy.output_of([sys.executable, "-Sc", "raise SystemExit(3)"], Job())
    with pytest.raises(EdidError, match="cannot run"):
        os_copy.output_of([str(tmp_path / "missing")], Job())


def test_a_system_program_that_hangs_is_ended(monkeypatch):
    hang, job = [sys.executable, "-Sc", "import time; time.sleep(600)"], Job()
    threading.Timer(0.1, job.cancel).start()
    with pytest.raises(Cancelled):
        os_copy.output_of(hang, job)
    monkeypatch.setattr(os_copy, "_COMMAND_LIMIT_S", 0.1)
    with pytest.raises(EdidError, match="no answer"):
        os_copy.output_of(hang, Job())
