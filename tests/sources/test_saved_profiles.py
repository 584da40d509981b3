import json

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources.registry import discover, plugin_for, read_source, resolve
from edid_gui.sources.serial.saved import profiles_path
from tests.sources.edids import of_blocks
from tests.sources.serial_device import SerialDevice, answering

SERIAL = plugin_for("serial")
BENCH = {"profile": "custom", "request": r"dump {1}\r", "baud": "9600"}


def store(text):
    profiles_path().parent.mkdir(parents=True)
    profiles_path().write_text(text)


def test_a_saved_profile_is_used_and_removed():
    SERIAL.save_preset("my bench", BENCH)
    assert SERIAL.presets() == ["my bench"]
    with SerialDevice(answering(of_blocks(2))) as device:
        assert read_source(f"serial:{device.port}?profile=my bench")[0].found.data == of_blocks(2)
    assert device.requests == [b"dump {1}\r"]
    SERIAL.remove_preset("my bench")
    with pytest.raises(EdidError, match="no saved profile"):
        SERIAL.remove_preset("my bench")


def test_the_stored_format():
    SERIAL.save_preset("slot 30", {"slot": "30"})
    assert json.loads(profiles_path().read_text()) == {
        "version": 1,
        "profiles": {"slot 30": {"baud": 57600, "request": r"GET IN1 EDID30 DATA\r\n", "timeout": 8}},
    }


def test_unknown_keys_survive_a_save():
    store('{"version": 1, "x": 1, "profiles": {"a": {"baud": 300, "request": "", "timeout": 1, "y": 2}}}')
    SERIAL.save_preset("a", BENCH)
    document = json.loads(profiles_path().read_text())
    assert (document["x"], document["profiles"]["a"]["y"], document["profiles"]["a"]["baud"]) == (1, 2, 9600)


@pytest.mark.parametrize(
    ("name", "values"),
    [("mcu", BENCH), ("", BENCH), ("a\n", BENCH), ("a", BENCH | {"request": "\\"}), ("a", {"baud": "x"})],
)
def test_a_bad_profile_is_not_saved(name, values):
    with pytest.raises(EdidError):
        SERIAL.save_preset(name, values)
    assert not profiles_path().exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 1, "prof', "damaged"),
        ("[]", "damaged"),
        ('{"version": 1, "profiles": {"a": {"baud": -1, "request": "", "timeout": 1}}}', "damaged"),
        ('{"version": 2}', "newer version"),
    ],
)
def test_a_file_that_is_not_understood_is_reported_and_kept(text, message):
    store(text)
    with pytest.raises(EdidError, match=message):
        SERIAL.save_preset("b", BENCH)
    with pytest.raises(EdidError, match=message):
        SERIAL.remove_preset("a")
    assert profiles_path().read_text() == text
    assert any(message in problem for problem in discover().problems)
    assert resolve("serial:COM3")[1].settings["profile"] == "mcu"
