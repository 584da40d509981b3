"""The model of Linux against recorded readings of the real kernel, so that the comparison also runs without QEMU.

To record them again: EDID_RIG_COUNT=300 python -m tests.analysis.linux.test_recorded_kernel
"""

import json
import lzma
import random
import subprocess
from functools import cache
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from edid_gui.analysis.edid import decode
from tests.analysis.linux.displays import CONTINUOUS, FEATURES, STANDARD, display, dtd, limits
from tests.build import DATA
from tests.rigs import test_linux_model as rig

RECORDING = DATA / "linux-6.12.jsonl.xz"
BATCHES = 20


@cache
def recorded():
    return [json.loads(line) for line in lzma.decompress(RECORDING.read_bytes()).splitlines()]


@pytest.mark.parametrize("batch", range(BATCHES))
def test_the_model_agrees_with_the_kernel(batch):
    readings = [(decode(bytes.fromhex(kernel["hex"])).linux, kernel) for kernel in recorded()[batch::BATCHES]]
    assert readings
    rig.test_the_same_blocks_are_kept(readings)
    rig.test_the_facts_agree(readings)
    rig.test_the_modes_agree_in_every_figure(readings)
    rig.test_the_same_size_comes_first(readings)


def formula_edids():
    """Standard timings and inferred modes by each formula, in each version of EDID."""
    chance, largest = random.Random(0), dtd(4088, 2400, clock=60_000)
    for revision, formula, _ in product(range(5), (0, 1, 2, 4), range(3)):
        ranges = limits((24, 160), (15, 200), clock=60, formula=formula, rest=chance.randbytes(7))
        patch = {FEATURES: CONTINUOUS, STANDARD: chance.choice([b"\x8b\xc0", b"\x8c\xc0"]) + chance.randbytes(14)}
        yield display(descriptors=[largest, ranges], revision=revision, patch=patch)


def edge_edids():
    """Interlaced DTDs of television's sizes and beside them, and the clock limits that stand for none."""
    for width, lines in product((720, 1440, 1920, 2880), (240, 288, 289, 540)):
        yield display(descriptors=[dtd(width, lines, flags=0x9E)])
    for clock in (0, 1, 254, 255):
        ranges = limits((24, 160), (15, 200), clock=clock)
        yield display(descriptors=[dtd(4088, 2400, clock=60_000), ranges], revision=4, patch={FEATURES: CONTINUOUS})


def record():
    edids = [*rig.built_edids(), *formula_edids(), *edge_edids()]
    with TemporaryDirectory() as folder:
        for number, data in enumerate(edids):
            Path(folder, f"{number:06}.bin").write_bytes(data)
        command = ["bash", rig.HERE / "with_monitor.sh", "python3", rig.HERE / "linux_reads.py", folder]
        lines = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    readings = []
    for data, kernel in zip(edids, map(json.loads, lines), strict=True):
        del kernel["log"]
        kernel |= {"file": Path(kernel["file"]).name, "hex": data.hex(), "offered": kernel["offered"][:1]}
        readings.append(json.dumps(kernel, separators=(",", ":")))
    RECORDING.write_bytes(lzma.compress("\n".join(readings).encode()))


if __name__ == "__main__":
    record()
