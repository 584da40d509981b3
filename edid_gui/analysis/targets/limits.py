"""Finds the limits of a target that an EDID breaks. Checking reports them, and trimming mends them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.analysis.display import Display
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.analysis.targets.table import Load, Target
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.model import BLOCK_SIZE, Field, Group, Mode, Node, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import first_few

_MOST_NAMED = 3
_RATE_TOLERANCE = 1.005  # standard timings run a little over their nominal rates
_VALID_ADDRESS = re.compile("[1-9a-f]*0*")


class ModeLimit(NamedTuple):
    rule: str
    wording: str  # completes "tc358743 takes ..."


def limits_broken_by(mode: Mode, target: Target) -> Iterator[ModeLimit]:
    timing = mode.timing
    clock_mhz = timing.pixel_clock_hz / (2e6 if mode.ycbcr420_only and target.takes_420 else 1e6) if timing else None
    if clock_mhz and target.max_clock_mhz and clock_mhz > target.max_clock_mhz:
        yield ModeLimit("target-clock", f"a pixel clock of at most {target.max_clock_mhz} MHz")
    if clock_mhz and target.min_clock_mhz and clock_mhz < target.min_clock_mhz:
        yield ModeLimit("target-clock", f"a pixel clock of at least {target.min_clock_mhz} MHz")
    if (most := target.largest) and (mode.width > most[0] or mode.height > most[1]):
        yield ModeLimit("target-size", f"pictures of at most {most[0]}×{most[1]}")
    if (least := target.smallest) and (mode.width < least[0] or mode.height < least[1]):
        yield ModeLimit("target-size", f"pictures of at least {least[0]}×{least[1]}")
    if target.progressive and mode.interlaced:
        yield ModeLimit("target-interlaced", "only progressive modes")
    if target.load and _exceeds(mode, target.load):
        yield ModeLimit("target-load", _load_wording(target.load))
    if target.even_horizontal and timing:
        figures = timing.width, timing.h_front + timing.h_border, timing.h_sync, timing.h_total
        if any(figure % 2 for figure in figures):
            yield ModeLimit("target-odd-timing", "only even horizontal figures")


def target_takes(timing: Timing, target: Target) -> bool:
    return not any(limits_broken_by(Mode.of("dtd", "", Node(), timing), target))


def broken_limits(display: Display, target: Target) -> list[Finding]:
    """Give an error for each broken limit, and a note for one that depends on how the device is set up."""
    tree = display.tree
    return [*_block_findings(tree, target), *_mode_findings(tree, target), *_link_findings(display, target)]


def excess_tmds_rate(display: Display, target: Target) -> Field | None:
    """Give the declared TMDS rate if it would let a source overdrive the target, as deep colour does."""
    link, limit = display.link, target.max_clock_mhz
    return link.tmds_field if limit and not target.is_source and (link.max_tmds_mhz or 0) > limit else None


def excess_frl_rate(display: Display, target: Target) -> Field | None:
    forum = display.link.forum
    is_barred = target.max_clock_mhz and not target.is_source
    return forum.field("max_frl") if is_barred and forum and forum.raw("max_frl") else None


def invites_unfit_modes(display: Display, target: Target) -> bool:
    """Tell whether a source may add modes of its own, within the range limits, that the target does not take."""
    limits = display.range_limits
    if not limits or target.is_source or not (limits.continuous or limits.group.block.flag("features.default_gtf")):
        return False
    is_too_fast = target.max_clock_mhz and not 0 < (limits.max_clock_mhz or 0) <= target.max_clock_mhz
    return bool(is_too_fast or target.largest)


def invalid_cec_address(tree: Tree, target: Target) -> Field | None:
    """Linux refuses an address that goes on after a zero, such as 1.0.2.0."""
    hdmi = tree.first(HDMI)
    field = hdmi.field("cec_address") if hdmi and target.valid_cec_address else None
    return field if field and not _VALID_ADDRESS.fullmatch(f"{field.raw:04x}") else None


def unfit_extensions(tree: Tree, target: Target) -> list[Group]:
    extensions = tree.blocks[1:] if target.cta_revision_3 else ()
    return [block for block in extensions if block.structure is not CTA_BLOCK or block.raw("revision") != 3]


def _exceeds(mode: Mode, load: Load) -> bool:
    frames = (mode.refresh_hz or 0) / (1 + mode.interlaced)
    return mode.width * mode.height * frames > load.pixels_a_second * _RATE_TOLERANCE


def _load_wording(load: Load) -> str:
    return f"no more pixels a second than {load.width}×{load.height} at {load.rate} Hz"


def _error(rule: str, problem: str, consequence: str, node: Node | None) -> Finding:
    return Finding(rule, Severity.ERROR, problem, consequence, node)


def _block_findings(tree: Tree, target: Target) -> Iterator[Finding]:
    if (most := target.max_blocks) and (count := tree.declared_blocks) > most:
        problem = f"{target.name} holds {most} blocks ({most * BLOCK_SIZE} bytes), but this EDID has {count}."
        yield _error("target-blocks", problem, "It cannot be stored whole.", next(iter(tree.blocks[most:]), None))
    for block in unfit_extensions(tree, target)[:1]:
        number = block.start // BLOCK_SIZE
        problem = f"{target.name} takes only a CTA-861 extension of revision 3, which block {number} is not."
        yield _error("target-extension", problem, "Its tools refuse this EDID.", block)
    if field := invalid_cec_address(tree, target):
        problem = f"{target.name} needs a valid CEC address, but {field.text} goes on after a zero."
        yield _error("target-cec-address", problem, "Its driver refuses this EDID.", field)


def _mode_findings(tree: Tree, target: Target) -> Iterator[Finding]:
    by_limit: dict[ModeLimit, list[Mode]] = {}
    only_as_yuv = []
    for mode in tree.modes:
        limits = list(limits_broken_by(mode, target))
        for limit in limits:
            by_limit.setdefault(limit, []).append(mode)
        if not limits and target.rgb_load and _exceeds(mode, target.rgb_load):
            only_as_yuv.append(mode)
    for limit, modes in by_limit.items():
        problem = f"{target.name} takes {limit.wording}, but this EDID offers {_named(modes)}."
        consequence = "It will not use them." if target.is_source else "A source that picks one gives no picture."
        others = tuple(mode.node for mode in modes[1:])
        yield Finding(limit.rule, Severity.ERROR, problem, consequence, modes[0].node, others=others)
    if target.rgb_load and only_as_yuv:
        problem = f"In RGB, {target.name} takes {_load_wording(target.rgb_load)}."
        consequence = f"Capture {_named(only_as_yuv)} as YUV 4:2:2."
        yield Finding("target-rgb-load", Severity.NOTE, problem, consequence, only_as_yuv[0].node)


def _link_findings(display: Display, target: Target) -> Iterator[Finding]:
    if field := excess_tmds_rate(display, target):
        problem = f"{target.name} takes at most {target.max_clock_mhz} MHz, but the TMDS rate is given as {field.text}."
        yield _error("target-tmds", problem, "A source may send too fast a signal, as for deep colour.", field)
    if field := excess_frl_rate(display, target):
        problem = f"{target.name} has no fixed rate link, but this EDID declares {field.text}."
        yield _error("target-frl", problem, "An HDMI 2.1 source will try to use it.", field)
    if invites_unfit_modes(display, target) and display.range_limits:
        problem = f"The EDID allows any mode within its range limits, and {target.name} does not take them all."
        consequence = "A source may offer modes that give no picture."
        yield _error("target-unlisted-modes", problem, consequence, display.range_limits.group)


def _named(modes: list[Mode]) -> str:
    return first_few(list(dict.fromkeys(map(str, modes))), _MOST_NAMED)
