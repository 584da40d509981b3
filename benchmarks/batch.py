"""edid-cli check on a folder, against a shell loop of edid-decode, and on ten times the files."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.process import side_by_side
from edid_gui.bundled import SAMPLES

_FILES = 2500
_LOOP = 'for file in "$1"/*.bin; do edid-decode -c "$file"; done; true'


def measure(folder: Path | None) -> Iterator[str]:
    originals = sorted((folder or SAMPLES).glob("*.bin"))
    count = len(originals) if folder else _FILES
    with tempfile.TemporaryDirectory() as scratch:
        copies = [Path(scratch, str(copy)) for copy in range(10)]
        for copy in copies:
            copy.mkdir()
            for number, original in enumerate(islice(cycle(originals), count)):
                shutil.copyfile(original, copy / f"{number}.bin")
        check = [sys.executable, "-m", "edid_gui.cli", "check"]
        commands = [[*check, str(copies[0])], [*check, scratch], ["bash", "-c", _LOOP, "bash", str(copies[0])]]
        ours, tenfold, *loop = side_by_side(commands if shutil.which("edid-decode") else commands[:2], 3)
    against = (
        f"edid-decode loop: {loop[0].seconds:.3f} s; ratio {ours.seconds / loop[0].seconds:.2f}"
        if loop
        else "no edid-decode"
    )
    yield f"check, {count} files: {ours}; {against}"
    yield f"check, {10 * count} files: {tenfold}; {tenfold.seconds / ours.seconds:.1f} times as long"
