"""A whole EDID over E-DDC: how many blocks to fetch, when to fetch one again, and when to stop."""

from collections import Counter, defaultdict

from edid_gui.edid.framing import declared_blocks
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.blocks import READS_DIFFER, STORED_THAT_WAY, is_valid_block, resembles_edid, wrapped_note
from edid_gui.sources.i2c.transfers import BLOCKS_PER_SEGMENT, UNSUPPORTED, Transfers
from edid_gui.sources.job import Job
from edid_gui.text import first_few

_READS_OF_A_BAD_BLOCK = 4
_BLOCKS_NAMED = 8
_NVIDIA_SEGMENTS = (
    "NVIDIA's driver sends each I²C message by itself, which clears the segment pointer that blocks 2 and up need. "
    "The display is probably not at fault: read its drm: source for the whole EDID."
)


class _Stopped(Exception):
    """The rest cannot be read. The message becomes a note."""


def read_edid(transfers: Transfers, job: Job, *, is_nvidia: bool = False) -> Found:
    """Read as much as is safe. Raises `OSError` if not even the base block can be read."""
    return _Read(transfers, job, is_nvidia).run()


class _Read:
    def __init__(self, transfers: Transfers, job: Job, is_nvidia: bool) -> None:
        self._is_nvidia = is_nvidia
        self._transfers = transfers
        self._job = job
        self._data = b""
        self._doubts: defaultdict[str, list[int]] = defaultdict(list)

    def run(self) -> Found:
        self._job.progress(0, 0, "Reading block 0")
        self._data = self._block(0)
        if len(set(self._data)) == 1:
            raise EdidError(
                f"every byte reads as 0x{self._data[0]:02X}: the memory is blank or the data line is stuck; "
                "check the cable and the display's power"
            )
        endings = []
        try:
            while (index := len(self._data) // BLOCK_SIZE) < (total := declared_blocks(self._data)):
                self._job.progress(index, total, f"Reading block {index}")
                self._data += self._extension(index)
        except _Stopped as reason:
            endings.append(str(reason))
            self._job.note(str(reason))
        doubts = [f"{_name_blocks(indices)}: {doubt}." for doubt, indices in self._doubts.items()]
        return Found(self._data, "read directly over I²C", notes=(*doubts, *endings))

    def _extension(self, index: int) -> bytes:
        base, stopped = self._data[:BLOCK_SIZE], f"The read stopped at {len(self._data)} bytes"
        if not resembles_edid(base):
            raise _Stopped(f"{stopped}: block 0 has no EDID header, so its count of extensions means nothing.")
        if index >= BLOCKS_PER_SEGMENT and not is_valid_block(0, base):
            raise _Stopped(f"{stopped}: the segment pointer is only written after a valid base block.")
        no_segments = f"{stopped}: this adapter cannot set the segment pointer. The drm: source may have the rest."
        if index >= BLOCKS_PER_SEGMENT and not self._transfers.has_segments:
            raise _Stopped(no_segments)
        try:
            return self._block(index)
        except OSError as error:
            if error.errno in UNSUPPORTED:
                raise _Stopped(no_segments) from None
            if not self._job.retries and not self._driver_loses_segment(index):
                raise EdidError(f"block {index} could not be read ({error.strerror})") from None
            self._transfers.fetch(0)  # raises if the display has been unplugged, which is not a short EDID
            cause = "The display, or an adapter or switch before it, may lack E-DDC."
            cause = _NVIDIA_SEGMENTS if self._driver_loses_segment(index) else cause
            raise _Stopped(f"{stopped}: block {index} could not be read ({error.strerror}). {cause}") from None

    def _driver_loses_segment(self, index: int) -> bool:
        return self._is_nvidia and index == BLOCKS_PER_SEGMENT

    def _block(self, index: int) -> bytes:
        reads: Counter[bytes] = Counter()
        while reads.total() < _READS_OF_A_BAD_BLOCK:
            block = self._transfers.fetch(index)
            if index and block == self._data[:BLOCK_SIZE]:
                by_driver = self._driver_loses_segment(index)
                raise _Stopped(wrapped_note(index, _NVIDIA_SEGMENTS) if by_driver else wrapped_note(index))
            if is_valid_block(index, block) or not self._job.retries:
                if reads:
                    self._doubts[f"valid only when read again; {READS_DIFFER}"].append(index)
                return block
            self._job.note(f"block {index} is not valid")
            reads[block] += 1
        verdict = STORED_THAT_WAY if len(reads) == 1 else READS_DIFFER
        self._doubts[f"invalid in {_READS_OF_A_BAD_BLOCK} reads; {verdict}"].append(index)
        return reads.most_common(1)[0][0]


def _name_blocks(indices: list[int]) -> str:
    named = first_few([str(index) for index in indices], _BLOCKS_NAMED)
    return f"Block {named}" if len(indices) == 1 else f"Blocks {named}"
