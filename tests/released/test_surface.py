"""Nothing that was released has gone: flags, JSON keys, ids, public names and entry points."""

from importlib import import_module

import pytest

from edid_gui import api
from edid_gui.cli.main import main
from tests.build import case
from tests.released import surface

RELEASED = surface.released()
EXPORT_FORMATS = (
    "bin hex c dts ihex readmemh mif coe phoenix quantumdata base64 mcu "
    "linux xorg xorg-monitor inf reg plist text json html"
)


@pytest.fixture(scope="module")
def current():
    return surface.surface()


@pytest.mark.parametrize("topic", RELEASED)
def test_what_was_released_is_still_there(current, topic):
    assert RELEASED[topic] - current[topic] == set()


@pytest.mark.parametrize("entry", sorted(RELEASED["entry points"]))
def test_an_entry_point_leads_to_a_function(entry):
    module, function = entry.partition("=")[2].split(":")
    assert callable(getattr(import_module(module), function))


@pytest.mark.parametrize("key", EXPORT_FORMATS.split())
def test_an_export_format_is_still_offered(key):
    assert f" {key} " in surface.printed(main, "convert", "--help")


def test_the_attributes_of_an_edid():
    edid = api.decode(case("nec-n1701x-bad-checksum.bin") + b"\xff")
    mode, finding = next(mode for mode in edid.modes if mode.preferred), edid.findings[0]
    assert isinstance(edid, api.Edid)
    assert (len(edid.data), edid.tail, edid.summary.manufacturer) == (128, b"\xff", "NEC")
    assert (mode.origin, mode.name, mode.width, mode.height, mode.interlaced) == ("dtd", "DTD 1", 1280, 1024, False)
    assert float(mode.refresh) == mode.refresh_hz
    timing = mode.timing
    assert timing.h_total == 1280 + timing.h_front + timing.h_sync + timing.h_back
    assert timing.v_total == 1024 + timing.v_front + timing.v_sync + timing.v_back
    assert timing.pixel_clock_hz == mode.refresh * timing.h_total * timing.v_total
    assert (finding.rule, finding.severity, finding.offset) == ("stray-write", "error", 81)
    assert "0x51" in finding.message
