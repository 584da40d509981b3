"""Recognises the marks that a bad read, a stray write or a careless edit leaves. This works on bytes, not on rows."""

from edid_gui.analysis.checks.damage import bad_reads
from edid_gui.analysis.checks.damage.causes import Cause, Damage
from edid_gui.analysis.checks.damage.dtd_offset import short_dtd_offset
from edid_gui.analysis.checks.damage.landmarks import is_block
from edid_gui.analysis.checks.damage.lengths import wrong_length
from edid_gui.edid.framing import EXTENSION_COUNT_OFFSET, block_holds
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Fragment, Tree

__all__ = ["Cause", "Damage", "find_damage", "is_bad_read"]


def find_damage(tree: Tree) -> list[Damage]:
    """List the damage in byte order, up to the first that spoils the rest."""
    found: list[Damage] = []
    if tree.fragment is Fragment.DESCRIPTOR:
        return found
    for start in range(0, len(tree.data), BLOCK_SIZE):
        is_extension = start or tree.fragment
        found += _extension_damage(tree.dump, start) if is_extension else _base_damage(tree.dump)
        if found and found[-1].spoils_the_rest:
            break
    return found


def is_bad_read(tree: Tree) -> bool:
    """Say whether some damage leaves the bytes after it without meaning."""
    return any(damage.spoils_the_rest for damage in find_damage(tree))


def _slip(dump: bytes, start: int, *, is_extension: bool = False) -> Damage | None:
    from edid_gui.analysis.checks.damage.slips import slip  # a sound EDID never gets here

    return slip(dump, start, is_extension=is_extension)


def _base_damage(dump: bytes) -> list[Damage]:
    if dump.startswith(HEADER) and block_holds(dump, 0):
        damage = bad_reads.stray_write(dump) or wrong_length(dump, 0)
        if not damage and len(dump) > BLOCK_SIZE and dump[EXTENSION_COUNT_OFFSET] and not is_block(dump, BLOCK_SIZE):
            damage = _slip(dump, 0)  # the bytes that slid in can make up for the lost ones
        return [damage] if damage else []
    damage = (
        bad_reads.blank(dump, 0)
        or bad_reads.shifted(dump)
        or bad_reads.stuck_bits(dump)
        or bad_reads.stray_write(dump)
        or wrong_length(dump, 0)
        or _slip(dump, 0)
    )
    return [damage] if damage else bad_reads.dropouts(dump, 0)


def _extension_damage(dump: bytes, start: int) -> list[Damage]:
    damage = bad_reads.blank(dump, start) or bad_reads.wrap(dump, start) or wrong_length(dump, start)
    if damage or block_holds(dump, start):
        damage = damage or short_dtd_offset(dump, start)
        return [damage] if damage else []
    dropouts = bad_reads.dropouts(dump, start)
    damage = (None if dropouts else short_dtd_offset(dump, start)) or _slip(dump, start, is_extension=True)
    return [damage] if damage else dropouts
