"""The product under Debian's kernel in QEMU: a monitor, a graphics card, a motherboard's SMBus and a capture device."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.sources.edids import of_blocks

HERE = Path(__file__).parent
EDID, OTHER = of_blocks(4), of_blocks(2)
ONE_READ = ["50 00", "50 80", "30 01", "50 00", "30 01", "50 80"]
MACHINE = {
    "MODULES": "fake_monitor i2c-i801 radeonfb i2c-stub at24 vivid",
    # fbcon=map:9 keeps the console off radeonfb, whose mode set divides by zero on this emulated card.
    "APPEND": "fbcon=map:9 i2c-stub.chip_addr=0x50",
    "EXTRA": "-device ati-vga,model=rv100,romfile=",
}


@pytest.fixture(scope="module")
def seen():
    command = ["bash", HERE / "with_monitor.sh", sys.executable, "-I", "-B", HERE / "guest.py", EDID.hex(), OTHER.hex()]
    run = subprocess.run(command, env=os.environ | MACHINE, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return json.loads(run.stdout)


def buses(seen, *prefixes):
    return sorted(int(number) for number, name in seen["names"].items() if name.startswith(prefixes))


def listed(run, scheme):
    return [record for record in run["records"] if record["scheme"] == scheme]


def edid_of(run):
    [record] = run["records"]
    return bytes.fromhex(record["hex"])


def test_listing_follows_the_ddc_link_and_opens_nothing(seen):
    [connector], [number] = listed(seen["list"], "drm"), buses(seen, "fake monitor")
    assert (connector["label"], connector["display"], connector["counterpart"]) == ("HDMI-A-1", "Test", f"i2c:{number}")
    display_buses = buses(seen, "fake monitor", "radeonfb")
    assert [each["source"] for each in listed(seen["list"], "i2c")] == [f"i2c:{each}" for each in display_buses]
    assert [each["label"] for each in listed(seen["list"], "v4l2")] == ["video0", "video1", "video2", "video3"]
    assert (seen["list"]["opened"], seen["list"]["writes"]) == ([], [])


def test_scanning_opens_display_buses_alone(seen):
    display_buses = [f"i2c-{number}" for number in buses(seen, "fake monitor", "radeonfb")]
    assert (seen["scan"]["status"], seen["scan"]["opened"], len(display_buses)) == (0, display_buses, 5)
    assert [each["display"] for each in listed(seen["scan"], "i2c") if each["connected"]] == ["Test", "QEMU Monitor"]


@pytest.mark.parametrize("read", ["wire", "drm"])
def test_four_blocks_are_read(seen, read):
    assert edid_of(seen[read]) == EDID


def test_nothing_but_offsets_and_segments_is_written(seen):
    assert (seen["wire"]["writes"], seen["scan"]["writes"], seen["drm"]["writes"]) == (ONE_READ, ONE_READ, [])
    assert seen["eeprom"] == EDID.ljust(1024, b"\xff").hex()


def test_the_bus_shows_a_damaged_block_that_the_kernel_drops(seen):
    assert [len(edid_of(seen[read])) for read in ("damaged_wire", "damaged_drm")] == [512, 384]


@pytest.mark.parametrize("scheme", ["drm", "i2c"])
def test_watching_follows_hotplug(seen, scheme):
    expected = [("changed", EDID), ("unplugged", EDID), ("restored", EDID), ("changed", OTHER)]
    assert seen["hotplug"][scheme] == [[kind, data.hex()] for kind, data in expected]


def test_a_steady_link_passes(seen):
    assert (seen["steady"]["status"], seen["steady"]["writes"]) == (0, ONE_READ * 5)


def test_a_noisy_link_fails_without_retries(seen):
    [report] = seen["noisy"]["records"]
    assert (seen["noisy"]["status"], seen["noisy"]["writes"]) == (1, ONE_READ * 6)
    assert report["varied"] == [{"offset": 404, "usual": 0, "others": [{"value": 4, "count": 3}]}]


def test_a_graphics_cards_bus_needs_no_connector(seen):
    assert seen["radeon"]["records"][0]["summary"]["name"] == "QEMU Monitor"


@pytest.mark.parametrize("read", ["smbus", "smbus_forced"])
def test_the_smbus_is_refused_unopened(seen, read):
    assert (seen[read]["status"], seen[read]["opened"]) == (2, [])
    assert "never read" in seen[read]["error"]


def test_an_smbus_only_adapter_gives_two_blocks(seen):
    assert seen["stub"] == EDID[:256].hex()


def test_the_kernels_copy_needs_no_permission(seen):
    assert edid_of(seen["unprivileged_drm"]) == OTHER


def test_an_address_that_a_driver_owns_is_left_alone(seen):
    assert "at24 owns address 0x50" in seen["owned"]["error"]
    assert seen["owned"]["opened"] == []


def test_a_capture_device_gives_what_v4l2_ctl_reads_and_loads(seen):
    assert (edid_of(seen["video"]).hex(), len(seen["vivid_own"])) == (seen["vivid_own"], 2 * 256)
    assert edid_of(seen["video_loaded"]) == OTHER
    assert seen["video_inputs"][0] == seen["video_inputs"][1]


@pytest.mark.parametrize(
    ("read", "message"),
    [
        ("empty", "no monitor answers"),
        ("unprivileged_pci", "udev rule"),
        ("unprivileged_platform", "join the group i2c"),
        ("unprivileged_video", "join the group video"),
        ("video_wrong_pad", "that can are: 3"),
        ("video_output", "pad 1 has no EDID now"),
        ("video_cleared", "pad 3 has no EDID now"),
        ("radio", "no such video device"),
    ],
)
def test_each_refusal_names_its_cause(seen, read, message):
    assert seen[read]["status"] == 2
    assert message in seen[read]["error"]
