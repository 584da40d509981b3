import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.errors import EdidError
from edid_gui.sources.address import join_source, split_source
from edid_gui.sources.job import Direction, LogEntry
from edid_gui.sources.registry import plugin_for, resolve
from edid_gui.sources.settings import applicable, without_defaults


@given(st.dictionaries(st.text(min_size=1), st.text()))
def test_any_settings_survive_a_source_string(settings):
    target = "/dev/serial/by-path/pci-0000:00:14.0-usb-0:1"
    assert split_source(join_source("serial", target, settings)) == ("serial", target, settings)


def test_a_request_can_be_typed_without_quoting():
    assert split_source(r"serial:COM3?request=AT+EDID? a=1\r").settings == {"request": r"AT+EDID? a=1\r"}


def test_defaults_follow_the_profile():
    assert resolve("serial:COM3")[1].settings == {
        "profile": "mcu",
        "input": "1",
        "slot": "1",
        "baud": "57600",
        "timeout": "8",
    }
    assert resolve("serial:COM3?profile=extron")[1].settings["baud"] == "9600"


def test_a_form_shows_and_keeps_only_what_applies():
    settings, values = (
        plugin_for("serial").settings(),
        {"profile": "kramer", "slot": "3", "port": "2", "baud": "115200"},
    )
    assert [each.key for each in applicable(settings, values)] == ["profile", "side", "port", "baud", "timeout"]
    assert without_defaults(settings, values) == {"profile": "kramer", "port": "2"}


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("baud=fast", "whole number from 50"),
        ("baud=0", "whole number from 50"),
        (f"baud={'9' * 5000}", "whole number from 50"),
        ("profile=nope&slot=1", "one of mcu, listen"),
        ("profile=listen&slot=1", "no setting 'slot'; the settings here are profile, baud, timeout"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_setting_says_what_is_allowed(query, message):
    with pytest.raises(EdidError, match=message):
        resolve(f"serial:COM3?{query}")


@pytest.mark.parametrize(
    ("content", "text"), [(b"\x1b[2JOK\r\n", r"\x1b[2JOK\r\n"), (b"\0\xff", "00 ff"), ("a\n", r"a\n")]
)
def test_the_log_is_printable(content, text):
    assert LogEntry(0, Direction.RECEIVED, content).text == text
