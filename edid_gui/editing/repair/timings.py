"""Remedies for the flags and the vertical figures of DTDs. Each makes sources use a mode, so the mode must be sound."""

from collections.abc import Callable

from edid_gui.analysis.checks.interlace import counted_by_field, explain_stray_bit, progressive_flags
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.wording import place, some
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.dtd import DTD, dtd_timing
from edid_gui.edid.extensions.video_timings import VTB_DTD
from edid_gui.edid.model import Group, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.repair.remedy import Patch, Remedy, patched

_Change = Callable[[Group, bytearray], None]
_SLOWEST_HZ, _FASTEST_HZ = 20, 1000


def _change_dtds(title: str, action: str, change: _Change) -> Remedy:
    def remedy(tree: Tree, finding: Finding) -> Patch | None:
        dtds = [node if isinstance(node, Group) else node.parent for node in finding.nodes]
        dump = bytearray(tree.dump)
        for dtd in filter(None, dtds):
            change(dtd, dump)
        after = decode(patched(tree, {0: bytes(dump)}), blocks=tree.declared_blocks)
        starts = {dtd.start for dtd in dtds if dtd}
        timings = [dtd_timing(dtd) for dtd in after.find(DTD, VTB_DTD) if dtd.start in starts]
        if not all(map(_is_sound, timings)) or _linux_misreads(after, starts):
            return None
        description = f"{action}: {some(map(place, finding.nodes))}. That gives {some(timings)}."
        return Patch(title, description, after.dump, _range_caveat(after.display, timings))

    return remedy


def _is_sound(timing: Timing) -> bool:
    figures = (timing.h_sync - 1, timing.v_sync - 1, timing.h_back, timing.v_back)
    is_plausible = _SLOWEST_HZ <= (timing.refresh_hz or 0) <= _FASTEST_HZ and not explain_stray_bit(timing, None)
    return is_plausible and min(figures) >= 0


def _linux_misreads(after: Edid, starts: set[int]) -> bool:
    """Say whether Linux would show half of the picture. It doubles the lines of a field only for a few sizes."""
    sealed = decode(with_checksums(after.data))
    interlaced = (mode for mode in sealed.modes if mode.interlaced and mode.node.offset in starts)
    return any((offered := sealed.linux.offered_as(mode)) and offered.height != mode.height for mode in interlaced)


def _range_caveat(display: Display, timings: list[Timing]) -> str | None:
    limits = display.range_limits
    outside = [timing for timing in timings if limits and limits.breaches(Rates.of_timing(timing))]
    return f"{some(outside)} is outside the range limits, so the display may not show it." if outside else None


def _write(dtd: Group, dump: bytearray, **raws: int) -> None:
    for key, raw in raws.items():
        if field := dtd.field(key):
            field.spec.bits.write(dump, field.base, raw)


def _make_progressive(dtd: Group, dump: bytearray) -> None:
    dump[dtd.end - 1] = progressive_flags(dump[dtd.end - 1])


def _count_fields(dtd: Group, dump: bytearray) -> None:
    meant = counted_by_field(dtd_timing(dtd))
    _write(dtd, dump, v_active=meant.field_height, v_blank=meant.v_blank, v_border=meant.v_border)
    _write(dtd, dump, v_front=meant.v_front, v_sync=meant.v_sync)


REMEDIES: dict[str, Remedy] = {
    "stray-interlace": _change_dtds("Clear the interlace bit", "Makes the mode progressive", _make_progressive),
    "interlace-frame-lines": _change_dtds("Count the lines of a field", "Halves the vertical figures", _count_fields),
    "dtd-stereo": _change_dtds(
        "Clear the stereo bits", "Makes the mode an ordinary one", lambda dtd, dump: _write(dtd, dump, stereo=0)
    ),
}
