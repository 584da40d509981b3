"""Runs under the real kernel that with_monitor.sh boots, and prints what happened as JSON for test_kernel.py to judge.

usage: guest.py EDID OTHER_EDID, both in hex
"""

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
from edid_gui.sources.watch import Watcher

DEVICES = Path("/sys/bus/i2c/devices")
MONITOR = Path("/sys/kernel/debug/fake_monitor")
CONNECTOR = Path("/sys/class/drm/card0-HDMI-A-1")
NOBODY = 65534
EDID, OTHER = map(bytes.fromhex, sys.argv[1:])
NAMES = {int(path.name[4:]): (path / "name").read_text().strip() for path in DEVICES.glob("i2c-*")}
opened = []


def note_opened_device(event, arguments):
    if event == "open" and str(arguments[0]).startswith(("/dev/i2c-", "/dev/video")):
        opened.append(str(arguments[0]).removeprefix("/dev/"))


def bus(name):
    return next(number for number, each in NAMES.items() if each.startswith(name))


def monitor_writes():
    return (MONITOR / "writes").read_text().splitlines()


def cli(*words):
    """Run a command with --json. Also give the devices that it opened and what it wrote to the monitor."""
    opened.clear()
    earlier = len(monitor_writes()) if os.geteuid() == 0 else None
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([*words, "--json"])
    return {
        "status": status,
        "records": [json.loads(line) for line in out.getvalue().splitlines()],
        "error": err.getvalue(),
        "opened": sorted(set(opened)),
        "writes": None if earlier is None else monitor_writes()[earlier:],
    }


def plug(edid):
    """Plug a monitor in, or unplug it for None, and have the kernel notice."""
    if edid:
        (MONITOR / "eeprom").write_bytes(edid.ljust(1024, b"\xff"))
    (MONITOR / "plugged").write_text("1" if edid else "0")
    (CONNECTOR / "status").write_text("detect")


def observe_monitor():
    plug(EDID)
    seen = {
        "list": cli("sources"),
        "scan": cli("sources", "--scan"),
        "wire": cli("decode", "i2c:HDMI-A-1"),
        "drm": cli("decode", "drm:HDMI-A-1"),
        "steady": cli("test-link", "i2c:HDMI-A-1", "--reads", "5"),
    }
    (MONITOR / "noise").write_text("8")
    seen["noisy"] = cli("test-link", "i2c:HDMI-A-1", "--reads", "6")
    (MONITOR / "noise").write_text("0")
    seen["eeprom"] = (MONITOR / "eeprom").read_bytes()[:1024].hex()
    plug(EDID[:-1] + bytes([EDID[-1] ^ 1]))
    return seen | {"damaged_wire": cli("decode", "i2c:HDMI-A-1"), "damaged_drm": cli("decode", "drm:HDMI-A-1")}


def observe_hotplug():
    watchers = {scheme: Watcher(f"{scheme}:HDMI-A-1") for scheme in ("drm", "i2c")}
    events = {scheme: [] for scheme in watchers}
    for edid in (EDID, None, EDID, OTHER):
        plug(edid)
        for scheme, watcher in watchers.items():
            event = watcher.poll(Job())
            events[scheme].append([event.kind, event.captures[0].found.data.hex()])
    return {"hotplug": events}


def observe_other_buses():
    # The stub's name starts with "SMBus", so the plugin refuses it: drive the layer below.
    with SMBus(bus("SMBus stub")) as stub:
        for offset, byte in enumerate(EDID[:256]):
            stub.write_byte_data(0x50, offset, byte)
        from_stub = read_edid(Transfers(stub, Job()), Job()).data.hex()
    return {
        "stub": from_stub,
        "radeon": cli("decode", f"i2c:{bus('radeonfb dvi')}"),
        "empty": cli("decode", f"i2c:{bus('radeonfb vga')}"),
        "smbus": cli("decode", f"i2c:{bus('SMBus I801')}"),
        "smbus_forced": cli("decode", f"i2c:{bus('SMBus I801')}?force=1"),
    }


def v4l2_ctl(*words):
    return subprocess.run(["v4l2-ctl", "-d0", *words], capture_output=True, check=True).stdout


def observe_video():
    """vivid's video0 has an HDMI input at pad 3, and video1 an HDMI output at pad 1."""
    before = v4l2_ctl("--get-input")
    seen = {
        "vivid_own": v4l2_ctl("--get-edid", "pad=3,format=raw").hex(),
        "video": cli("decode", "v4l2:/dev/video0"),
        "video_wrong_pad": cli("decode", "v4l2:/dev/video0?pad=0"),
        "video_output": cli("decode", "v4l2:/dev/video1"),
        "radio": cli("decode", "v4l2:/dev/radio0"),
    }
    Path("/mnt/edid.bin").write_bytes(OTHER)  # vivid refuses four blocks
    v4l2_ctl("--set-edid", "pad=3,format=raw,file=/mnt/edid.bin")
    seen["video_loaded"] = cli("decode", "v4l2:/dev/video0?pad=3")
    v4l2_ctl("--clear-edid=3")
    seen["video_cleared"] = cli("decode", "v4l2:/dev/video0?pad=3")
    return seen | {"video_inputs": [before.decode(), v4l2_ctl("--get-input").decode()]}


def observe_refusals():
    radeon = f"i2c:{bus('radeonfb dvi')}"
    sources = {"pci": radeon, "platform": "i2c:HDMI-A-1", "drm": "drm:HDMI-A-1", "video": "v4l2:/dev/video0"}
    os.seteuid(NOBODY)
    seen = {f"unprivileged_{name}": cli("decode", source) for name, source in sources.items()}
    os.seteuid(0)
    (DEVICES / f"i2c-{bus('radeonfb dvi')}/new_device").write_text("spd 0x50")  # at24, read-only
    return seen | {"owned": cli("decode", radeon)}


sys.addaudithook(note_opened_device)
seen = {"names": NAMES}
for observe in (observe_monitor, observe_hotplug, observe_other_buses, observe_video, observe_refusals):
    seen |= observe()
print(json.dumps(seen))
