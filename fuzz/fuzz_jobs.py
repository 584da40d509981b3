"""Fuzzes what makes new bytes. A job may refuse, but it must not crash, grow unasked or spoil an EDID for Linux."""

from fuzz.harness import edid_from, fuzz

# isort: split
import zlib
from contextlib import suppress

from edid_gui import api
from edid_gui.analysis.answers.question import Feature
from edid_gui.analysis.diff import Comparison
from edid_gui.editing.repair import REPAIRABLE_RULES, mend

PARTNER = api.new(preset="4k60-hdr").edid
QUESTIONS = [*Feature, "4K120", "1920x1080", "144Hz"]
CHANGES = [
    {"add_modes": ["2560x1440@75"]},
    {"add_modes": ["3840x2160@120"]},
    {"remove_modes": ["1920x1080"]},
    {"remove_modes": ["60Hz"]},
    {"prefer": "1280x720@50"},
    {"force_rgb": True},
    {"hdr": 600},
    {"hdr": "off"},
    {"vrr": (48, 120)},
    {"vrr": "off"},
    {"audio": "5.1"},
    {"audio": "off"},
    {"audio_from": PARTNER},
    {"name": "Lobby", "serial": "17"},
    {"cec": "2.0.0.0"},
    {"size": (60, 34)},
    {"target": "tc358743"},
    {"target": "eeprom-256"},
]


def try_job(data):
    edid = edid_from(data)
    choice = zlib.crc32(data)
    if choice % 4 == 0:
        api.explain(edid, QUESTIONS[choice // 4 % len(QUESTIONS)])
        after = mend(edid, REPAIRABLE_RULES)[0]
    else:
        try:
            result = api.edit(edid, **CHANGES[choice // 4 % len(CHANGES)])
        except api.EdidError:
            return
        after = result.edid
        assert len(after.data) <= len(edid.data)
        assert all(finding.message for finding in result.new_faults)
    assert after.linux.accepted or not edid.linux.accepted
    Comparison(edid, after)
    if choice % 8 == 1:
        with suppress(api.EdidError):
            assert api.common([edid, PARTNER]).edid.linux.accepted


if __name__ == "__main__":
    fuzz(try_job)
