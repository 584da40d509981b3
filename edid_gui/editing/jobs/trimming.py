"""Trims an EDID to the limits of a target, and keeps whatever the target allows (docs/making.md)."""

import math
from contextlib import suppress
from functools import partial

from edid_gui.analysis.display.link import HDMI_1_MHZ
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.targets import Target, broken_limits, limits
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE, FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.preference import NATIVE_RESOLUTION, PREFERENCE
from edid_gui.edid.cta.video import MAP_420, marked_indices, marks_every_format
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.model import Field, Group, Mode
from edid_gui.editing.consequences.block_list import override
from edid_gui.editing.consequences.limits import RANGE_STEP_MHZ, TMDS_STEP_MHZ, remove_formula
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block
from edid_gui.editing.drafting.splicing import cut_out
from edid_gui.editing.jobs.modes import add_mode
from edid_gui.editing.jobs.removing import remove_modes
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.adding import add_vic
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.errors import EdidError
from edid_gui.text import plural

# These refer to places in the EDID, so they would be wrong in another block.
_NOT_MOVABLE = (EXTENSION_OVERRIDE, MAP_420, PREFERENCE, NATIVE_RESOLUTION)


def trim_to(edid: Edid, target: Target) -> Edit:
    """Remove or lower whatever breaks a limit. The EDID never grows, and it gains no mode."""
    notes: list[str] = []
    for step in (_remove_unfit_modes, _remove_blocks, _lower_limits):
        if edit := step(edid, target):
            edid = decode(edit.dump)
            notes += edit.notes
    for finding in broken_limits(edid.display, target):
        if finding.severity is Severity.ERROR:
            raise EdidError(f"{finding.problem.rstrip('.')}, which cannot be trimmed; make an EDID with `new` instead")
        notes.append(finding.message)
    return Edit(edid.dump, f"Trim to {target.name}", notes=(*dict.fromkeys(notes), target.caveat))


def _remove_unfit_modes(edid: Edid, target: Target) -> Edit | None:
    def is_unfit(mode: Mode) -> bool:
        return any(limits.limits_broken_by(mode, target))

    if not any(map(is_unfit, edid.modes)):
        return None
    if all(map(is_unfit, edid.modes)):
        raise EdidError(f"{target.name} takes none of this EDID's modes; add one that it takes in the same edit")
    edit = remove_modes(edid, is_unfit)
    trimmed = decode(edit.dump)
    emptied = [
        *(each for each in trimmed.find(MAP_420) if not (marks_every_format(each) or marked_indices(each))),
        *(trimmed.find(DISPLAYID_BLOCK) if not any(each.groups() for each in trimmed.find(DISPLAYID_BLOCK)) else ()),
    ]

    def tidy(draft: Draft) -> None:
        for part in emptied:
            remove_part(draft, part)

    tidied = perform(trimmed, "", tidy)
    return tidied._replace(notes=edit.notes + tidied.notes)


def _remove_blocks(edid: Edid, target: Target) -> Edit | None:
    doomed = _surplus_blocks(edid, target)
    if not doomed:
        return None
    lost = [mode for mode in edid.modes if any(block.start <= mode.node.offset < block.end for block in doomed)]

    def steps(draft: Draft) -> None:
        for block in reversed(doomed):
            remove_part(draft, block)
        if len(draft.tree.blocks) <= 2 and (count := override(draft.tree)):
            cut_out(draft, count)
        for part in _movable_data_blocks(edid, doomed):
            is_there = any(
                each.data == part.data or part.structure.once_only for each in draft.tree.find(part.structure)
            )
            if not is_there:
                draft.fits(partial(place_cta_block, draft, new_cells(part.data)))
        draft.prefers_first_dtd = any(mode.preferred for mode in lost)
        draft.notes.append(f"{plural(len(doomed), 'extension')} had to go. What fits moves into the blocks that stay.")

    edit = perform(edid, "", steps)
    trimmed = decode(edit.dump)
    for mode in sorted(lost, key=lambda mode: (not mode.preferred, -Rates.of_mode(mode).clock_mhz)):
        with suppress(EdidError):  # there is no room, and the report then lists the mode as lost
            if mode.ycbcr420_only and mode.code:
                trimmed = decode(add_vic(trimmed, mode.code, only_420=True).dump)
            elif mode.timing:
                trimmed = decode(add_mode(trimmed, mode.timing).dump)
    return edit._replace(dump=trimmed.dump)


def _surplus_blocks(edid: Edid, target: Target) -> list[Group]:
    """Choose the extensions that must go. Sources need CTA-861 most, and DisplayID next."""
    unfit = limits.unfit_extensions(edid, target)
    if not unfit and len(edid.blocks) <= (target.max_blocks or math.inf):
        return []
    content = [block for block in edid.blocks[1:] if block.structure is not BLOCK_MAP and block not in unfit]
    content.sort(key=lambda block: (block.structure is not CTA_BLOCK, block.structure is not DISPLAYID_BLOCK))
    room = (target.max_blocks or len(edid.blocks)) - 1
    if min(room, len(content)) > 1 and edid.first(BLOCK_MAP):
        content = [edid.find(BLOCK_MAP)[0], *content]
    return [block for block in edid.blocks[1:] if block not in content[:room]]


def _movable_data_blocks(edid: Edid, doomed: list[Group]) -> list[Group]:
    """List the CTA data blocks in these extensions, but for those that only list modes: modes move one by one."""
    mode_lists = {group for mode in edid.modes for group in mode.node.ancestors() if group.structure is not HDMI}
    parts = (group for group in edid.groups if group.block in doomed and is_data_block(group))
    return [part for part in parts if part.complete and part not in mode_lists and part.structure not in _NOT_MOVABLE]


def _lower_limits(edid: Edid, target: Target) -> Edit | None:
    if not any(finding.severity is Severity.ERROR for finding in broken_limits(edid.display, target)):
        return None

    def steps(draft: Draft) -> None:
        if target.max_clock_mhz and limits.excess_tmds_rate(edid.display, target):
            _lower_tmds(draft, target.max_clock_mhz)
        if limits.excess_frl_rate(edid.display, target):
            _withdraw_frl(draft)
        if target.max_clock_mhz and not target.is_source:
            _lower_range_limits(draft, target, target.max_clock_mhz)
        if address := limits.invalid_cec_address(edid, target):
            draft.set(address.parent, address.key, "1.0.0.0")
            draft.notes.append(f"The CEC address goes from {address.text} to 1.0.0.0.")

    return perform(edid, "", steps)


def _lower_tmds(draft: Draft, limit_mhz: int) -> None:
    rate = limit_mhz - limit_mhz % TMDS_STEP_MHZ
    for block in draft.original.find(HDMI, FORUM_VSDB, FORUM_SCDB):
        if block.structure is HDMI and block.get("max_tmds"):
            draft.set(block, "max_tmds", min(rate, HDMI_1_MHZ))
        elif block.integer("max_tmds") > rate:  # the HDMI Forum block gives only rates above HDMI 1.4's
            draft.set(block, "max_tmds", rate if rate > HDMI_1_MHZ else 0)
    draft.notes.append(f"The highest TMDS rate falls from {draft.original.display.link.max_tmds_mhz} to {rate} MHz.")


def _withdraw_frl(draft: Draft) -> None:
    for block in draft.original.find(FORUM_VSDB, FORUM_SCDB):
        compression = block.group("dsc")
        for node in (block.get("max_frl"), *(compression.members.values() if compression else ())):
            if isinstance(node, Field):
                draft.write(node, 0)
    draft.notes.append("The fixed rate link is withdrawn, and with it any DSC.")


def _lower_range_limits(draft: Draft, target: Target, limit_mhz: int) -> None:
    range_limits = draft.tree.display.range_limits
    if not (range_limits and range_limits.group.complete):
        return
    group, base = range_limits.group, draft.tree.blocks[0]
    fastest = max((Rates.of_mode(mode).clock_mhz for mode in draft.tree.modes), default=0)
    clock = RANGE_STEP_MHZ * max(limit_mhz // RANGE_STEP_MHZ, math.ceil(fastest / RANGE_STEP_MHZ))
    if not 0 < (range_limits.max_clock_mhz or 0) <= clock:
        draft.set(group, "max_clock", clock)
        draft.notes.append(f"The highest pixel clock in the range limits is now {clock} MHz.")
    if not limits.invites_unfit_modes(draft.tree.display, target):
        return
    if base.get("features.continuous"):
        draft.set(base, "features.continuous", False)
        remove_formula(draft, group)  # EDID 1.4 allows one only with that flag
    else:
        draft.set(base, "features.default_gtf", False)
    draft.notes.append("Sources may no longer add modes of their own within the range limits.")
