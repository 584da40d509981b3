"""Times `read_edids` on large and hostile inputs: python benchmarks/large_logs.py [--megabytes 5 50] [CASE...]

Each figure comes from a process of its own, as processor time and as peak memory. Unix only.
"""

import argparse
import random
import resource
import subprocess
import sys
import time
from collections.abc import Callable

from edid_gui.bundled import SAMPLES
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids

EDID = (SAMPLES / "invecas-hdmi21.bin").read_bytes()
ROWS = [EDID[start : start + 16].hex(" ") for start in range(0, len(EDID), 16)]
DUMP = "".join(f"[   12.3457{row:02}] \t[{row // 8:02}] GOOD {cells}\n" for row, cells in enumerate(ROWS)).encode()
NOISE = (
    b"[ 1234.567890] usb 1-2: new high-speed USB device number 12 using xhci_hcd\n"
    b"[ 1234.568001] RAX: ffffffffffffffda RBX: 000055d0c0ffee00 RCX: ffff888100255377\n"
    b"[ 1234.569377] i915 0000:00:02.0: [drm] *ERROR* CPU pipe A FIFO underrun, offset 0x00ff\n"
)


def repeated(unit: bytes, size: int) -> bytes:
    return unit * (size // len(unit))


CASES: dict[str, Callable[[int], bytes]] = {
    "log": lambda size: repeated(NOISE, size) + DUMP,
    "log-utf16": lambda size: (repeated(NOISE, size // 2) + DUMP).decode().encode("utf-16"),
    "log-without-edid": lambda size: repeated(NOISE, size),
    "log-of-dumps": lambda size: repeated(NOISE + DUMP, size),
    "one-line": lambda size: repeated(NOISE.replace(b"\n", b" "), size) + EDID.hex().encode(),
    "one-line-of-hex": lambda size: EDID.hex(" ").encode() + repeated(b" ff", size),
    "one-line-of-edids": lambda size: repeated(f'"{EDID.hex()}", x '.encode(), size),
    "text-headers": lambda size: repeated(b"00 ff ff ff ff ff ff 00\n", size),
    "mentioned-headers": lambda size: repeated(b"see 00ffffffffffff00 here\n", size),
    "raw-headers": lambda size: repeated(EDID[:8], size),
    "firmware": lambda size: random.Random(0).randbytes(size) + EDID,
    "random-bytes": lambda size: random.Random(0).randbytes(size),
    "all-f": lambda size: b"f" * size,
}


def measure(case: str, megabytes: int) -> str:
    content = CASES[case](megabytes * 1_000_000)
    start = time.process_time()
    try:
        outcome = f"{len(read_edids(content))} found"
    except EdidError as error:
        outcome = f"refused: {str(error)[:60]}"
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
    return f"{case:18} {megabytes:3} MB {seconds:7.2f} s {peak:5.0f} MiB  {outcome}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--megabytes", type=int, nargs="+", default=[5, 50])
    arguments = parser.parse_args()
    runs = [(case, size) for case in arguments.cases or CASES for size in arguments.megabytes]
    if len(runs) == 1:
        print(measure(*runs[0]))
        return
    for case, size in runs:
        subprocess.run([sys.executable, __file__, case, "--megabytes", str(size)], check=True)


if __name__ == "__main__":
    main()
