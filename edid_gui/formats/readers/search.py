"""Runs every reader over one text, from the most exact to the loosest, and collects their dumps."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.formats.readers.characters import blank_out, is_binary
from edid_gui.formats.readers.diagnosis import is_report, numbers_outside
from edid_gui.formats.readers.dump import Dump, Spans, line_number
from edid_gui.formats.readers.dumps.annotated import read_annotated
from edid_gui.formats.readers.dumps.general import read_anchored, read_unanchored
from edid_gui.formats.readers.dumps.headless import read_headless
from edid_gui.formats.readers.dumps.loose_bytes import loose_readings
from edid_gui.formats.readers.dumps.rows import line_start
from edid_gui.formats.readers.fragments import is_fragment
from edid_gui.formats.readers.lost_digits import is_miswritten
from edid_gui.formats.readers.raw import IDENTITY_SIZE, declared_size, is_shifted_read, is_sound
from edid_gui.formats.readers.structured.encoded import read_base64, read_json_records, read_literals
from edid_gui.formats.readers.structured.extracted_contents import read_fields
from edid_gui.formats.readers.structured.fpga import read_coe, read_mif, read_readmem
from edid_gui.formats.readers.structured.indexed import read_indexed
from edid_gui.formats.readers.structured.markup import read_xml
from edid_gui.formats.readers.structured.records import read_intel_hex, read_s_records
from edid_gui.formats.readers.structured.windows import read_inf, read_registry
from edid_gui.log import trace

_CAST = re.compile(r"\((?:byte|char|u8|uint8_t|unsigned char)\)(?= ?[-0-9])")
_MOST_TRACED_DUMPS = 8
_MOST_TRACED_CHARACTERS = 1 << 20  # counting lines in more would slow every read
_SHORT_TEXT = 1 << 16
_LOOK_BACK = 4096  # a shifted read begins before its header
_LEAST_LEAD = 16
_MOST_NUMBERS_BESIDE_FRAGMENT = 40  # a ruler and some offsets, but not what is left of a base block


def find_dumps(text: str, *, rewritten: bool = False) -> list[Dump]:
    """Give the text's dumps. Each reader leaves alone what an earlier, more exact one has read.

    A text is `rewritten` many times over for its masks, so the slowest and least likely search is left out then.
    """
    if records := _run("JSON records", text, read_json_records(text)):
        return records
    text = blank_out(_CAST, text)
    lowered = text.lower()
    structured = _run("structured formats", text, _structured_dumps(text, lowered))
    anchored = _run("rows after a header", text, read_anchored(text, lowered, Spans(structured)))
    real = structured + [dump for dump in anchored if dump.fault or len(dump.data) >= IDENTITY_SIZE]
    thorough = not any(len(dump.data) >= IDENTITY_SIZE or not dump.data for dump in real)
    unanchored = read_unanchored(text, lowered, Spans(real), thorough=thorough)
    dumps = structured + anchored + _run("rows without a header", text, unanchored)
    if not is_binary(text):
        dumps = _with_loose_dumps(text, dumps, structured, rewritten)
    return _without_stray_fragments(text, dumps)


def _structured_dumps(text: str, lowered: str) -> Iterator[Dump]:
    dumps = read_intel_hex(text) or read_s_records(text) or read_mif(lowered) or read_coe(lowered)
    dumps = dumps or read_readmem(lowered) or [*read_xml(text), *read_registry(text), *read_inf(text)]
    yield from dumps
    taken = Spans(dumps)
    yield from (
        dump for dump in chain(read_base64(text), read_literals(text), read_fields(text)) if dump.start not in taken
    )


def _with_loose_dumps(text: str, dumps: list[Dump], structured: list[Dump], rewritten: bool) -> list[Dump]:
    """Read again, without relying on rows, whatever has not come out whole."""
    doubtful = [dump for dump in dumps if not _is_whole(dump) and dump not in structured]
    if dumps and not doubtful and len(text) > _SHORT_TEXT:
        return dumps
    settled = Spans(structured + [dump for dump in dumps if _is_whole(dump) and not is_fragment(dump.data)])
    indexed = _run("indexed source code", text, (dump for dump in read_indexed(text) if dump.start not in settled))
    dumps = _merge(dumps, indexed)
    if dumps and all((_is_whole(dump) and not is_fragment(dump.data)) or dump in structured for dump in dumps):
        return dumps
    first = min((dump.start for dump in doubtful), default=0)
    readings = loose_readings(text, line_start(text, first - _LOOK_BACK) if first > _LOOK_BACK else 0)
    dumps = _merge(dumps, _run("bytes between remarks", text, read_annotated(readings, settled)))
    dumps = _merge(dumps, _run("fragments and shifted reads", text, read_headless(readings, settled)))
    is_quick = len(text) <= _SHORT_TEXT and not rewritten
    if is_quick and not any(map(_is_whole, dumps)) and numbers_outside(text, first, []):
        # The header that was found may be in the middle of a shifted read.
        tables = read_unanchored(text, text.lower(), settled, thorough=True)
        dumps = _merge(
            dumps, _run("rows before a header", text, (dump for dump in tables if is_shifted_read(dump.data)))
        )
    return dumps


def _merge(dumps: list[Dump], additions: list[Dump]) -> list[Dump]:
    """Let each addition replace the dumps in the same place, if it is a better reading than all of them."""
    for addition in additions:
        if all(_is_better(addition, dump) for dump in dumps if dump.overlaps(addition)):
            dumps = [*(dump for dump in dumps if not dump.overlaps(addition)), addition]
    return dumps


def _is_better(addition: Dump, dump: Dump) -> bool:
    if is_fragment(addition.data):
        return is_fragment(dump.data) and len(addition.data) > len(dump.data)
    if is_fragment(dump.data):
        return True
    if _is_whole(dump) or (is_miswritten(dump.data) and not dump.fault):
        return False
    if not addition.fault:
        return dump.fault.position <= addition.end if dump.fault else _is_whole(addition)
    # A reader that got well past the place where the rows gave out knows the cause better.
    return len(addition.data) > len(dump.data) + _LEAST_LEAD or (
        not dump.fault and not dump.addressed and not addition.data.startswith(dump.data)
    )


def _is_whole(dump: Dump) -> bool:
    """Say whether a dump has all of its declared blocks. Rows that are in order need no checksum for that."""
    if dump.fault:
        return False
    if is_shifted_read(dump.data) or is_fragment(dump.data) or is_sound(dump.data):
        return True
    return len(dump.data) >= declared_size(dump.data) and not len(dump.data) % BLOCK_SIZE


def _without_stray_fragments(text: str, dumps: list[Dump]) -> list[Dump]:
    """Drop fragments that stand beside another dump, since they are quotations from it or remains of it."""
    fragments = [dump for dump in dumps if is_fragment(dump.data) and not dump.fault]
    if not fragments:
        return dumps
    others = [dump for dump in dumps if dump.fault or not is_fragment(dump.data)]
    if any(dump.fault or len(dump.data) >= IDENTITY_SIZE for dump in others):
        return others
    only_descriptors = all(len(dump.data) < BLOCK_SIZE for dump in fragments)
    end = len(text) if only_descriptors else min(dump.start for dump in fragments)
    if numbers_outside(text, end, fragments) > _MOST_NUMBERS_BESIDE_FRAGMENT or (only_descriptors and is_report(text)):
        return others
    return fragments


def _run(reader: str, text: str, found: Iterable[Dump]) -> list[Dump]:
    """Collect one reader's dumps, up to the limit of size, and log what it found."""
    dumps, total = [], 0
    for dump in found:
        dumps.append(dump)
        total += len(dump.data)
        if total > MAX_INPUT_BYTES:
            raise EdidError("the dumps come to over the limit of 64 MiB; cut out the part with the EDID")
    trace(__name__, "%s: %d found", reader, len(dumps))
    for dump in dumps[:_MOST_TRACED_DUMPS] if len(text) <= _MOST_TRACED_CHARACTERS else ():
        outcome = dump.fault.message if dump.fault else f"{len(dump.data)} bytes"
        trace(__name__, "  line %d, %s: %s", line_number(text, dump.start), dump.form, outcome)
    return dumps
