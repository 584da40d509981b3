"""Which extension blocks there are, and how they are counted and mapped."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import ERROR, NOTE, WARNING, Fault, Topic
from edid_gui.analysis.checks.subject import Subject, whole_bytes
from edid_gui.analysis.wording import address, block_name, sentence
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE
from edid_gui.edid.extensions.block_map import BLOCK_MAP, mapped_tags
from edid_gui.edid.extensions.framing import EXTENSION_NAMES, UNKNOWN_EXTENSION
from edid_gui.edid.framing import EEODB_COUNT_OFFSET, has_eeodb
from edid_gui.edid.model import BLOCK_SIZE

topic = Topic("Extensions")

_MAP_BLOCKS = (1, 128)
_MAP_ENTRIES = 126


@topic.rule("extension-unknown", WARNING, "An extension's tag is undefined", "Sources skip the block and all it holds.")
def _extension_unknown(subject: Subject) -> Iterator[Fault]:
    damaged = {damage.span.start for damage in subject.damage}
    for block in subject.tree.find(UNKNOWN_EXTENSION):
        if block.raw("tag") not in EXTENSION_NAMES and block.start not in damaged:
            problem = f"{block_name(block.start)} has the tag 0x{block.raw('tag'):02X}, which no standard defines"
            yield Fault(sentence(problem), block.get("tag"))


@topic.rule(
    "cta-padding",
    NOTE,
    "A CTA or other extension has data in its padding",
    "Sources ignore it, but it may be a misplaced mode.",
)
def _cta_padding(subject: Subject) -> Iterator[Fault]:
    for block in subject.extensions:
        padding = block.field("padding") if block.get("checksum") else None  # a cut DTD is left as padding
        if padding and (stray := whole_bytes(padding).lstrip(b"\0")):
            first = address(padding.base + padding.spec.bits.end - len(stray))
            yield Fault(f"The padding of {block_name(block.start)} is not zero from {first} on.", padding)


@topic.rule(
    "block-map-missing",
    NOTE,
    "An EDID 1.3 with several extensions has no block map",
    "A source that follows EDID 1.3 to the letter reads only the first extension.",
)
def _block_map_missing(subject: Subject) -> Iterator[Fault]:
    blocks = subject.tree.blocks
    if subject.revision == 3 and not has_eeodb(subject.tree.data):
        for number in _MAP_BLOCKS:
            if len(blocks) > number + 1 and blocks[number].structure is not BLOCK_MAP:
                problem = f"There are {len(blocks) - 1} extensions, so block {number} should be a block map."
                yield Fault(problem, blocks[number].get("tag"))


@topic.rule(
    "block-map-wrong",
    WARNING,
    "A block map is misplaced or disagrees with the blocks",
    "A source that goes by the map may skip a block or take it for another kind.",
)
def _block_map_wrong(subject: Subject) -> Iterator[Fault]:
    tree = subject.tree
    for block_map in [] if tree.fragment else subject.each(BLOCK_MAP):
        own = block_map.start // BLOCK_SIZE
        if own not in _MAP_BLOCKS:
            yield Fault(f"Block {own} is a block map; only blocks 1 and 128 may be.", block_map.get("tag"))
            continue
        tags = mapped_tags(block_map)
        for number in range(own + 1, own + 1 + _MAP_ENTRIES):
            mapped = tags.get(number, 0)
            if number < len(tree.blocks) and mapped != (tag := tree.blocks[number].raw("tag")):
                problem = f"The map gives block {number} the tag 0x{mapped:02X}, but it has 0x{tag:02X}."
                yield Fault(problem, block_map.get(f"block{number}"))
            elif number >= tree.declared_blocks and mapped:
                yield Fault(f"The map lists block {number}, which is not declared.", block_map.get(f"block{number}"))


@topic.rule(
    "eeodb-misplaced",
    ERROR,
    "The HDMI Forum extension override is not the first data block of block 1",
    "Sources ignore it, so the extensions that it counts, often with the fastest modes, are not read.",
)
def _eeodb_misplaced(subject: Subject) -> Iterator[Fault]:
    override = subject.tree.first(EXTENSION_OVERRIDE)
    count = override.field("extension_count") if override else None
    place = EEODB_COUNT_OFFSET - (BLOCK_SIZE if subject.tree.fragment else 0)
    if count and count.offset != place and count.raw >= subject.tree.declared_blocks:
        yield Fault(f"An override that counts {count.raw} extensions does not begin block 1.", override)


@topic.rule(
    "eeodb-base-count",
    NOTE,
    "With an extension override, the base block's count is not 1",
    "Older sources try to read blocks that HDMI keeps from them.",
)
def _eeodb_base_count(subject: Subject) -> Iterator[Fault]:
    if has_eeodb(subject.tree.data) and (count := subject.base.raw("extensions")) != 1:
        problem = f"The base block counts {count} extensions; beside an extension override it should count 1."
        yield Fault(problem, subject.base.get("extensions"))
