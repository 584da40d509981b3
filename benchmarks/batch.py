"""edid-cli check: on one file, against a bare Python; on a folder, against a shell loop of edid-decode."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.process import side_by_side
from edid_gui.bundled import SAMPLES

_FILES = 2500
_CHECK = [sys.executable, "-c", "import sys; from edid_gui.cli.main import main; sys.exit(main())", "check"]
_SAMPLES = ("nec-lcd71v.bin", "invecas-hdmi21.bin", "displayid-vrr-hdr.bin")  # one block, CTA-861, and DisplayID too
_LOOP = 'for file in "$1"/*.bin; do edid-decode -c "$file"; done; true'


def measure(folder: Path | None) -> Iterator[str]:
    yield from _one_file()
    yield from _many_files(folder)


def _one_file() -> Iterator[str]:
    python = [sys.executable, "-c", "import argparse, json"]
    bare, *costs = side_by_side([python, *([*_CHECK, str(SAMPLES / name)] for name in _SAMPLES)], 41)
    yield f"Python with argparse and json: {bare.seconds:.3f} s"
    for name, cost in zip(_SAMPLES, costs, strict=True):
        yield f"check, {name}: {cost.seconds:.3f} s; ratio {cost.seconds / bare.seconds:.2f}"


def _many_files(folder: Path | None) -> Iterator[str]:
    originals = sorted((folder or SAMPLES).glob("*.bin"))
    count = len(originals) if folder else _FILES
    with tempfile.TemporaryDirectory() as scratch:
        copies = [Path(scratch, str(copy)) for copy in range(10)]
        for copy in copies:
            copy.mkdir()
            for number, original in enumerate(islice(cycle(originals), count)):
                shutil.copyfile(original, copy / f"{number}.bin")
        commands = [[*_CHECK, str(copies[0])], [*_CHECK, scratch], ["bash", "-c", _LOOP, "bash", str(copies[0])]]
        ours, tenfold, *loop = side_by_side(commands if shutil.which("edid-decode") else commands[:2], 3)
    against = (
        f"edid-decode loop: {loop[0].seconds:.3f} s; ratio {ours.seconds / loop[0].seconds:.2f}"
        if loop
        else "no edid-decode"
    )
    yield f"check, {count} files: {ours}; {against}"
    yield f"check, {10 * count} files: {tenfold}; {tenfold.seconds / ours.seconds:.1f} times as long"
