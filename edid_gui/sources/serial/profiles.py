"""What to send to each kind of device, and the settings that say so."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from edid_gui.errors import EdidError
from edid_gui.sources.settings import Setting, SettingKind

PROFILE_KEY = "profile"

BAUD = Setting("baud", "Baud rate", "The port's speed; always 8N1.", SettingKind.NUMBER, "115200", (), 50, 12_000_000)
TIMEOUT = Setting(
    "timeout", "Timeout (s)", "How long to wait for a reply to start.", SettingKind.NUMBER, "8", (), 1, 600
)
REQUEST = Setting(
    "request", "Request", r"What to send, with the escapes \r \n \t \e \\ and \xNN. Leave it empty to only listen."
)
_INPUT = Setting("input", "Input", "The device's input to ask about.", SettingKind.NUMBER, "1", (), 0, 255)
_SLOT = Setting(
    "slot",
    "EDID slot",
    "A stored EDID, not always the attached monitor's.",
    SettingKind.NUMBER,
    "1",
    (),
    0,
    255,
)
_SIDE = Setting(
    "side",
    "Input or output",
    "An output has the attached monitor's EDID, and an input the one that is offered to a source.",
    SettingKind.CHOICE,
    "output",
    (("output", "Output"), ("input", "Input")),
)
_BOARD = Setting("slot", "Board slot", "The slot that holds the board.", SettingKind.NUMBER, "1", (), 0, 255)
_FILE = Setting("file", "EDID number", "The number of the stored EDID.", SettingKind.NUMBER, "1", (), 0, 255)
_PORT = Setting("port", "Number", "The number of that input or output.", SettingKind.NUMBER, "1", (), 0, 255)

_SMX_REQUEST = re.compile(rb"\x1bE\d+\*\d+EDID\r")
_ESCAPE = re.compile(rb"\\(x[0-9a-fA-F]{2}|.?)", re.DOTALL)
_ESCAPED = {b"r": b"\r", b"n": b"\n", b"t": b"\t", b"e": b"\x1b", b"\\": b"\\"}


class Profile(NamedTuple):
    label: str
    baud: int
    request: str  # with escapes, and {key} for each of its settings
    settings: tuple[Setting, ...] = ()


BUILT_IN = {
    "mcu": Profile("Microcontroller (GET … DATA)", 57600, r"GET IN{input} EDID{slot} DATA\r\n", (_INPUT, _SLOT)),
    "listen": Profile("Listen only", 115200, ""),
    "kramer": Profile("Kramer Protocol 3000", 115200, r"#GEDID {side},{port}\r", (_SIDE, _PORT)),
    "kramer-vs": Profile("Kramer VS-42HDCP, VS-1616DN-EM", 115200, r"#GEDID{ext} {port}\r", (_SIDE, _PORT)),
    "extron": Profile("Extron EDID 101H", 9600, r"\eREDID\r"),
    "extron-hae": Profile("Extron HAE 100", 9600, r"\eR*EDID\r"),
    "extron-usw": Profile("Extron DTP T USW 233", 9600, r"\eR{input}EDID\r", (_INPUT,)),
    "extron-smx": Profile("Extron SMX", 9600, r"\eE{slot}*{file}EDID\r", (_BOARD, _FILE)),
    "custom": Profile("Custom", 115200, "{request}", (REQUEST,)),
}


class Preset(NamedTuple):
    """All that an exchange needs. This is also what a saved profile holds."""

    baud: int
    request: str  # with escapes
    timeout: int


def describe(saved: Mapping[str, Preset]) -> list[Setting]:
    choices = (*((name, profile.label) for name, profile in BUILT_IN.items()), *((name, name) for name in saved))
    settings = [Setting(PROFILE_KEY, "Profile", "The kind of device on the port.", SettingKind.CHOICE, "mcu", choices)]
    for name, profile in BUILT_IN.items():
        own = (*profile.settings, replace(BAUD, default=str(profile.baud)), TIMEOUT)
        settings += [replace(setting, when=(PROFILE_KEY, name)) for setting in own]
    for name, preset in saved.items():
        defaults = {REQUEST: preset.request, BAUD: preset.baud, TIMEOUT: preset.timeout}
        settings += [replace(each, default=str(value), when=(PROFILE_KEY, name)) for each, value in defaults.items()]
    return settings


def preset_of(values: Mapping[str, str]) -> Preset:
    """Work out the request from a complete set of settings."""
    profile = BUILT_IN.get(values[PROFILE_KEY], BUILT_IN["custom"])
    is_output = values.get(_SIDE.key) == "output"
    request = profile.request.format_map({**values, _SIDE.key: int(is_output), "ext": "-EXT" if is_output else ""})
    return Preset(int(values[BAUD.key]), request, int(values[TIMEOUT.key]))


def asks_for_one_block(request: bytes) -> bool:
    """Extron's SMX sends 128 bytes whatever the EDID declares. Going by the request also covers saved profiles."""
    return bool(_SMX_REQUEST.fullmatch(request))


def unescape(request: str) -> bytes:
    def meaning(match: re.Match[bytes]) -> bytes:
        if len(match[1]) == len("xNN"):
            return bytes([int(match[1][1:], 16)])
        if match[1] not in _ESCAPED:
            raise EdidError(r"the request has an unknown escape; use \r \n \t \e \\ or \xNN")
        return _ESCAPED[match[1]]

    return _ESCAPE.sub(meaning, request.encode(errors="surrogateescape"))
