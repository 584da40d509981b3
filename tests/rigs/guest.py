"""Runs under the real kernel that in_kernel.sh boots. It prints what happened as JSON; test_kernel.py judges it."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from smbus2 import SMBus

from edid_gui.cli.main import main
from edid_gui.sources.i2c.ddc import read_edid
from edid_gui.sources.i2c.transfers import Transfers
from edid_gui.sources.job import Job

DEVICES = Path("/sys/bus/i2c/devices")
NOBODY = 65534
opened = []


def note_opened_bus(event, arguments):
    if event == "open" and str(arguments[0]).startswith("/dev/i2c-"):
        opened.append(int(str(arguments[0]).removeprefix("/dev/i2c-")))


def cli(*words):
    opened.clear()
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(words)
    records = [json.loads(line) for line in out.getvalue().splitlines()]
    return {"status": status, "records": records, "error": err.getvalue(), "opened": sorted(set(opened))}


def decode(source):
    return cli("decode", "--json", source)


def read_stub(number, content):
    """The stub's name starts with "SMBus", so the plugin refuses it: drive the layer below."""
    with SMBus(number) as bus:
        for offset, byte in enumerate(content):
            bus.write_byte_data(0x50, offset, byte)
        job = Job()
        return read_edid(Transfers(bus, job), job).data.hex()


def observe():
    names = {int(path.name[4:]): (path / "name").read_text().strip() for path in DEVICES.glob("i2c-*")}

    def bus(name):
        return next(number for number, each in names.items() if each.startswith(name))

    monitor, smbus = bus("radeonfb dvi"), bus("SMBus I801")
    connector = next(Path("/sys/class/drm").glob("card*-Virtual-1"))
    kernel_copy = (connector / "edid").read_bytes()
    command = [Path(sys.executable).with_name("edid-cli"), "decode", "--json", f"i2c:{monitor}"]
    seen = {
        "names": names,
        "monitor_bus": monitor,
        "kernel_copy": kernel_copy.hex(),
        "list": cli("sources", "--json"),
        "scan": cli("sources", "--json", "--scan"),
        "monitor": json.loads(subprocess.run(command, capture_output=True, check=True).stdout),
        "watch": cli("watch", "--json", "--once", f"i2c:{monitor}"),
        "empty": decode(f"i2c:{bus('radeonfb vga')}"),
        "drm": decode(f"drm:{connector.name}"),
        "smbus": decode(f"i2c:{smbus}"),
        "smbus_forced": decode(f"i2c:{smbus}?force=1"),
        "stub": read_stub(bus("SMBus stub"), kernel_copy),
    }
    os.seteuid(NOBODY)
    seen |= {"unprivileged_i2c": decode(f"i2c:{monitor}"), "unprivileged_drm": decode(f"drm:{connector.name}")}
    os.seteuid(0)
    (DEVICES / f"i2c-{monitor}/new_device").write_text("spd 0x50")  # at24, read-only
    return seen | {"owned": decode(f"i2c:{monitor}")}


sys.addaudithook(note_opened_bus)
print(f"SEEN={json.dumps(observe())}")
