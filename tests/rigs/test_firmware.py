"""The installed product reads a simulated monitor through the shipped firmware, which runs in simavr."""

import json
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.sources.edids import flipped, of_blocks, with_override
from tests.sources.links import check_link

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firmware")
    ask = [sys.executable, "-I", "-c", "from edid_gui.bundled import RESOURCES; print(RESOURCES)"]
    shipped = Path(subprocess.check_output(ask, text=True).strip(), "firmware")
    for name in ("Makefile", "edid_reader.c"):
        shutil.copy(shipped / name, folder)
    assert subprocess.run(["make"], cwd=folder, check=True, capture_output=True, text=True).stderr == ""
    simulator = [HERE / "monitor_on_avr.c", "-o", "simulator", "-lsimavr", "-lelf", "-lutil"]
    subprocess.run(["gcc", "-O2", "-I/usr/include/simavr", *simulator], cwd=folder, check=True)
    return folder


@contextmanager
def board(built, monitor):
    command = [built / "simulator", built / "edid_reader.elf"]
    if monitor:
        (built / "monitor.bin").write_bytes(monitor)
        command.append(built / "monitor.bin")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as simulator:
        try:
            yield next(line for line in simulator.stdout if line.startswith("PTY ")).split()[1]
            assert simulator.poll() is None, "the firmware crashed or wrote to the monitor"
        finally:
            simulator.kill()


def decode(built, monitor, settings=""):
    with board(built, monitor) as port:
        command = [
            Path(sys.executable).with_name("edid-cli"),
            "decode",
            "--json",
            f"serial:{port}?timeout=60{settings}",
        ]
        return json.loads(subprocess.run(command, capture_output=True, timeout=240).stdout)


@pytest.mark.parametrize("size", [128, 256, 384, 512])
def test_a_monitor_is_read_whole(built, size):
    monitor = of_blocks(size // 128)
    assert decode(built, monitor)["hex"] == monitor.hex()


def test_the_extension_override_is_followed(built):
    monitor = with_override(6)
    assert decode(built, monitor)["hex"] == monitor.hex()


def test_an_invalid_base_block_keeps_it_from_the_segment_pointer(built):
    monitor = flipped(of_blocks(4), 127)
    assert decode(built, monitor)["hex"] == monitor[:256].hex()


def test_no_monitor(built):
    assert "ERR NO MONITOR" in decode(built, None)["error"]


def test_another_slot_is_refused(built):
    assert '"CMD ERR"' in decode(built, of_blocks(1), "&slot=2")["error"]


def test_the_baud_rate_is_that_of_an_unos_usb_bridge(built):
    with subprocess.Popen([built / "simulator", built / "edid_reader.elf"], stdout=subprocess.PIPE, text=True) as board:
        try:
            assert next(line for line in board.stdout if line.startswith("BAUD ")) == "BAUD 58824\n"
        finally:
            board.kill()


def test_a_link_test_through_the_firmware(built):
    with board(built, of_blocks(2)) as port:
        report = check_link(f"serial:{port}?timeout=60", 3)
    assert (report.identical, report.usual) == (3, of_blocks(2))
