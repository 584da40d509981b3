"""What particular graphics drivers and boards do, on a made-up sysfs."""

import errno
import logging

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources.failures import ConsentNeeded, NotConnected
from edid_gui.sources.registry import plugin_for, read_source
from tests.sources.edids import of_blocks
from tests.sources.machine import GPU, Display, failing

EDID = of_blocks(4)
DESIGNWARE = "Synopsys DesignWare I2C adapter"
NVIDIA = "NVIDIA i2c adapter 4 at 1:00.0"


def read(source):
    [capture] = read_source(source)
    return capture.found


def error_of(source):
    with pytest.raises(EdidError) as raised:
        read_source(source)
    return raised.type, str(raised.value)


def test_a_pi_5s_header_is_read_with_consent_and_stops_at_256_bytes(machine):
    display = Display(EDID, unsupported={"three messages": errno.EINVAL})
    bus = machine.add_bus(1, display, DESIGNWARE, pci_class="0x020000", driver="rp1")
    assert "never read" in error_of("i2c:1?force=1")[1]
    (bus / "of_node").symlink_to(machine.sysfs)
    assert [device.scannable for device in plugin_for("i2c").discover()] == [False]
    assert (error_of("i2c:1")[0], machine.opened) == (ConsentNeeded, [])
    assert read("i2c:1?force=1").data == EDID[:256]


def test_a_device_tree_node_does_not_clear_other_dangerous_buses(machine):
    (machine.add_bus(1, None, "soc:i2cdsi", pci_class=None) / "of_node").symlink_to(machine.sysfs)
    assert "never read" in error_of("i2c:1?force=1")[1]


@pytest.mark.parametrize("name", ["fef04500.i2c", "fef09500.i2c", "107d508200.i2c", "107d508280.i2c"])
def test_a_pis_hdmi_bus_is_found_through_its_connector(machine, name):
    machine.add_connector("card1-HDMI-A-1", EDID, ddc=machine.add_bus(20, Display(EDID), name, pci_class=None))
    assert read("i2c:HDMI-A-1").data == EDID


@pytest.mark.parametrize(
    ("pci_class", "advice"), [(GPU, "copy the udev rule"), (None, "join the group i2c"), ("0x0a0000", "join the group")]
)
def test_the_permission_advice_fits_the_bus(machine, pci_class, advice):
    machine.add_connector("card0-DP-1", EDID, ddc=machine.add_bus(2, failing(EDID, errno.EACCES), pci_class=pci_class))
    message = error_of("i2c:2")[1]
    assert message.startswith(f"no permission for /dev/i2c-2; {advice}")
    assert message.endswith("or read drm:card0-DP-1, which needs none")


def test_a_pin_header_has_no_drm_source_to_offer(machine):
    machine.add_bus(1, failing(EDID, errno.EACCES), "bcm2835", pci_class=None)
    assert error_of("i2c:1?force=1")[1].endswith("and log in again")


@pytest.fixture
def amdgpu(machine):
    """Makes a DisplayPort connector with its AUX channel, i2c-7, and its bus for passive adapters, i2c-2."""

    def add(aux, passive, kernel_copy=EDID):
        ddc = machine.add_bus(2, passive, "AMDGPU DM i2c hw bus 0", driver="amdgpu")
        port = machine.add_connector("card0-DP-1", kernel_copy, ddc=ddc)
        machine.add_bus(7, aux, "AMDGPU DM aux hw bus 0", below=port)

    return add


def test_a_displayport_display_is_read_on_aux_alone(machine, amdgpu):
    amdgpu(Display(EDID), failing(EDID, errno.EIO))
    assert (read("i2c:DP-1").notes, machine.opened) == ((), [7])
    assert [(each.source, each.scannable) for each in plugin_for("i2c").discover()] == [
        ("i2c:2", False),
        ("i2c:7", True),
    ]


@pytest.mark.parametrize("source", ["i2c:DP-1", "i2c:7"])
@pytest.mark.parametrize("code", [errno.EIO, errno.ETIMEDOUT, errno.EBUSY])
def test_a_passive_adapter_is_reached_after_aux_fails(machine, amdgpu, source, code):
    amdgpu(failing(EDID, code), Display(EDID))
    found = read(source)
    assert (found.data, found.name, machine.opened) == (EDID, "DP-1 (passive adapter)", [7, 2])
    assert found.notes == ("The display answered on i2c-2, the bus that this port has for a passive adapter.",)


def test_the_wrong_bus_is_not_blamed_on_the_cable(machine, amdgpu):
    amdgpu(Display(EDID), failing(EDID, errno.EIO))
    kind, message = error_of("i2c:2")
    assert (kind, machine.opened) == (NotConnected, [2])
    assert message.endswith("read i2c:DP-1, which tries both buses of this port")


@pytest.mark.parametrize(
    ("status", "kind", "advice"),
    [
        ("connected", EdidError, "check the cable"),
        ("disconnected", NotConnected, "plug a display in"),
        ("unknown", NotConnected, "plug a display in"),
    ],
)
def test_the_cable_is_blamed_only_if_both_buses_fail_on_a_connected_port(machine, amdgpu, status, kind, advice):
    amdgpu(failing(EDID, errno.EBUSY), failing(EDID, errno.EIO))
    (machine.sysfs / "class/drm/card0-DP-1/status").write_text(status)
    raised, message = error_of("i2c:DP-1")
    assert raised is kind
    assert f"(tried i2c-7 and i2c-2); {advice}" in message


def test_a_second_bus_that_cannot_be_opened_is_named(amdgpu):
    amdgpu(failing(EDID, errno.EIO), failing(EDID, errno.EACCES))
    assert error_of("i2c:DP-1")[1].startswith("no permission for /dev/i2c-2")


def test_a_dangerous_bus_is_no_fallback(machine):
    port = machine.add_connector("card0-DP-1", EDID, ddc=machine.add_bus(2, Display(EDID), "AMDGPU SMU 0"))
    machine.add_bus(7, failing(EDID, errno.EIO), below=port)
    assert (error_of("i2c:DP-1")[0], machine.opened) == (EdidError, [7])


@pytest.mark.parametrize("name", ["DPMST", "AMDGPU DM aux hw bus 0"])
def test_a_busy_aux_channel_is_tried_again(machine, name):
    machine.add_bus(7, failing(EDID, errno.EBUSY, range(5)), name)
    assert read("i2c:7").data == EDID


@pytest.mark.parametrize(
    ("name", "blamed"), [(NVIDIA, True), ("i915 gmbus dpb", False)], ids=["NVIDIA", "another driver"]
)
@pytest.mark.parametrize("fault", ["wraps", "fails"])
def test_nvidias_lost_segment_pointer_is_blamed_on_the_driver(machine, name, blamed, fault):
    display = Display(EDID, segments="ignored") if fault == "wraps" else failing(EDID, errno.EIO, range(3, 8))
    machine.add_bus(4, display, name)
    found = read("i2c:4")
    assert found.data == EDID[:256]
    assert ("NVIDIA's driver" in found.notes[0], "drm:" in found.notes[0]) == (blamed, blamed)


def test_nvidia_is_not_blamed_for_a_small_memory(machine):
    machine.add_bus(4, Display(EDID[:128]), NVIDIA)
    assert "The memory is smaller" in read("i2c:4").notes[0]


@pytest.mark.parametrize(("driver", "connected"), [("nvidia", None), ("nouveau", False)])
def test_only_nvidias_disconnected_is_doubted(machine, driver, connected):
    machine.bind(machine.sysfs / "class/drm/card0/device", driver)
    machine.add_connector("card0-DP-1")
    machine.add_connector("card0-DP-2", EDID)
    assert [device.connected for device in plugin_for("drm").discover()] == [connected, True]
    kind, message = error_of("drm:DP-1")
    assert (kind, "edid-cli sources --scan" in message) == (NotConnected, driver == "nvidia")
    assert len(read("drm:DP-2").notes) == (2 if driver == "nvidia" else 1)


def test_nvidias_copy_is_read_with_a_warning_although_disconnected(machine):
    machine.bind(machine.sysfs / "class/drm/card0/device", "nvidia")
    (machine.add_connector("card0-DP-1") / "edid").write_bytes(EDID)
    found = read("drm:DP-1")
    assert found.data == EDID
    assert "may be an earlier display's" in found.notes[1]
    assert "edid-cli sources --scan" in found.notes[1]


def test_the_verbose_log_tells_what_was_judged_and_tried(machine, amdgpu, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("edid_gui"), "handlers", [caplog.handler])
    monkeypatch.setattr(logging.getLogger("edid_gui"), "propagate", False)
    caplog.set_level(logging.DEBUG, "edid_gui")
    amdgpu(failing(EDID, errno.EIO), Display(EDID))
    machine.add_bus(0, None, "AMDGPU SMU 0")
    for _ in range(2):
        plugin_for("i2c").discover()
    read("i2c:DP-1")
    assert caplog.messages.count("i2c-0 (AMDGPU SMU 0): never opened") == 1
    assert {
        "opening i2c-7 (AMDGPU DM aux hw bus 0)",
        "i2c-7 gave no EDID: Input/output error",
        "sent block 3: segment 1, offset 0x80",
    } <= set(caplog.messages)
