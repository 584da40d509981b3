"""Windows: registry exports, the output of `reg query`, and monitor INF files."""

import re
from collections.abc import Iterator

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailure
from edid_gui.formats.readers.lost_digits import lost_digits_message
from edid_gui.formats.readers.raw import starts_edid
from edid_gui.formats.readers.structured.numbered_blocks import Block, join_blocks

_CONTINUED = r"(?:[^\n\\;]++|\\[ \t]*+(?:;.*)?\n\s*+)*+"
_REGISTRY_ENTRY = re.compile(
    r"^[ \t]*+(?:\[?(?P<key>HK[A-Z_]++\\.*)"
    rf'|"(?P<name>[^"\n]*+)"[ \t]*=[ \t]*hex(?:\(3\))?:(?P<list>{_CONTINUED}(?:(?<=,)\n[ \t]*(?=\w\w,){_CONTINUED})*+)'
    r"|(?P<queried>\d{1,3})[ \t]+REG_BINARY[ \t]+(?P<digits>\w++(?:\n[0-9a-f]++$)*+))",
    re.MULTILINE | re.IGNORECASE,
)
_INF_ENTRY = re.compile(
    r'^[ \t]*+(?:(?P<key>\[.*)|HKR[ \t]*,[ \t]*"?EDID_OVERRIDE"?[ \t]*,[ \t]*"?(?P<name>\d{1,3})"?[ \t]*,[^,\n]*+,'
    rf"(?P<list>{_CONTINUED}(?:(?<=,)\n[ \t]*(?=0x){_CONTINUED})*+))",
    re.MULTILINE | re.IGNORECASE,
)
_LIST_ITEM = re.compile(r";.*|([^\s,\\;]+)")
_REGISTRY_BYTE = re.compile(r"[0-9a-f]{2}", re.IGNORECASE)
_INF_BYTE = re.compile(r"(?:0x)?[0-9a-f]{1,2}", re.IGNORECASE)
_MONITOR_KEY = re.compile(r"\\(DISPLAY\\[^\\]{1,32}\\[^\\\]]{1,128})", re.IGNORECASE)


def read_registry(text: str) -> list[Dump]:
    if "hex:" not in text and "hex(" not in text and "REG_BINARY" not in text:
        return []
    return list(_dumps(_REGISTRY_ENTRY.finditer(text), _REGISTRY_BYTE, "Windows registry"))


def read_inf(text: str) -> list[Dump]:
    return list(_dumps(_INF_ENTRY.finditer(text), _INF_BYTE, "Windows INF")) if "HKR" in text else []


def _dumps(entries: Iterator[re.Match[str]], byte: re.Pattern[str], form: str) -> Iterator[Dump]:
    """Read each value as a whole EDID or, if its name is a number, as one block of an override."""
    monitor: str | None = None
    override: dict[int, Block] = {}
    for entry in entries:
        name = entry["name"] or entry.groupdict().get("queried") or ""
        number = int(name) if name.isdigit() and len(name) <= 3 else None
        if entry["key"] or number in override:
            yield from _edid(list(override.values()), f"{form} override", monitor)
            override = {}
        if entry["key"]:
            monitor = next(iter(_MONITOR_KEY.findall(entry["key"])), None)
        elif number is None:
            yield from _edid([_block(entry, 0, byte)], f"{form} export", monitor)
        else:
            override[number] = _block(entry, number, byte)
    yield from _edid(list(override.values()), f"{form} override", monitor)


def _edid(blocks: list[Block], form: str, monitor: str | None) -> Iterator[Dump]:
    if any(starts_edid(block.data) for block in blocks):
        yield join_blocks(blocks, form, monitor)


def _block(entry: re.Match[str], number: int, byte: re.Pattern[str]) -> Block:
    if entry["list"] is None:
        items = re.compile(r"(\w\w?)").finditer(entry.string, *entry.span("digits"))
    else:
        items = _LIST_ITEM.finditer(entry.string, *entry.span("list"))
    data, fault = bytearray(), None
    for item in items:
        if item[1] and not byte.fullmatch(item[1]):
            fault = ReadFailure(
                item.start(), f"'{item[1][:40]}' is not a byte: digits are missing or wrong; {EXPORT_AGAIN}"
            )
            break
        if item[1]:
            data.append(int(item[1], 16))
    broken_off = entry[0].rstrip().endswith((",", "\\"))
    if len(data) % BLOCK_SIZE and not fault and not broken_off:  # Windows stores only whole blocks
        fault = ReadFailure(entry.start(), lost_digits_message(2 * len(data)))
    return Block(number, bytes(data), entry.start(), entry.end(), fault)
