"""Remedies for the header, the checksums, the extension count and the tail."""

from edid_gui.analysis.checks.damage import Cause, find_damage
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.analysis.wording import block_name, some, spelt
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.framing import EEODB_COUNT_OFFSET, EXTENSION_COUNT_OFFSET, has_eeodb
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Tree
from edid_gui.edid.tail import TailKind, is_blank, keep_repeats, tail_parts, undeclared_blocks
from edid_gui.editing.repair.remedy import Patch, Remedy, patched
from edid_gui.text import plural

_NOT_MENDED = "A new checksum mends no data"


def _restore_header(tree: Tree, finding: Finding) -> Patch | None:
    slid = any(damage.cause is Cause.SLIP and damage.span.start == 0 for damage in find_damage(tree))
    if len(tree.data) < len(HEADER) or slid or is_blank(tree.blocks[0].data):
        return None
    return Patch("Restore the header", f"Sets the header to {spelt(HEADER)}.", patched(tree, {0: HEADER}), routine=True)


def _restore(causes: tuple[Cause, ...], title: str, description: str, caveat: str | None = None) -> Remedy:
    """Use the restored dump that was worked out with the damage. A repair without a caveat is routine."""

    def remedy(tree: Tree, finding: Finding) -> Patch | None:
        for damage in find_damage(tree):
            in_block = damage.span.start // BLOCK_SIZE == finding.offset // BLOCK_SIZE
            if damage.cause in causes and in_block and damage.restored:
                dump = damage.restored if damage.spoils_the_rest else keep_repeats(tree, damage.restored)
                return Patch(title, description, dump, caveat, routine=not caveat)
        return None

    return remedy


def _seals_a_bad_read(tree: Tree, finding: Finding) -> bool:
    """Say whether a new checksum would have sources use bytes that the display never sent."""
    block = tree.blocks[finding.offset // BLOCK_SIZE]
    # Real displays have CTA blocks whose unused end was never programmed. FF there makes no mode.
    unused_from = block.start + block.raw("dtd_offset") if block.structure is CTA_BLOCK else block.end
    spans = (cause.span for cause in finding.related if cause.rule == "bad-read" and cause.span)
    return any(span.start < unused_from or span.stop != block.end for span in spans)


def _recompute_checksum(tree: Tree, finding: Finding) -> Patch | None:
    """DisplayID's own checksum lies inside its block's, so the two are set together."""
    block = tree.blocks[finding.offset // BLOCK_SIZE]
    if is_blank(block.data) or _seals_a_bad_read(tree, finding):
        return None
    dump, steps = bytearray(tree.dump), []
    for checksum in (each for each in find_checksums(tree.data) if block.start <= each.start < block.end):
        if not checksum.holds(dump):
            which = "DisplayID's checksum in" if checksum.inner else "the checksum of"
            stored, dump[checksum.offset] = dump[checksum.offset], checksum.expected(dump)
            steps.append(f"{which} {block_name(block.start)} from 0x{stored:02X} to 0x{dump[checksum.offset]:02X}")
    grave = [other.rule for other in finding.related if other.severity is Severity.ERROR]
    title, caveat = (
        "Recompute the checksum",
        f"{_NOT_MENDED}: if a byte is wrong, it stays so, and nothing shows it any more.",
    )
    if grave:
        title = "Recompute the checksum anyway"
        caveat = f"{_NOT_MENDED}: the block stays damaged ({some(grave)})."
    return Patch(title, f"Changes {some(steps)}.", keep_repeats(tree, bytes(dump)), caveat, routine=True)


def _with_count(tree: Tree, extensions: int) -> bytes:
    """Set the extension count. If block 1 has HDMI's override, set it there and keep the base block's at 1."""
    base_count = bytes([tree.dump[EXTENSION_COUNT_OFFSET] or 1])
    if extensions and has_eeodb(
        tree.dump[:EXTENSION_COUNT_OFFSET] + base_count + tree.dump[EXTENSION_COUNT_OFFSET + 1 :]
    ):
        counts = {EXTENSION_COUNT_OFFSET: base_count, EEODB_COUNT_OFFSET: bytes([extensions])}
    else:
        counts = {EXTENSION_COUNT_OFFSET: bytes([extensions])}
    return patched(tree, counts)


_INCOMPLETE = "This makes the dump consistent, not whole: whatever the true blocks hold stays missing."


def _lower_count(tree: Tree, finding: Finding) -> Patch | None:
    if len(tree.data) % BLOCK_SIZE:
        return None
    present = len(tree.blocks) - 1
    description = f"Lowers the extension count from {tree.declared_blocks - 1} to {present}."
    return Patch("Lower the extension count", description, _with_count(tree, present), _INCOMPLETE, routine=True)


def _drop_blocks(tree: Tree, finding: Finding) -> Patch | None:
    """Drop the blocks that were not read, if nothing of value follows them."""
    kept = finding.offset // BLOCK_SIZE
    lost = {damage.span.start for damage in find_damage(tree) if damage.cause in (Cause.BLANK, Cause.WRAP)}
    worthless = all(part.kind in (TailKind.REPEAT, TailKind.BLANK) for part in tail_parts(tree))
    if not kept or not worthless or not lost.issuperset(block.start for block in tree.blocks[kept:]):
        return None
    dropped = plural(len(tree.blocks) - kept, "block")
    description = f"Removes the last {dropped} and lowers the extension count to {kept - 1}."
    dump = _with_count(tree, kept - 1)[: kept * BLOCK_SIZE]
    return Patch("Drop the unread blocks", description, dump, _INCOMPLETE, routine=finding.rule == "block-blank")


def _adopt_extensions(tree: Tree, finding: Finding) -> Patch:
    count = tree.declared_blocks - 1 + undeclared_blocks(tree)
    return Patch(
        "Adopt the extensions",
        f"Raises the extension count from {tree.declared_blocks - 1} to {count}.",
        _with_count(tree, count),
        "The display may leave them out on purpose, as on a DVI or VGA input.",
        routine=True,
    )


def _trim(kind: TailKind, title: str, what: str, caveat: str | None = None) -> Remedy:
    def remedy(tree: Tree, finding: Finding) -> Patch:
        kept = b"".join(
            tree.dump[part.span.start : part.span.stop] for part in tail_parts(tree) if part.kind is not kind
        )
        size = plural(len(tree.tail) - len(kept), f"{what} byte")
        return Patch(title, f"Removes {size} after the declared blocks.", tree.data + kept, caveat)

    return remedy


REMEDIES: dict[str, Remedy] = {
    "read-shifted": _restore((Cause.SHIFT,), "Turn the dump back", "Moves the bytes before the header to the end."),
    "block-length": _restore(
        (Cause.LENGTH, Cause.OVERWRITE),
        "Rebuild the block",
        "Fits each text into its 13 bytes, and ends each block with a new checksum.",
        "A text that is too long is cut short. The new checksum cannot show whether the other bytes are right.",
    ),
    "dtd-offset-short": _restore(
        (Cause.DTD_OFFSET,),
        "Raise the DTD offset",
        "Moves the DTD offset to the end of the data blocks.",
        "The offset is inferred from the bytes that follow: check the result.",
    ),
    "header-damaged": _restore_header,
    "checksum": _recompute_checksum,
    "blocks-missing": _lower_count,
    "override-blocks-missing": _lower_count,
    "block-blank": _drop_blocks,
    "block-wrapped": _drop_blocks,
    "undeclared-extensions": _adopt_extensions,
    "repeated-tail": _trim(TailKind.REPEAT, "Remove the repeat", "repeated"),
    "blank-tail": _trim(TailKind.BLANK, "Remove the blank tail", "blank"),
    "unknown-tail": _trim(TailKind.OTHER, "Remove the tail", "unknown", "What those bytes hold is lost."),
}
