from dataclasses import asdict, make_dataclass, replace

import pytest

from edid_gui.sources.api import Device, Found, Setting


def test_plugins_may_still_treat_the_records_as_dataclasses():
    assert replace(Found(b"", "raw bytes"), name="HDMI-1") == Found(b"", "raw bytes", "HDMI-1")
    assert replace(Device("board:1", "Board"), connected=True).connected
    assert asdict(Setting("port", "Port", "Which one.", default="1"))["default"] == "1"


@pytest.mark.parametrize(("record", "given"), [(Device, "ab"), (Found, (b"1", "b")), (Setting, "abc")])
def test_a_plugin_may_extend_a_record(record, given):
    extended = make_dataclass("Extended", [("extra", int, 0)], bases=(record,), frozen=True)
    assert extended(*given, extra=3).extra == 3
