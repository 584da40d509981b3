"""Whether Linux accepts an EDID, and which of its 128-byte blocks it keeps."""

from edid_gui.analysis.linux.eeprom import Eeprom
from edid_gui.analysis.linux.journal import Journal
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.framing import EEODB_COUNT_OFFSET, EXTENSION_COUNT_OFFSET, has_eeodb
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Group, Node, Tree
from edid_gui.edid.tail import is_blank, undeclared_blocks
from edid_gui.text import plural

MOST_HEADER_FAULTS = 2


def rejection(tree: Tree) -> Reason | None:
    """Say why Linux throws the whole EDID away, if it does."""

    def because(cause: str, node: Node | None, rule: str | None) -> Reason:
        return Reason(Outcome.NO, f"Linux rejects the whole EDID: {cause}.", node, rule)

    base = tree.blocks[0] if tree.blocks else None
    if tree.fragment:
        return because(f"this is a lone {tree.fragment}, with no base block", base, None)
    if base is None or len(base.data) < BLOCK_SIZE:
        return because(f"the base block is cut short at {plural(len(tree.data), 'byte')}", base, "truncated")
    if (faults := _header_faults(base)) > MOST_HEADER_FAULTS:
        cause = f"{faults} bytes of the header are wrong, and it repairs at most {MOST_HEADER_FAULTS}"
        return because(cause, base.get("header"), "header-damaged")
    if sum(HEADER + base.data[len(HEADER) :]) % 256:
        once, rule = (" once the header is repaired", "header-damaged") if faults else ("", "checksum")
        return because(f"the base block's checksum is wrong{once}", base.get("checksum"), rule)
    if (version := base.raw("version.version")) != 1:
        return because(f"its version is {version}, not 1", base.get("version.version"), "version-unknown")
    return None


def kept_blocks(eeprom: Eeprom, journal: Journal) -> list[Group]:
    """List the blocks that Linux stores for an accepted EDID, the base block first."""
    base, *extensions = eeprom.blocks
    if faults := _header_faults(base):
        text = f"Linux repairs the header, which has {plural(faults, 'wrong byte')}. Other sources may reject it."
        journal.note(Outcome.CAVEAT, text, base.get("header"), "header-damaged")
    _note_missing_bytes(eeprom, journal)
    kept = [block for block in extensions if _passes_checksum(block, eeprom.tree, journal)]
    if len(kept) < len(extensions):
        kept = _without_override(kept, base, journal)
    _note_uncounted_blocks(eeprom, journal)
    return [base, *kept]


def parsed_blocks(kept: list[Group], journal: Journal) -> list[Group]:
    """Leave out the blocks beyond an extension override that counts fewer than the base block does."""
    start = b"".join(block.data for block in kept[:2])
    count = 1 + start[EEODB_COUNT_OFFSET] if has_eeodb(start) else len(kept)
    for block in kept[count:]:
        text = f"Linux does not read {_name(block)}: the extension override (HF-EEODB) does not count it."
        journal.skip([block], text, block, "eeodb-base-count")
    return kept[:count]


def _header_faults(base: Group) -> int:
    return sum(found != wanted for found, wanted in zip(base.data, HEADER, strict=False))


def _passes_checksum(block: Group, tree: Tree, journal: Journal) -> bool:
    if sum(block.data) % 256 == 0:
        return True
    is_whole = block.end <= len(tree.dump)
    if block.structure is CTA_BLOCK:
        if is_whole:
            text = f"Linux uses {_name(block)} despite its wrong checksum, as it does any CTA block. Others may not."
            journal.note(Outcome.CAVEAT, text, block.get("checksum"), "checksum")
        return True
    if is_whole and is_blank(block.data):
        journal.skip([block], f"Linux drops {_name(block)}: it is blank.", block, "block-blank")
    elif is_whole:
        journal.skip([block], f"Linux drops {_name(block)}: its checksum is wrong.", block.get("checksum"), "checksum")
    elif block.start < len(tree.dump):
        journal.skip(
            [block], f"Linux drops {_name(block)}: it is cut short, so its checksum fails.", block, "truncated"
        )
    return False


def _without_override(kept: list[Group], base: Group, journal: Journal) -> list[Group]:
    """Once any block is bad, Linux goes back to the base block's count and forgets an extension override."""
    last_start = base.data[EXTENSION_COUNT_OFFSET] * BLOCK_SIZE
    for block in kept:
        if block.start > last_start:
            text = (
                f"Linux drops {_name(block)}: another block is missing or has a wrong checksum, and it then ignores "
                "the extension override (HF-EEODB)."
            )
            journal.skip([block], text, block, "checksum")
    return [block for block in kept if block.start <= last_start]


def _note_missing_bytes(eeprom: Eeprom, journal: Journal) -> None:
    present, wanted = len(eeprom.tree.dump), eeprom.blocks[-1].end
    if present < wanted:
        text = (
            f"The EDID declares {wanted} bytes, and only {present} are here. The prediction takes the rest as erased "
            "(FF). If only this copy is short, Linux gets more from the display itself."
        )
        rule = "truncated" if present % BLOCK_SIZE else "blocks-missing"
        journal.note(Outcome.CAVEAT, text, eeprom.blocks[0].get("extensions"), rule)


def _note_uncounted_blocks(eeprom: Eeprom, journal: Journal) -> None:
    tree, counted = eeprom.tree, len(eeprom.blocks)
    if (extra := len(tree.blocks) + undeclared_blocks(tree) - counted) > 0:
        text = f"Linux never reads {plural(extra, 'block')} at the end: the extension count is too low."
        journal.skip(tree.blocks[counted:], text, tree.blocks[0].get("extensions"), "undeclared-extensions")


def _name(block: Group) -> str:
    return f"block {block.start // BLOCK_SIZE} ({block.label})"
