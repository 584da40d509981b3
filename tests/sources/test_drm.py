import pytest

from edid_gui.errors import EdidError
from edid_gui.sources.device import Device
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.registry import plugin_for, read_source
from tests.sources.edids import of_blocks


def test_connectors_are_listed_by_name(machine):
    machine.add_connector("card0-HDMI-A-1", of_blocks(2))
    for name in ("card0-DP-1", "card1-DP-1", "card0-Writeback-1", "card0", "renderD128"):
        machine.add_connector(name)
    assert plugin_for("drm").discover() == [
        Device("drm:card0-DP-1", "card0-DP-1", connected=False, os_copy=True),
        Device("drm:card0-HDMI-A-1", "HDMI-A-1", "Test", connected=True, os_copy=True),
        Device("drm:card1-DP-1", "card1-DP-1", connected=False, os_copy=True),
    ]


@pytest.mark.parametrize("source", ["drm:card0-HDMI-A-1", "drm:HDMI-A-1"])
def test_the_copy_is_labelled(machine, source):
    machine.add_connector("card0-HDMI-A-1", of_blocks(3))
    [capture] = read_source(source)
    assert (capture.source, capture.path, capture.found.data) == (source, None, of_blocks(3))
    assert "OS's copy" in capture.found.notes[0]


@pytest.mark.parametrize(("target", "message"), [("DP-1", "nothing is connected"), ("../x", "has card0-DP-1")])
def test_nothing_connected(machine, target, message):
    machine.add_connector("card0-DP-1")
    with pytest.raises(NotConnected, match=message):
        read_source(f"drm:{target}")


def test_a_display_without_a_copy_points_to_the_wire(machine):
    machine.add_connector("card0-VGA-1", b"", ddc=machine.add_bus(4, None))
    with pytest.raises(EdidError, match="read the display directly with i2c:4"):
        read_source("drm:VGA-1")
