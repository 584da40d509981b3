"""What holds for every structure alike: it is whole, its reserved bits are zero and its codes are defined."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import NOTE, WARNING, Fault, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.wording import address
from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FORUM_VSDB
from edid_gui.edid.cta.video import SVD, SVD_420
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import BLOCK_SIZE, Choice, Field, Group, Kind, Section
from edid_gui.text import plural

topic = Topic("Any structure")

_PUBLIC_VENDOR_BLOCKS = (HDMI, FORUM_VSDB)
_UNDEFINED = ("reserved", "unknown format", "unknown resolution")  # what a `Choice` calls a code that is wrong
_FULLY_CODED = frozenset((DTD, STANDARD_TIMING, ESTABLISHED_TIMINGS, CHROMATICITY, SVD, SVD_420))  # and numerous


@topic.rule(
    "data-block-short",
    WARNING,
    "A data block ends before its fields do",
    "Sources skip the block or its last part; a careless one reads on into the next block.",
)
def _data_block_short(subject: Subject) -> Iterator[Fault]:
    size = len(subject.tree.data)
    cut = size if size % BLOCK_SIZE else None
    for group in subject.tree.groups:
        is_innermost = not group.complete and all(map(_is_whole_or_section, group.groups()))
        if is_innermost and group.parent and group.end != cut:
            what = group.label if group.parent.complete else f"{group.parent.label}, {group.label}"
            yield Fault(
                f"{what}: it ends after {plural(group.end - group.start, 'byte')}, before its fields do.", group
            )


def _is_whole_or_section(group: Group) -> bool:
    return group.complete or isinstance(group.structure, Section)


@topic.rule(
    "reserved-bits", NOTE, "Reserved bits are set", "Sources ignore them, unless a later standard gives them a meaning."
)
def _reserved_bits(subject: Subject) -> Iterator[Fault]:
    for group in subject.tree.groups:
        if (group.reserved or "reserved" in group.members) and _has_reserved_bits_set(group):
            for field in group.children:
                if isinstance(field, Field) and field.kind is Kind.RESERVED and field.raw:
                    offset, mask = next((at, mask) for at, mask in field.bits if mask & group.tree.data[at])
                    bits = f"0x{mask & group.tree.data[offset]:02X}"
                    yield Fault(f"{group.label}: byte {address(offset)} has the reserved bits {bits} set.", field)


def _has_reserved_bits_set(group: Group) -> bool:
    if "oui" in group.members and group.structure not in _PUBLIC_VENDOR_BLOCKS:
        return False  # there "reserved" only means that no public source explains them
    return group.flag("reserved") or bool(group.reserved & int.from_bytes(group.data, "little"))


@topic.rule("reserved-value", NOTE, "A field holds a code with no meaning", "Sources ignore the field, or guess.")
def _reserved_value(subject: Subject) -> Iterator[Fault]:
    pending = [group for group in reversed(subject.tree.groups) if group.structure not in _FULLY_CODED]
    while pending:
        group = pending.pop()
        for node in group.members.values():
            if isinstance(node, Field):
                codec = node.spec.codec
                if type(codec) is Choice and node.raw not in codec.names and _is_wrong_code(node, codec):
                    yield Fault(f"{group.label}: “{node.label}” is {node.raw}, which is not defined.", node)
            elif isinstance(node, Group) and isinstance(node.structure, Section):
                pending.append(node)


def _is_wrong_code(field: Field, codec: Choice) -> bool:
    return codec.other in _UNDEFINED and field.key not in ("tag", "extended_tag")  # data-block-unknown has those
