"""Whether the dump is the EDID that the maker wrote: whole, undamaged and with nothing after it."""

from collections.abc import Iterator

from edid_gui.analysis.checks.damage import Cause
from edid_gui.analysis.checks.rule import ERROR, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.serials import blanked_serials, lone_zero_serial, masked_serials, serial_place
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.wording import address, block_name, byte_range, sentence, some, spelt
from edid_gui.edid.checksums import Checksum
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE
from edid_gui.edid.extensions.framing import EXTENSION_NAMES
from edid_gui.edid.framing import has_eeodb
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Group, Node
from edid_gui.edid.tail import TailKind
from edid_gui.text import plural

topic = Topic("Damage and bad reads")


def _damage(subject: Subject, *causes: Cause) -> Iterator[Fault]:
    for damage in subject.damage:
        if damage.cause in causes:
            yield Fault(damage.evidence, subject.tree.blocks[damage.span.start // BLOCK_SIZE], span=damage.span)


@topic.rule(
    "bad-read",
    ERROR,
    "Bytes were lost or inserted, a bit is stuck, or a block with a wrong checksum has a run of FF",
    "This looks like a bad read, and what is decoded from there on cannot be trusted. "
    "Read the EDID again, with a shorter cable or a slower clock; if it stays the same, the EEPROM is damaged.",
    merges=False,
)
def _bad_read(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.SLIP, Cause.STUCK_BITS, Cause.DROPOUT)


@topic.rule(
    "read-shifted",
    ERROR,
    "The read began at the wrong offset and wrapped round",
    "Nothing is lost, and the dump can be turned back. The reader must set the offset to 0 before it reads.",
)
def _read_shifted(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.SHIFT)


@topic.rule(
    "block-length",
    ERROR,
    "A block has no checksum, or a text of the wrong length moves or overwrites what follows it",
    "Sources read each byte from its fixed place, so they reject the EDID or misread it. "
    "Whatever wrote these bytes has to be corrected.",
)
def _block_length(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.LENGTH, Cause.OVERWRITE)


@topic.rule(
    "dtd-offset-short",
    ERROR,
    "A CTA block's data blocks go on past its DTD offset",
    "Sources miss what is cut off, and read the block's DTDs from the wrong bytes. "
    "The offset has to be raised whenever a data block is added or grows.",
    merges=False,
)
def _dtd_offset_short(subject: Subject) -> Iterator[Fault]:
    for fault in _damage(subject, Cause.DTD_OFFSET):
        assert isinstance(fault.node, Group)
        yield Fault(fault.problem, fault.node.get("dtd_offset"))


@topic.rule(
    "stray-write",
    ERROR,
    "A DDC/CI request was written into the EEPROM",
    "The original bytes are lost: take them from another unit of the model. The EEPROM is not write-protected.",
)
def _stray_write(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.STRAY_WRITE)


@topic.rule(
    "block-blank",
    ERROR,
    "A declared block is all 00 or all FF",
    "This is a bad read or an empty EEPROM. Whatever the block should give, such as audio and further modes, is lost.",
)
def _block_blank(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.BLANK)


@topic.rule(
    "block-wrapped",
    ERROR,
    "A declared extension is a copy of the EDID's start",
    "The true block is unknown, and with it often the highest refresh rates. Blocks past the second need the E-DDC "
    "segment pointer: read the display again without adapters or switches, or with another tool.",
)
def _block_wrapped(subject: Subject) -> Iterator[Fault]:
    return _damage(subject, Cause.WRAP)


@topic.rule(
    "header-damaged",
    ERROR,
    "The first eight bytes are not the fixed header",
    "Most sources reject the whole EDID and fall back to a low resolution. "
    "Linux mends up to two wrong bytes, if the checksum is right once they are mended.",
)
def _header_damaged(subject: Subject) -> Iterator[Fault]:
    found = subject.tree.data[: len(HEADER)]
    if not (HEADER.startswith(found) or subject.tree.fragment or subject.is_misframed):
        problem = f"The header is {spelt(found)} instead of {spelt(HEADER)}."
        yield Fault(problem, subject.base.get("header") or subject.base)


@topic.rule(
    "truncated",
    ERROR,
    "The dump ends inside a block",
    "What is there is decoded, but the rest cannot be known. Read or copy it again.",
)
def _truncated(subject: Subject) -> Iterator[Fault]:
    last = subject.tree.blocks[-1]
    if (size := last.end - last.start) < BLOCK_SIZE and not (subject.tree.fragment or subject.is_misframed):
        problem = f"The dump ends after {plural(last.end, 'byte')}: {block_name(last.start)} has {size} of its 128."
        yield Fault(problem, last, span=range(last.end - 1, last.end))


@topic.rule(
    "blocks-missing",
    ERROR,
    "The EDID declares more extensions than the dump holds",
    "Audio, HDR and further modes cannot be known. Many tools read only the first 128 or 256 bytes: read it whole "
    "from the connected display (`edid-cli sources` lists them) or, on Linux, from /sys/class/drm/*/edid.",
)
def _blocks_missing(subject: Subject) -> Iterator[Fault]:
    if not has_eeodb(subject.tree.data):
        yield from _fewer_blocks(subject, subject.base.get("extensions"))


@topic.rule(
    "override-blocks-missing",
    ERROR,
    "The HDMI Forum override declares more extensions than the dump holds",
    "The modes in them, often the fastest, cannot be known. Older drivers and switches ignore the override and stop "
    "at 256 bytes: read it from the wire (`edid-cli sources` lists the buses).",
)
def _override_blocks_missing(subject: Subject) -> Iterator[Fault]:
    if has_eeodb(subject.tree.data):
        override = subject.tree.first(EXTENSION_OVERRIDE)
        yield from _fewer_blocks(subject, override.get("extension_count") if override else None)


def _fewer_blocks(subject: Subject, count: Node | None) -> Iterator[Fault]:
    tree = subject.tree
    if len(tree.blocks) < tree.declared_blocks and not subject.is_spoilt:
        declared = plural(tree.declared_blocks - 1, "extension block")
        yield Fault(f"The EDID declares {declared}, but the dump holds {len(tree.blocks) - 1 or 'none'}.", count)


_CTA_CHECKSUM = Grade(
    ERROR, "in a CTA block", "Linux uses the block all the same; other sources drop it, and with it audio and HDR."
)
_EXTENSION_CHECKSUM = Grade(ERROR, "in another extension", "Sources drop the block and the modes in it.")
_SECTION_CHECKSUM = Grade(
    ERROR,
    "DisplayID's own",
    "Linux skips this DisplayID section and all later ones, so their modes, often the fastest, will be missing.",
)


@topic.rule(
    "checksum",
    ERROR,
    "A block or a DisplayID section does not sum to zero",
    "Sources reject the whole EDID and fall back to a low resolution.",
    _CTA_CHECKSUM,
    _EXTENSION_CHECKSUM,
    _SECTION_CHECKSUM,
    merges=False,
)
def _checksum(subject: Subject) -> Iterator[Fault]:
    for checksum in subject.wrong_checksums:
        yield _wrong_checksum(checksum, subject.tree.blocks[checksum.start // BLOCK_SIZE])


def _wrong_checksum(checksum: Checksum, block: Group) -> Fault:
    data = block.tree.data
    stored, expected = data[checksum.offset], checksum.expected(data)
    covered = f"{'the DisplayID section in ' if checksum.inner else ''}{block_name(block.start)}"
    problem = sentence(
        f"{covered} sums to 0x{(stored - expected) % 256:02X} instead of zero: "
        f"its checksum is 0x{stored:02X} and these bytes need 0x{expected:02X}"
    )
    if checksum.inner:
        field = block.get("section_checksum")  # a section that is cut short has none
        return Fault(problem, field, _SECTION_CHECKSUM, None if field else range(checksum.offset, checksum.offset + 1))
    grade = _CTA_CHECKSUM if block.structure is CTA_BLOCK else _EXTENSION_CHECKSUM
    return Fault(problem, block.get("checksum"), None if block.is_base_block else grade)


ZERO_SERIAL = Grade(
    NOTE,
    "the only serial number is zero, and nothing else explains the checksum",
    "Many displays have no serial number, but if this one was blanked for privacy, that made the checksum wrong.",
)


@topic.rule(
    "serial-blanked",
    NOTE,
    "The serial numbers are masked, or were overwritten so that the checksum is wrong",
    "People do this before they share a dump. The display's own EDID is probably sound.",
    ZERO_SERIAL,
)
def _serial_blanked(subject: Subject) -> Iterator[Fault]:
    if masked := masked_serials(subject.tree):
        problem = f"The dump masks {some(map(serial_place, masked))}, so those bytes are unknown."
        yield Fault(problem, masked[0], others=tuple(masked[1:]))
    known_causes = (*subject.tree.unknown, *(damage.span.start for damage in subject.damage))
    explained = {offset // BLOCK_SIZE for offset in known_causes}
    numbers = {checksum.start // BLOCK_SIZE for checksum in subject.wrong_checksums} - explained
    for number in [] if subject.is_spoilt else sorted(numbers):
        if blanked := blanked_serials(subject.tree.blocks[number]):
            problem = f"Someone seems to have overwritten {some(map(serial_place, blanked))}."
            yield Fault(problem, blanked[0], others=tuple(blanked[1:]))
        elif zero := lone_zero_serial(subject.tree.blocks[number]):
            yield Fault("The serial number is zero.", zero, ZERO_SERIAL)


def _tail(subject: Subject, kind: TailKind) -> list[range]:
    """Give only the first run of one kind, because a long dump may alternate many times."""
    return [part.span for part in subject.tail if part.kind is kind][:1]


@topic.rule(
    "undeclared-extensions",
    WARNING,
    "Sound extension blocks follow the declared ones",
    "Sources never read them, so their audio and modes are missing. They may belong to another of the display's "
    "inputs; if not, adopt them by raising the count.",
)
def _undeclared_extensions(subject: Subject) -> Iterator[Fault]:
    for span in _tail(subject, TailKind.EXTENSIONS):
        kinds = some(EXTENSION_NAMES[subject.tree.dump[start]] for start in span[::BLOCK_SIZE])
        count = plural(len(span) // BLOCK_SIZE, "undeclared extension")
        yield Fault(sentence(f"{byte_range(span)} hold {count} ({kinds})"), subject.base.get("extensions"), span=span)


_IGNORED = "They are no part of the EDID, and sources do not read them."


@topic.rule("repeated-tail", NOTE, "The dump goes on with a repeat of the EDID", _IGNORED)
def _repeated_tail(subject: Subject) -> Iterator[Fault]:
    for span in _tail(subject, TailKind.REPEAT):
        problem = f"{byte_range(span)} repeat earlier blocks: the tool read on past the end"
        yield Fault(sentence(problem), None, span=span)


@topic.rule("blank-tail", NOTE, "The dump goes on with 00 or FF", _IGNORED)
def _blank_tail(subject: Subject) -> Iterator[Fault]:
    for span in _tail(subject, TailKind.BLANK):
        problem = f"After the declared blocks the dump is blank for {plural(len(span), 'byte')}"
        yield Fault(f"{problem} from {address(span.start)}.", None, span=span)


@topic.rule("unknown-tail", NOTE, "The dump goes on with other data", _IGNORED)
def _unknown_tail(subject: Subject) -> Iterator[Fault]:
    for span in _tail(subject, TailKind.OTHER):
        is_edid = subject.tree.dump.startswith(HEADER, span.start)
        what = "a different EDID" if is_edid else "neither a repeat nor a sound extension"
        problem = f"After the declared blocks, {address(span.start)} begins {plural(len(span), 'byte')} more: {what}."
        yield Fault(problem, None, span=span)
