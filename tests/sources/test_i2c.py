"""Real smbus2 messages against a strict model of the bus."""

import errno
import sys

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources.failures import Cancelled, ConsentNeeded, NotConnected
from edid_gui.sources.i2c.advice import UDEV_RULE
from edid_gui.sources.job import Direction, Job
from edid_gui.sources.registry import plugin_for, read_source
from tests.build import case
from tests.sources.edids import flipped, of_blocks, with_override
from tests.sources.machine import CHIPSET, Display, disturbed, failing

if sys.platform != "linux":
    pytest.skip("i2c-dev and its errno values exist only on Linux", allow_module_level=True)


@pytest.fixture
def read(machine):
    def read(display, job=None, **bus):
        machine.add_bus(5, display, **bus)
        [capture] = read_source("i2c:5", job)
        return capture.found

    return read


@pytest.mark.parametrize("blocks", [1, 2, 3, 4, 256])
def test_every_size_is_read_with_one_transfer_a_block(read, blocks):
    display = Display(of_blocks(blocks))
    found = read(display)
    assert (found.data, found.notes, display.transfers) == (display.rom, (), blocks)
    assert display.segments_written == [block >> 1 for block in range(2, blocks)]


def test_the_extension_override_raises_the_count(read):
    assert read(Display(with_override(6))).data == with_override(6)


def test_the_model_fails_a_data_write(machine):
    from smbus2 import SMBus

    machine.add_bus(5, Display(of_blocks(1)))
    with SMBus(str(machine.dev / "i2c-5")) as bus, pytest.raises(AssertionError, match="data was written"):
        bus.write_byte_data(0x50, 0, 0)


@pytest.mark.parametrize(
    ("unsupported", "transfers"),
    [
        ({"combined": errno.EOPNOTSUPP}, 8),
        ({"combined": errno.EOPNOTSUPP, "block": errno.EOPNOTSUPP}, 256),
        ({"combined": errno.EINVAL, "block": errno.EINVAL}, 256),
        ({"three messages": errno.EOPNOTSUPP}, 2),
        ({"three messages": errno.EINVAL}, 2),  # DesignWare
    ],
)
def test_lesser_adapters_stop_at_256_bytes(read, unsupported, transfers):
    display = Display(of_blocks(4), unsupported=unsupported)
    found = read(display)
    assert (found.data, display.transfers, display.segments_written) == (display.rom[:256], transfers, [])
    assert "stopped at 256 bytes: this adapter cannot" in found.notes[0]


@pytest.mark.parametrize(
    ("display", "size", "note"),
    [
        (Display(of_blocks(2)[:128]), 128, "wrapped: block 1"),
        (Display(of_blocks(4), segments="ignored"), 256, "wrapped: block 2"),
        (Display(of_blocks(4), segments="refused"), 256, "block 2 could not be read"),
    ],
)
def test_a_short_read_is_reported_and_invents_nothing(read, display, size, note):
    found = read(display)
    assert found.data == display.rom[:size]
    assert note in found.notes[0]


def test_no_segment_is_written_after_an_invalid_base_block(read):
    display = Display(flipped(of_blocks(4), 20))
    assert read(display).data == display.rom[:256]
    assert display.segments_written == []


def test_a_block_without_a_header_is_kept_but_its_count_is_not_followed(read):
    display = Display(bytes(range(256)))
    found = read(display)
    assert found.data == display.rom[:128]
    assert "no EDID header" in found.notes[-1]


def test_a_stored_fault_is_told_from_a_bad_cable(read):
    display = Display(case("nec-n1701x-bad-checksum.bin"))
    found = read(display)
    assert (found.data, display.transfers) == (display.rom, 4)
    assert "stored that way" in found.notes[0]


def test_a_glitch_is_mended_by_reading_again(read):
    found = read(disturbed(of_blocks(2), lambda transfer, data: flipped(data, 9) if transfer == 2 else data))
    assert found.data == of_blocks(2)
    assert found.notes[0].startswith("Block 1: valid only when read again; the reads differ: suspect the cable")


def test_reads_that_never_agree_blame_the_cable(read):
    found = read(disturbed(of_blocks(1), lambda transfer, data: flipped(data, 20 + transfer)))
    assert "invalid in 4 reads; the reads differ" in found.notes[0]


def test_many_bad_blocks_share_one_note(read):
    [note] = read(Display(of_blocks(20)[:128] + b"\xff" * 128 * 19)).notes
    assert note.startswith("Blocks 1, 2, 3, 4, 5, 6, 7, 8 and 11 more: invalid")


@pytest.mark.parametrize("byte", [b"\0", b"\xff"])
def test_a_blank_memory_is_named(read, byte):
    with pytest.raises(EdidError, match="blank"):
        read(Display(byte * 256))


def test_a_transfer_is_tried_five_times(read):
    assert read(failing(of_blocks(1), errno.ETIMEDOUT, range(5))).data == of_blocks(1)


@pytest.mark.parametrize(
    ("code", "kind", "message", "tries"),
    [
        (errno.ENXIO, NotConnected, "no monitor answers", 1),
        (errno.EREMOTEIO, NotConnected, "no monitor answers", 5),
        (errno.EBUSY, EdidError, "kernel driver owns", 1),
        (errno.EACCES, EdidError, "udev rule", 1),
        (errno.ETIMEDOUT, EdidError, "unreliable", 5),
        (errno.EAGAIN, EdidError, "unreliable", 5),
        (errno.EIO, EdidError, "unreliable", 5),
        (errno.EOPNOTSUPP, EdidError, "supports no way", 3),
    ],
)
def test_each_errno_has_its_cause(read, code, kind, message, tries):
    display = failing(of_blocks(1), code, range(99))
    with pytest.raises(EdidError, match=message) as raised:
        read(display)
    assert (raised.type, display.transfers) == (kind, tries)


def test_nvidias_eio_means_no_monitor(read):
    with pytest.raises(NotConnected):
        read(failing(of_blocks(1), errno.EIO, range(99)), name="NVIDIA i2c adapter 4 at 1:00.0")


def test_unplugging_in_the_middle_is_not_a_short_edid(read):
    with pytest.raises(NotConnected):
        read(failing(of_blocks(4), errno.ENXIO, range(3, 99)))


def test_a_missing_device_file_asks_for_the_module(machine):
    machine.add_bus(5, Display(of_blocks(1)))
    (machine.dev / "i2c-5").unlink()
    with pytest.raises(EdidError, match="modprobe i2c-dev"):
        read_source("i2c:5")
    with pytest.raises(NotConnected, match="no such bus"):
        read_source("i2c:6")


def test_an_address_that_a_driver_owns_is_left_alone(machine):
    machine.bind(machine.add_bus(5, Display(of_blocks(1))) / "5-0050", "at24")
    with pytest.raises(EdidError, match="at24 owns address 0x50"):
        read_source("i2c:5")
    assert machine.opened == []


def test_progress_the_log_and_cancelling(read):
    log, display = [], Display(of_blocks(256))
    job = Job(lambda progress: (progress.done, progress.total) == (3, 256) and job.cancel(), log.append)
    with pytest.raises(Cancelled):
        read(display, job)
    assert display.transfers == 3
    assert [(entry.direction, entry.content) for entry in log[-2:]] == [
        (Direction.SENT, "block 2: segment 1, offset 0x00"),
        (Direction.RECEIVED, display.rom[256:384]),
    ]


@pytest.mark.parametrize(
    "bus",
    [
        {"name": "SMBus I801 adapter at efa0", "pci_class": CHIPSET},
        {"name": "Synopsys DesignWare I2C adapter", "pci_class": None},
        *({"name": name} for name in ("soc:i2cdsi", "smu 0", "mac-io 0", "u4 1", "AMDGPU SMU 0")),
        {"name": "AMDGPU DM i2c OEM bus"},
    ],
    ids=lambda bus: bus["name"],
)
def test_dangerous_buses_cannot_be_forced_even_with_a_connector(machine, bus):
    machine.add_connector("card0-DP-1", of_blocks(1), ddc=machine.add_bus(0, Display(of_blocks(1)), **bus))
    with pytest.raises(EdidError, match="never read"):
        read_source("i2c:0?force=1")
    assert (plugin_for("i2c").discover(), machine.opened) == ([], [])


def test_a_multiplexer_on_the_smbus_is_refused_too(machine):
    smbus = machine.add_bus(0, None, "SMBus I801 adapter at efa0", pci_class=CHIPSET)
    machine.add_bus(7, None, "i2c-0-mux (chan_id 0)", below=smbus)
    with pytest.raises(EdidError, match="never read"):
        read_source("i2c:7?force=1")


@pytest.mark.parametrize(
    "bus",
    [
        {"name": "DPMST", "pci_class": None},
        {"name": "dock", "pci_class": "0x0a0000"},
        {"name": "nvkm-0000:01:00.0-bus-0001", "driver": "nouveau"},
        *({"name": name, "driver": "nouveau"} for name in ("sor-0006-0f82", "DP-1", "DPMST")),
    ],
)
def test_display_buses_need_no_consent(read, bus):
    assert read(Display(of_blocks(1)), **bus).data == of_blocks(1)


def test_an_unknown_bus_is_read_only_after_consent(machine):
    machine.add_bus(1, Display(of_blocks(2)), "bcm2835 (i2c@7e804000)", pci_class=None)
    assert [device.scannable for device in plugin_for("i2c").discover()] == [False]
    with pytest.raises(ConsentNeeded, match="force=1") as raised:
        read_source("i2c:1")
    assert machine.opened == []
    assert "bcm2835" in raised.value.question
    assert read_source(raised.value.source)[0].found.data == of_blocks(2)


def test_another_chip_on_a_forced_bus_is_not_taken_for_a_display(machine):
    chip = Display(bytes(range(256)))
    machine.add_bus(1, chip, "CP2112 SMBus Bridge", pci_class=None)
    with pytest.raises(EdidError, match="holds no EDID"):
        read_source("i2c:1?force=1")
    assert chip.segments_written == []


def test_buses_are_named_by_connector_without_being_opened(machine):
    monitor = of_blocks(2)
    machine.add_connector("card0-HDMI-A-1", ddc=machine.add_bus(10, Display(b""), pci_class=None))
    port = machine.add_connector("card0-DP-1", monitor, ddc=machine.add_bus(2, Display(b"")))
    machine.add_bus(3, Display(monitor), "AUX B/DDI B/PHY B", below=port)
    assert [
        (each.source, each.label, each.display, each.connected, each.counterpart)
        for each in plugin_for("i2c").discover()
    ] == [
        ("i2c:2", "DP-1 (passive adapter)", None, None, "drm:card0-DP-1"),
        ("i2c:3", "DP-1", "Test", True, "drm:card0-DP-1"),
        ("i2c:10", "HDMI-A-1", None, False, "drm:card0-HDMI-A-1"),
    ]
    assert [device.counterpart for device in plugin_for("drm").discover()] == ["i2c:3", "i2c:10"]
    assert machine.opened == []
    for target in ("3", "i2c-3", "/dev/i2c-3", "DP-1", "card0-DP-1"):
        assert read_source(f"i2c:{target}")[0].found.data == monitor


def test_the_udev_rule_grants_display_controllers_only():
    [grant] = [line for line in UDEV_RULE.read_text().splitlines() if "uaccess" in line]
    assert 'ATTRS{class}=="0x03*"' in grant
