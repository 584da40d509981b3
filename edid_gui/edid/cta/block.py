"""The CTA extension's header, followed by its data blocks and its DTDs (CTA-861-H section 7.3.3)."""

from edid_gui.edid.base.descriptors import read_descriptor
from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.cta.collection import read_data_blocks
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Layout, Number, Reader, Role, Spec, Structure, flag

HEADER_SIZE = 4
FIRST_REVISION_WITH_DATA_BLOCKS = 3

_FRAME = (
    Spec("revision", "Revision", "0", Number(), "3 for any block with data blocks.", role=Role.FRAMING),
    Spec(
        "dtd_offset",
        "DTD offset",
        "1",
        Number(special={0: "no data blocks or DTDs"}),
        "Where in this block the data blocks end and the DTDs begin.",
        role=Role.FRAMING,
    ),
)
_HEADER_1 = Layout(*_FRAME, size=3)
_HEADER_2 = Layout(
    *_FRAME,
    flag("underscan", "Underscans IT formats", "2[7]", "Computer modes are shown whole, with no edges cut off."),
    flag("basic_audio", "Basic audio", "2[6]", "Takes two-channel LPCM at 32, 44.1 and 48 kHz."),
    flag("ycbcr444", "YCbCr 4:4:4", "2[5]", "Takes YCbCr 4:4:4 as well as RGB."),
    flag("ycbcr422", "YCbCr 4:2:2", "2[4]", "Takes YCbCr 4:2:2 as well as RGB."),
    Spec("native_dtds", "Native DTDs", "2[3:0]", Number(), "How many of the EDID's first DTDs are native formats."),
)


def _read(block: Reader) -> None:
    revision = block.peek()
    block.read(_HEADER_2 if revision >= 2 else _HEADER_1)
    dtd_offset = block.group.raw("dtd_offset")
    if dtd_offset >= BLOCK_SIZE:
        block.opaque(
            "The DTD offset lies outside the block, so sources read none of this.", room_before_checksum(block)
        )
    elif dtd_offset >= HEADER_SIZE:
        if revision >= FIRST_REVISION_WITH_DATA_BLOCKS:
            read_data_blocks(block, dtd_offset - HEADER_SIZE)
        else:
            block.opaque("Sources look for data blocks only from revision 3 on.", dtd_offset - HEADER_SIZE)
        while room_before_checksum(block) >= DESCRIPTOR_SIZE and any(block.peek_bytes(DESCRIPTOR_SIZE)):
            read_descriptor(block)
    finish_block(block)


CTA_BLOCK = Structure(
    "cta",
    "CTA-861 extension",
    "Television and HDMI capabilities: video formats, audio, colour, HDR and link rates.",
    _read,
    describe=lambda block: f"revision {block.raw('revision')}",
)
