"""Finds a block that was written with the wrong length: its checksum is absent, or a text is not 13 bytes long."""

import re
from itertools import pairwise

from edid_gui.analysis.checks.damage.causes import Cause, Damage
from edid_gui.analysis.checks.damage.landmarks import (
    is_block,
    is_descriptor,
    is_likely_dtd,
    resembles_dtd,
)
from edid_gui.analysis.wording import address, block_name, sentence
from edid_gui.edid.base.descriptors import DESCRIPTORS
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.checksums import find_checksums, keep_checksums
from edid_gui.edid.framing import (
    CTA_TAG,
    DESCRIPTOR_SIZE,
    DISPLAYID_TAG,
    EXTENSION_COUNT_OFFSET,
    block_holds,
    declared_blocks,
)
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.text import plural

_TEXT_SIZE = 13
_TEXT_DESCRIPTOR = re.compile(rb"\0\0\0([\xfc\xfe\xff])\0([ -~]{0,64}(?:\n {0,64})?)")
_LONG_TEXT = re.compile(rb"\0\0\0[\xfc\xfe\xff]\0[ -~]{13}[ -~\n]")
_MOST_EXTENSIONS = 7  # a higher count is more likely a byte of something else
_FEWEST_OVERWRITTEN = 4  # fewer characters could be the start of an odd timing
_TRAILER_SIZE = 2  # the extension count and the checksum


def wrong_length(dump: bytes, start: int) -> Damage | None:
    is_framed = len(dump) % BLOCK_SIZE == 0 and block_holds(dump, start)
    if is_framed and (start or not _LONG_TEXT.search(dump, SLOTS[0], BLOCK_SIZE)):
        return None
    is_base = not start and dump.startswith(HEADER)
    long_text = (_misfit_text(dump) or _overwriting_text(dump)) if is_base else None
    return long_text or _absent_checksum(dump, start, is_base)


def _count_is_text(dump: bytes) -> bool:
    """Say whether the extension count reads as a character, and counts more blocks than there are."""
    return dump[EXTENSION_COUNT_OFFSET] in b"\n" + bytes(range(0x20, 0x7F)) and _lacks_blocks(dump)


def _lacks_blocks(dump: bytes) -> bool:
    return declared_blocks(dump) * BLOCK_SIZE > len(dump)


def _sealed(content: bytes) -> bytes:
    return content + bytes([-sum(content) % 256])


def _absent_checksum(dump: bytes, start: int, is_base: bool) -> Damage | None:
    """Find a block of 127 bytes. Later blocks are mended too, since a generator leaves out every checksum."""
    if len(dump) % BLOCK_SIZE == 0 or not _lacks_checksum(dump, start, is_base):
        return None
    end = start + BLOCK_SIZE - 1
    restored = dump[:start] + _sealed(dump[start:end]) + _with_absent_checksums(dump[end:])
    if _lacks_blocks(restored) and len(restored) == end + 1:
        return None  # more than a checksum is missing, so the dump was cut
    evidence = sentence(f"{block_name(start)} has 127 bytes: all is in place, but the checksum is absent")
    return Damage(Cause.LENGTH, range(end - 1, end), evidence, restored)


def _with_absent_checksums(extensions: bytes) -> bytes:
    blocks, start = [], 0
    while start < len(extensions):
        is_short = _lacks_checksum(extensions, start, is_base=False)
        block = extensions[start : start + BLOCK_SIZE - is_short]
        blocks.append(_sealed(block) if is_short else block)
        start += len(block)
    return b"".join(blocks)


def _lacks_checksum(dump: bytes, start: int, is_base: bool) -> bool:
    """Say whether a block of 127 bytes ends in its content. One that lost a byte ends in its checksum instead."""
    end = start + BLOCK_SIZE - 1
    if len(dump) != end and (not is_block(dump, end) or is_block(dump, end + 1)):
        return False
    block = dump[start:end]
    if is_base:
        following = -(-(len(dump) - end) // BLOCK_SIZE)
        return block[EXTENSION_COUNT_OFFSET] == min(following, 1) or block[EXTENSION_COUNT_OFFSET] == following
    if block[0] == DISPLAYID_TAG:
        return all(checksum.holds(block + b"\0") for checksum in find_checksums(block + b"\0") if checksum.inner)
    is_full = block[0] == CTA_TAG and is_likely_dtd(block[-DESCRIPTOR_SIZE:])
    return is_full or not block[-1]


def _misfit_text(dump: bytes) -> Damage | None:
    """Walk the four descriptors, letting each text run on to where the next thing begins."""
    content, position, misfits = dump[: SLOTS[0]], SLOTS[0], []
    for slot in SLOTS:
        text = _TEXT_DESCRIPTOR.match(dump, position)
        if text and (size := _text_size(dump, text, is_last=slot == SLOTS[-1])) != _TEXT_SIZE:
            misfits.append((text, size))
            content += dump[position : text.start(2)] + _fitted(text[2][:size])
            position = text.start(2) + size
        else:
            content += dump[position : position + DESCRIPTOR_SIZE]
            position += DESCRIPTOR_SIZE
    if not misfits:
        return None
    text, size = misfits[0]
    is_cut_to_length = len(dump) % BLOCK_SIZE == 0 and position > EXTENSION_COUNT_OFFSET
    end = BLOCK_SIZE if is_cut_to_length else position + _TRAILER_SIZE
    written, rest = dump[:end], dump[end:]
    count = bytes([min(len(rest) // BLOCK_SIZE, 255)]) if is_cut_to_length else dump[position : position + 1]
    is_framed = count and (not rest or is_block(dump, end)) and (is_cut_to_length or count[0] <= _MOST_EXTENSIONS)
    if not is_framed or not _was_written_so(written, text[2][:size], position - EXTENSION_COUNT_OFFSET):
        return None
    is_all_there = position <= end  # or else a part of the last descriptor fell off too
    restored = _sealed(content + count) + _with_absent_checksums(rest) if is_all_there else None
    fault = "spills over its 13 bytes" if size > _TEXT_SIZE else "is not padded to 13 bytes"
    evidence = (
        f"The {DESCRIPTORS[text[1][0]].label.lower()} at {address(text.start(2))} has {plural(size, 'byte')}: "
        f"it {fault}, which puts the rest of the EDID out of place."
    )
    span = range(text.start(2), text.start(2) + max(size, 1))
    return Damage(Cause.LENGTH, span, evidence, restored)


def _overwriting_text(dump: bytes) -> Damage | None:
    """Find a text that was copied without a limit, over the start of the next descriptor."""
    for slot, following in pairwise(SLOTS) if len(dump) >= BLOCK_SIZE else ():
        text = _TEXT_DESCRIPTOR.match(dump, slot, following + DESCRIPTOR_SIZE)
        if not text or not _LONG_TEXT.match(dump, slot) or resembles_dtd(dump[following:]):
            continue
        cleared = dump[:following] + bytes(3) + dump[following + 3 :]
        is_restorable = text.end() <= following + 3 and is_descriptor(cleared, following)
        if is_restorable or text.end() - following >= _FEWEST_OVERWRITTEN:
            evidence = (
                f"The {DESCRIPTORS[text[1][0]].label.lower()} at {address(text.start(2))} has "
                f"{plural(len(text[2]), 'byte')}: it spills over its 13 bytes, and overwrites the next descriptor."
            )
            restored = keep_checksums(dump, cleared) if is_restorable else None
            return Damage(Cause.OVERWRITE, range(following, following + DESCRIPTOR_SIZE), evidence, restored)
    return None


def _text_size(dump: bytes, text: re.Match[bytes], *, is_last: bool) -> int:
    start, longest = text.start(2), len(text[2])
    if not is_last:
        sizes = (_TEXT_SIZE, *range(longest, 0, -1))
        return next((size for size in sizes if _starts_descriptor(dump, start + size)), _TEXT_SIZE)
    if len(dump) % BLOCK_SIZE == 0:  # the block was cut to length, so the text may have run over the count
        is_cut = start + longest > EXTENSION_COUNT_OFFSET and _count_is_text(dump)
        return max(min(longest, BLOCK_SIZE - start), _TEXT_SIZE) if is_cut else _TEXT_SIZE
    size = (len(dump) - _TRAILER_SIZE - start) % BLOCK_SIZE
    return size if 0 < size <= longest else _TEXT_SIZE


def _starts_descriptor(dump: bytes, start: int) -> bool:
    return dump.startswith(bytes(3), start) or is_descriptor(dump, start)


def _fitted(text: bytes) -> bytes:
    return (text.split(b"\n")[0] + b"\n").ljust(_TEXT_SIZE)[:_TEXT_SIZE]


def _was_written_so(block: bytes, text: bytes, excess: int) -> bool:
    """Say whether a generator wrote the text at this length, rather than a read losing or repeating a byte."""
    error = sum(block) % 256
    if not error:
        return True  # the checksum was made over these very bytes
    is_one_read_twice = excess == 1 and bytes([error, error]) in text
    return len(text.split(b"\n")[0].rstrip()) + (b"\n" in text) > _TEXT_SIZE and not is_one_read_twice
