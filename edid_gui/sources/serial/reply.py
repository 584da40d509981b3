"""Finding the EDID in what a device has sent so far, among echo, boot noise and prompts."""

import re
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.read import read_edids
from edid_gui.sources.blocks import declared_size, is_valid, is_valid_block, resembles_edid, split_blocks, wrapped_note

_TEXT_HEADER = re.compile(rb"(?:0x)?0?0(?:[ \t,:-]{0,3}(?:0x)?ff){6}[ \t,:-]{0,3}(?:0x)?0", re.IGNORECASE)
_KRAMER_START = re.compile(rb"@GEDID(?:-EXT)? (?:\d+,){1,2}(\d{1,5})\r\n")
_KRAMER_END = re.compile(rb"\r\n~\d+@GEDID(?:-EXT)? ")
_NOISE = bytes(set(range(256)) - set(range(0x20, 0x7F)) - set(b"\t\r\n"))
_NOISE_TO_LINE_BREAKS = bytes.maketrans(_NOISE, b"\n" * len(_NOISE))
# "CMD ERR", Kramer's "ERR 003" and Extron's "E10".
_REFUSAL = re.compile(r"\bERR(OR)?(\b|\d)|^E\d\d$|\b(unknown|invalid|bad) command", re.IGNORECASE)
_BLANK_BLOCK = re.compile(rb"(?:ff\s{0,3}){128}|(?:00\s{0,3}){128}", re.IGNORECASE)
_QUOTE_LENGTH = 80
_LINE_END = b"\r\n"
_ONLY_BASE_BLOCK = "This device sends only the first 128 bytes, so the extensions that they declare are missing."


class Reply(NamedTuple):
    edids: tuple[Found, ...] = ()  # the whole ones, or failing that the longest part of one
    whole: bool = False
    fault: EdidError | None = None  # why text that starts like an EDID cannot be read
    refusal: bool = False
    absent: bool = False  # the device says that it has no EDID there
    is_base_only: bool = False  # the device never sends extensions

    @property
    def begun(self) -> bool:
        return bool(self.edids or self.fault)

    @property
    def sound(self) -> bool:
        if self.is_base_only:
            return is_valid_block(0, self.edids[0].data)
        return self.whole and all(is_valid(found.data) for found in self.edids)

    @property
    def flaw(self) -> str:
        """Say why a reply that has begun is not sound."""
        if not self.edids:
            return str(self.fault)
        data = next((found.data for found in self.edids if not is_valid(found.data)), self.edids[0].data)
        if not self.whole:
            return f"it stops after {len(data)} of {declared_size(data)} bytes"
        if not data.startswith(HEADER):
            return "the header is damaged"
        index = next(index for index, block in enumerate(split_blocks(data)) if not is_valid_block(index, block))
        return f"block {index} is blank or has a wrong checksum"


def examine(received: bytes, *, ended: bool, one_block: bool = False) -> Reply:
    """Find the EDID in the bytes so far. With `one_block`, the device is known to send only the base block.

    Until the reply has `ended`, a wrong checksum in an unfinished word is no verdict: "F" may become "F8".
    """
    if start := _KRAMER_START.search(received):
        return _kramer(received[start.end() :], int(start[1]), ended=ended)
    if one_block and (edids := _raw(received)) and resembles_edid(base := edids[0].data[:BLOCK_SIZE]):
        notes = (_ONLY_BASE_BLOCK,) if declared_size(base) > BLOCK_SIZE else ()
        return Reply((Found(base, "raw bytes", notes=notes),), whole=len(base) == BLOCK_SIZE, is_base_only=True)
    if HEADER in received or resembles_edid(received):
        return _best(_raw(received))
    reply = _text(received.translate(_NOISE_TO_LINE_BREAKS))
    return reply if ended or reply.sound or not received[-1:].isalnum() else reply._replace(whole=False)


def last_line(received: bytes, request: bytes) -> str:
    """Return the last thing that the device said, other than an echo or a prompt."""
    text = received.replace(request.strip(), b"").translate(_NOISE_TO_LINE_BREAKS).decode()
    lines = [line.strip() for line in text.splitlines() if any(map(str.isalnum, line))]
    return lines[-1][:_QUOTE_LENGTH] if lines else ""


def is_refusal(line: str) -> bool:
    return bool(_REFUSAL.search(line))


def is_blank(received: bytes) -> bool:
    return bool(_BLANK_BLOCK.search(received))


def _kramer(body: bytes, size: int, *, ended: bool) -> Reply:
    if size == 0:
        return Reply(absent=True)
    end = _KRAMER_END.search(body)
    data = body[: min(size, end.start()) if end else size]
    if not data:
        return Reply(fault=EdidError(f"the device announced {size} bytes and sent none; try again"))
    reply = _best([Found(data, "raw bytes")])
    # Without the closing line, a lost byte would be made up for by the line break.
    return reply if end or ended else reply._replace(whole=False)


def _raw(received: bytes) -> list[Found]:
    edids = []
    start = max(received.find(HEADER), 0)  # a damaged header is known only at the very start
    while start >= 0:
        data = received[start : start + declared_size(received[start : start + 2 * BLOCK_SIZE])]
        ends_early = len(data) % BLOCK_SIZE == len(_LINE_END) and data.endswith(_LINE_END)
        edids.append(Found(data.removesuffix(_LINE_END) if ends_early else data, "raw bytes"))
        start = received.find(HEADER, start + len(data))
    return edids


def _text(text: bytes) -> Reply:
    header = _TEXT_HEADER.search(text)
    # From the header's line, which may start with an address; failing that from the header, past noise on that line.
    line = max(text.rfind(end, 0, header.start()) for end in (b"\r", b"\n")) + 1 if header else 0
    best, fault = Reply(), None
    for start in dict.fromkeys([line, header.start()] if header else [0]):
        try:
            reply = _best([found for found in read_edids(text[start:]) if resembles_edid(found.data)])
        except EdidError as error:
            fault = error
            continue
        if reply.whole:
            return reply
        best = best if best.edids else reply
    return best if best.edids or not header else Reply(fault=fault)


def _best(edids: list[Found]) -> Reply:
    distinct = {found.data: found for found in map(_trimmed, edids)}.values()
    if whole := tuple(found for found in distinct if len(found.data) >= declared_size(found.data)):
        return Reply(whole, whole=True)
    return Reply(tuple(sorted(distinct, key=lambda found: len(found.data))[-1:]))


def _trimmed(found: Found) -> Found:
    """Cut off a wrapped copy of the base block, or the start of the next print."""
    data, notes, size = found.data, found.notes, declared_size(found.data)
    base, *extensions = split_blocks(data[:size])
    if base in extensions:
        index = extensions.index(base) + 1
        data, notes = data[: index * BLOCK_SIZE], (*notes, wrapped_note(index))
    elif data.startswith(data[size : size + len(HEADER)]):
        data = data[:size]
    return Found(data, found.form, found.name, notes)
