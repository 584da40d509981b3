"""Removes modes from every place that declares them."""

from collections.abc import Callable, Sequence
from functools import partial

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import some
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.model import Field, Group, Mode
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing.consequences.preferred_marks import first_dtd, mark_in_displayid, place_preferred_in_displayid
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.jobs.modes import in_displayid
from edid_gui.editing.jobs.preferring import make_first_dtd
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.editing.timings.choice import choose_timing, matches
from edid_gui.editing.timings.encoding import fits_dtd
from edid_gui.errors import EdidError

_USUAL_RATE_HZ, _LEAST_SMOOTH_HZ = 60, 50


def remove_matching(edid: Edid, patterns: Sequence[ModePattern], newcomers: Sequence[TypedMode | Timing] = ()) -> Edit:
    """Remove every mode that answers to one of these patterns. One that matches nothing is refused."""
    for pattern in patterns:
        if not any(matches(pattern, mode) for mode in edid.modes):
            same_size = [
                mode for mode in edid.modes if pattern.size and matches(ModePattern(pattern.size, None, None), mode)
            ]
            hint = f"it has {some(dict.fromkeys(map(str, same_size)))}" if same_size else "`edid-cli decode` lists them"
            raise EdidError(f"this EDID declares no mode of {pattern}; {hint}")
    edit = remove_modes(edid, lambda mode: any(matches(pattern, mode) for pattern in patterns), newcomers)
    return edit._replace(description=f"Remove {some(patterns)}")


def remove_modes(edid: Edid, unwanted: Callable[[Mode], bool], newcomers: Sequence[TypedMode | Timing] = ()) -> Edit:
    """Remove these modes everywhere. If the first DTD goes, the best of the rest and of `newcomers` leads."""

    def steps(draft: Draft) -> None:
        former, doomed = first_dtd(edid), [mode for mode in edid.modes if unwanted(mode)]
        for node in reversed(dict.fromkeys(mode.node for mode in doomed)):
            if isinstance(node, Field):
                draft.write(node, 0)
            elif isinstance(node, Group) and not (former and node is former.node):
                remove_part(draft, node)
        if former in doomed:
            successor = _successor(draft, former, newcomers)
            make_first_dtd(draft, successor, keep_former=False)
            draft.notes.append(f"{successor} takes the place of the first DTD.")
        if any(map(in_displayid, doomed)) and (first := first_dtd(draft.tree)) and first.timing:
            left = [mode for mode in draft.tree.modes if in_displayid(mode)]
            if not left:  # DisplayID requires a detailed timing, and a preferred one
                draft.fits(partial(place_preferred_in_displayid, draft, first.timing))
            elif not any(mode.preferred for mode in left):
                mark_in_displayid(draft, first.timing)

    return perform(edid, "Remove modes", steps)


def _successor(draft: Draft, former: Mode, newcomers: Sequence[TypedMode | Timing]) -> Timing:
    """Choose the mode that is most like the former preferred one: as large as it can be, and near its rate."""
    left = [mode for mode in draft.tree.modes if mode.node.offset != SLOTS[0] and not mode.ycbcr420_only]
    chosen = [choose_timing(mode, draft.tree.display.link.interface).timing for mode in newcomers]
    timings = [timing for timing in (*chosen, *(mode.timing for mode in left)) if timing and fits_dtd(timing)]
    if not timings:
        raise EdidError("no mode would be left for the first DTD; add or prefer another mode in the same edit")
    area, rate = former.width * former.height, round(former.refresh_hz or _USUAL_RATE_HZ)

    def merit(timing: Timing) -> tuple[float, ...]:
        pixels, hertz = timing.width * timing.height, round(timing.refresh_hz or 0)
        return not timing.interlaced, pixels <= area, hertz >= min(rate, _LEAST_SMOOTH_HZ), pixels, -abs(hertz - rate)

    return max(timings, key=merit)
