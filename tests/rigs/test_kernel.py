"""The installed product under Debian's kernel in QEMU, with emulated graphics cards and a motherboard's SMBus."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def seen():
    command = ["bash", HERE / "in_kernel.sh", HERE / "guest.py"]
    run = subprocess.run(command, env=os.environ | {"PY": sys.executable}, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return json.loads(re.search("SEEN=(.*)", run.stdout)[1])


def display_buses(seen):
    return sorted(int(number) for number, name in seen["names"].items() if name.startswith("radeonfb"))


def test_listing_names_the_displays_and_opens_no_bus(seen):
    records = seen["list"]["records"]
    [connector] = [record for record in records if record["scheme"] == "drm"]
    assert (connector["label"], connector["display"], connector["os_copy"]) == ("Virtual-1", "QEMU Monitor", True)
    listed = [record["source"] for record in records if record["scheme"] == "i2c"]
    assert listed == [f"i2c:{number}" for number in display_buses(seen)]
    assert seen["list"]["opened"] == []


def test_scanning_opens_display_buses_alone(seen):
    assert len(display_buses(seen)) == 4
    assert (seen["scan"]["status"], seen["scan"]["opened"]) == (0, display_buses(seen))
    answering = [each for each in seen["scan"]["records"] if each["scheme"] == "i2c" and each["connected"]]
    assert [(each["source"], each["display"]) for each in answering] == [(f"i2c:{seen['monitor_bus']}", "QEMU Monitor")]


def test_the_monitor_is_read_over_i2c(seen):
    data = bytes.fromhex(seen["monitor"]["hex"])
    assert (len(data), sum(data) % 256, seen["monitor"]["summary"]["name"]) == (128, 0, "QEMU Monitor")
    assert data[126] == 0
    [watched] = seen["watch"]["records"][0]["edids"]
    assert (watched["hex"], watched["notes"]) == (data.hex(), [])


def test_an_empty_bus_has_no_monitor(seen):
    assert seen["empty"]["status"] == 2
    assert "no monitor answers" in seen["empty"]["error"]


@pytest.mark.parametrize("read", ["drm", "unprivileged_drm"])
def test_the_kernels_copy_is_read(seen, read):
    assert len(seen["kernel_copy"]) == 2 * 256
    assert seen[read]["records"][0]["hex"] == seen["kernel_copy"]


@pytest.mark.parametrize("read", ["smbus", "smbus_forced"])
def test_the_smbus_is_refused_unopened(seen, read):
    assert (seen[read]["status"], seen[read]["opened"]) == (2, [])
    assert "never read" in seen[read]["error"]


def test_an_smbus_only_adapter_gives_both_blocks(seen):
    assert seen["stub"] == seen["kernel_copy"]


def test_a_user_without_permission_is_pointed_to_the_udev_rule(seen):
    assert "udev rule" in seen["unprivileged_i2c"]["error"]


def test_an_address_that_a_driver_owns_is_left_alone(seen):
    assert "at24 owns address 0x50" in seen["owned"]["error"]
    assert seen["owned"]["opened"] == []
