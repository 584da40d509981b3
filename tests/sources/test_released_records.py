from dataclasses import asdict, replace

from edid_gui.sources.api import Device, Found, Setting


def test_plugins_may_still_treat_the_records_as_dataclasses():
    assert replace(Found(b"", "raw bytes"), name="HDMI-1") == Found(b"", "raw bytes", "HDMI-1")
    assert replace(Device("board:1", "Board"), connected=True).connected
    assert asdict(Setting("port", "Port", "Which one.", default="1"))["default"] == "1"
