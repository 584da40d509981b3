"""Reads from the text around a dump which tool printed it, and for which output."""

import re
from dataclasses import replace

from edid_gui.formats.readers.dump import Dump
from edid_gui.formats.readers.dumps.rows import line_start

_LOOK_BACK = 16384  # NVIDIA's driver and xrandr print long lists between the name and the bytes
_NEAR = 600
_CONNECTOR = (
    r"\b(?:card\d+-)?(?:HDMI(?:-?[AB])?|e?DP|DisplayPort|DVI(?:-?[IDA])?|VGA|LVDS|DSI|DPI|DFP|CRT|Virtual|USB-C)"
    r"-\d+(?:-\d+)*\b"
)
_NAMED_AFTER = re.compile(rf"End of EDID for .{{0,80}}?({_CONNECTOR})")
_NAMED_BEFORE = (
    ("connected", re.compile(r"^[ \t]*(\S{1,40}) (?:dis)?connected\b", re.MULTILINE)),
    ("EDID for output", re.compile(r"EDID for output (\S{1,40})")),
    ("connected", re.compile(r"^\d+\s+\d+\s+connected\s+(\S{1,40})", re.MULTILINE)),
)
_ANY_CONNECTOR = re.compile(f"({_CONNECTOR})")
_XORG_AFTER = re.compile(r"Printing probed modes for output (\S{1,40})")
_TOOLS = (
    (re.compile(r"NVIDIA\("), "NVIDIA log"),
    (re.compile(r"\((?:II|--|WW)\) \w+\("), "Xorg log"),
    (re.compile(r"\] (?:GOOD|BAD|ZERO) |kernel: |^\[ *\d+\.\d{6}\].*\Z", re.MULTILINE), "kernel log"),
    (re.compile(r"^\s+EDID: *\n\s+\Z", re.MULTILINE), "xrandr output"),
    (re.compile(r"edid-decode \(hex\)"), "edid-decode output"),
    (re.compile(r"EDID hex dump:"), "ddcutil output"),
    (re.compile(r"0123456789abcdef\n00: \Z"), "i2cdump output"),
    (re.compile(r"EDID BYTES:"), "Phoenix EDID file"),
    (re.compile(r'EDID\w*" ?= ?<\Z'), "ioreg output"),
    (re.compile(r"REG_BINARY\s+\Z"), "reg query output"),
    (re.compile(r"=[\s&\w!]*[{(\[][^\d]*\Z"), "source array"),
    (re.compile(r'"\s*:\s*["\[]\s*\Z'), "JSON"),
)


def with_tool(text: str, dump: Dump) -> Dump:
    """Add the name of the tool that printed the dump to its form, if the text shows it."""
    before = text[max(0, line_start(text, dump.start) - 160) : dump.start]
    tool = next((name for sign, name in _TOOLS if sign.search(before)), None)
    return replace(dump, form=f"{tool}, {dump.form}") if tool else dump


def output_name(text: str, dump: Dump, previous_end: int) -> str | None:
    """Find the output name nearest to the dump, looking back no further than the previous dump."""
    before = text[max(previous_end, dump.start - _LOOK_BACK) : dump.start]
    after = text[dump.end : dump.end + _NEAR]
    if named := _NAMED_AFTER.search(after, 0, _NEAR // 2):
        return named[1]
    for sign, pattern in _NAMED_BEFORE:
        if sign in before and (names := pattern.findall(before)):
            return str(names[-1])
    if named := _XORG_AFTER.search(after):
        return named[1]
    return next(reversed(_ANY_CONNECTOR.findall(before[-2 * _NEAR :])), None)
