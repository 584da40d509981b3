"""How explain and diff grow with ten times the blocks, when every block holds 4:2:0 maps."""

import gc
import time
from collections.abc import Callable, Iterator

from edid_gui.analysis.diff import Comparison
from edid_gui.analysis.edid import decode
from edid_gui.bundled import SAMPLES
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.framing import EXTENSION_COUNT_OFFSET
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.editing.advice import explain
from edid_gui.formats.export.comparison import comparison_text

_EXTENSIONS = (25, 250)
_ROUNDS = 2
_MAPS = {
    "maps of every format": bytes.fromhex("e1 0f") * 8,
    "bitmaps": bytes.fromhex("ef 0f") + b"\xff" * 14,
}


def _edid(extensions: int, maps: bytes, first_vic: int = 1) -> bytes:
    """Build an HDMI EDID whose every extension lists 93 VICs, followed by these maps."""
    base = bytearray((SAMPLES / "invecas-hdmi21.bin").read_bytes()[:BLOCK_SIZE])
    base[EXTENSION_COUNT_OFFSET] = extensions
    video = b"".join(b"\x5f" + bytes(range(start, start + 31)) for start in range(first_vic, first_vic + 93, 31))
    collection = video + bytes.fromhex("67 030c00 1000 38 3c") + maps
    block = (bytes([2, 3, 4 + len(collection), 0x30]) + collection).ljust(BLOCK_SIZE, b"\0")
    return with_checksums(bytes(base) + block * extensions)


def _cpu_seconds(job: Callable[[bytes, bytes], object], *dumps: bytes) -> float:
    """Time the work alone, since starting a process would hide its growth."""
    times = []
    for _ in range(_ROUNDS):
        gc.collect()  # or a run would pay for freeing the trees of the one before
        start = time.process_time()
        job(*dumps)
        times.append(time.process_time() - start)
    return min(times)


_JOBS: dict[str, Callable[[bytes, bytes], object]] = {
    "explain, yes": lambda dump, _: explain(decode(dump), "1080p60", format="ycbcr420"),
    "explain, no": lambda dump, _: explain(decode(dump), "4K120", bpc=10),
    "diff": lambda dump, other: comparison_text(Comparison(decode(dump), decode(other)), ("a", "b")),
}


def measure() -> Iterator[str]:
    for kind, maps in _MAPS.items():
        for name, job in _JOBS.items():
            few, many = (_cpu_seconds(job, _edid(count, maps), _edid(count, maps, 2)) for count in _EXTENSIONS)
            yield f"{name}, {kind}: {few:.3f} s, then {many:.3f} s; {many / few:.1f} times as long"
