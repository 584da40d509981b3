"""Boots a real kernel with the parameters and the file name that `convert --to linux` prints."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from edid_gui.cli.main import main
from tests import build
from tests.formats.export.overrides import REJECTED, TAKEN

HERE = Path(__file__).parent
OVERRIDE = build.edid(build.cta(), descriptors=[build.DTD_1080P, build.text_descriptor(0xFC, b"1920x1080")])
MONITOR = build.edid()

# Runs in the guest. It probes as a compositor does, since writing to `status` would undo what video= forced.
GUEST = """
import fcntl, json, struct, subprocess, sys
from pathlib import Path

monitor, verify, *others = sys.argv[1:]
connector, controls = Path("/sys/class/drm/card0-HDMI-A-1"), Path("/sys/kernel/debug/fake_monitor")
(controls / "eeprom").write_bytes(bytes.fromhex(monitor or "00"))
(controls / "plugged").write_text("1" if monitor else "0")

def probe():
    with open("/dev/dri/card0", "rb+", buffering=0) as card:  # the request is DRM_IOCTL_MODE_GETCONNECTOR
        fcntl.ioctl(card, 0xC05064A7, struct.pack("48xI28x", int((connector / "connector_id").read_text())))
    return (connector / "edid").read_bytes().hex()

seen = {"edid": probe(), "status": (connector / "status").read_text().strip()}
seen["verified"] = subprocess.run(verify, shell=True).returncode == 0
for name in others:
    Path("/sys/module/drm/parameters/edid_firmware").write_text(f"edid/{name}")
    seen[name] = probe()
print(json.dumps(seen))
"""


@pytest.fixture
def steps(tmp_path, capsys):
    (tmp_path / "in.bin").write_bytes(OVERRIDE)
    words = ["--to", "linux", "--connector", "card0-HDMI-A-1", "-o", str(tmp_path / "1920x1080.bin")]
    assert main(["convert", str(tmp_path / "in.bin"), *words]) == 0
    return capsys.readouterr().err


def install(command, root):
    """Run a printed `install` command, with the guest's initramfs as the root folder."""
    *words, target = shlex.split(command)
    subprocess.run([*words, f"{root}{target}"], check=True)


def boot(steps, parameters, root, monitor, others=()):
    verify = re.search(r"cmp .*", steps)[0]
    command = ["bash", HERE / "with_monitor.sh", sys.executable, "-c", GUEST, monitor.hex(), verify, *others]
    environment = os.environ | {"APPEND": " ".join(parameters), "OVERLAY": str(root)}
    run = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return json.loads(run.stdout.splitlines()[-1])


def test_the_override_replaces_a_monitor_and_the_kernel_rejects_what_we_refuse(steps, tmp_path):
    root = tmp_path / "initramfs"
    install(re.search(r"sudo (install .*)", steps)[1], root)
    others = TAKEN | {name: data for name, (data, _) in REJECTED.items()}
    for name, data in others.items():
        (root / "lib/firmware/edid" / name).write_bytes(data)
    seen = boot(steps, [re.search(r"drm\.edid_firmware=\S+", steps)[0]], root, MONITOR, others)
    in_use = {name: TAKEN.get(name, MONITOR).hex() for name in others}
    assert seen == {"edid": OVERRIDE.hex(), "status": "connected", "verified": True, **in_use}


def test_an_empty_port_with_the_steps_for_an_image_based_system(steps, tmp_path):
    root = tmp_path / "initramfs"
    install(re.search(r"sudo (install .* /usr/local/.*)", steps)[1], root)
    parameters = [*re.findall(r"--append=(\S+)", steps), re.search(r"video=\S+", steps)[0]]
    assert boot(steps, parameters, root, b"") == {"edid": OVERRIDE.hex(), "status": "connected", "verified": True}
