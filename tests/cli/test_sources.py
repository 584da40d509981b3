import json

import pytest

from edid_gui.cli.main import main
from tests.build import edid, text_descriptor
from tests.sources.edids import of_blocks
from tests.sources.machine import CHIPSET, Display, Machine


@pytest.fixture(autouse=True)
def machine(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    machine = Machine(tmp_path, monkeypatch)
    machine.add_bus(0, None, "SMBus I801 adapter at efa0", pci_class=CHIPSET)
    machine.add_bus(1, None, "CP2112 \x1b[2J", pci_class=None)
    machine.add_connector("card0-HDMI-A-1", of_blocks(2), ddc=machine.add_bus(2, Display(of_blocks(2))))
    machine.add_bus(3, Display(edid(descriptors=[text_descriptor(0xFC, b"Docked")])), "DPMST")
    machine.add_bus(4, Display(b""), "DPMST")
    return machine


def records(capsys, *words):
    assert main([*words, "--json"]) == 0
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_the_list_is_plain_text_and_opens_nothing(machine, capsys):
    assert main(["sources"]) == 0
    assert capsys.readouterr().out.splitlines()[:5] == [
        "Displays",
        "  drm:card0-HDMI-A-1  HDMI-A-1  Test",
        "I²C buses",
        r"  i2c:1  i2c-1           CP2112 \x1b[2J; not known to be a display's",
        "  i2c:2  HDMI-A-1  Test  i915 gmbus dpb",
    ]
    assert machine.opened == []


def test_the_json_record(capsys):
    assert records(capsys, "sources")[0] == {
        "schema": 1,
        "scheme": "drm",
        "source": "drm:card0-HDMI-A-1",
        "label": "HDMI-A-1",
        "display": "Test",
        "connected": True,
        "os_copy": True,
        "counterpart": "i2c:2",
        "detail": "",
        "scannable": False,
    }


def test_scanning_reads_display_buses_alone(machine, capsys):
    buses = [each for each in records(capsys, "sources", "--scan") if each["scheme"] == "i2c"]
    assert [(each["display"], each["connected"]) for each in buses] == [
        (None, None),
        ("Test", True),
        ("Docked", True),
        (None, False),
    ]
    assert machine.opened == [2, 3, 4]


def test_a_bus_that_cannot_be_scanned_stops_no_other(machine, capsys):
    (machine.dev / "i2c-2").unlink()
    assert main(["sources", "--scan"]) == 2
    out, err = capsys.readouterr()
    assert "Docked" in out
    assert err.startswith("edid-cli: i2c:2: /dev/i2c-2 does not exist")


def test_decode_reads_any_source(capsys):
    decoded = records(capsys, "decode", "drm:card0-HDMI-A-1", "i2c:2")
    assert [(each["source"], each["hex"]) for each in decoded] == [
        ("drm:card0-HDMI-A-1", of_blocks(2).hex()),
        ("i2c:2", of_blocks(2).hex()),
    ]


def test_a_preset_is_saved_listed_and_removed(capsys):
    assert main(["sources", "--save-preset", "bench", r"serial:?profile=custom&request=dump\r&baud=300"]) == 0
    assert main(["sources", "--settings"]) == 0
    assert "serial: with profile=bench\n  request=dump\\r" in capsys.readouterr().out
    assert main(["sources", "--remove-preset", "bench", "serial"]) == 0
    assert ["profile", "bench"] not in [each["when"] for each in records(capsys, "sources", "--settings")]
    assert main(["sources", "--save-preset", "bench", "i2c:2"]) == 2
