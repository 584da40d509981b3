"""The model of Linux against Debian's 6.12 kernel, which reads each EDID from an emulated monitor.

EDID_RIG_COUNT sets how many random EDIDs are built, and EDID_RIG_SEED which ones.
"""

import json
import os
import random
import subprocess
from pathlib import Path

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.analysis.linux.quirks import MODELS
from edid_gui.analysis.linux.timings import LARGEST_SIZE, pixel_ps
from edid_gui.edid.cta.hdr import EOTFS
from edid_gui.edid.timing.tables import VICS
from tests.analysis.linux import displays
from tests.analysis.linux.displays import display, dtd, model, video, with_bad_section
from tests.build import DTD_1080I, DTD_1080P, cta, data_block, descriptor, displayid, displayid_block, extension

HERE = Path(__file__).parent
H_POSITIVE, V_POSITIVE, INTERLACED, STEREO, PREFERRED = 1, 4, 0x10, 0x1F << 14, 8
DATA_BLOCK_STARTS = (
    (1, ""),
    (2, ""),
    (3, "030c00"),
    (3, "d85dc4"),
    (7, "06"),
    (7, "0e"),
    (7, "79"),
)


def random_descriptor(chance):
    pick, byte = chance.choice, lambda: chance.randrange(256)
    rates = {"v": (byte() // 4, 55 + byte() // 2), "h": (byte() // 6, byte()), "offsets": pick([0, 0, byte() // 16])}
    return pick(
        [
            DTD_1080P,
            DTD_1080I,
            dtd(clock=pick([7417, 7418, 7425]), flags=pick([0x1E, byte()])),
            displays.limits(**rates, clock=byte(), formula=pick([0, 1, 2, 4]), rest=chance.randbytes(7)),
            displays.limits(**rates, formula=pick([0, 1, 4])),
            descriptor(pick([0xF7, 0xF8, 0xFA]), chance.randbytes(13)),
            chance.randbytes(18),
            bytes(18),
        ]
    )


def random_data_blocks(chance):
    starts = chance.choices(DATA_BLOCK_STARTS, k=chance.randrange(5))
    return b"".join(data_block(tag, bytes.fromhex(at) + chance.randbytes(chance.randrange(11))) for tag, at in starts)


def random_extension(chance):
    pick = chance.choice
    descriptors = [random_descriptor(chance) for _ in range(3)]
    timing = displays.displayid_timing(clock=chance.randrange(1, 10**6), flags=chance.randrange(256))
    timings = displayid_block(pick([3, 0x22]), timing * pick([1, 2]), pick([0, 2, 0x10]))
    nested = displayid_block(0x81, random_data_blocks(chance))
    override = pick([b"", displays.override(chance.randrange(4))])
    return pick(
        [
            cta(
                override, random_data_blocks(chance), dtds=descriptors, flags=pick([0, 0x40]), revision=pick([2, 3, 3])
            ),
            displayid(pick([b"", bytes(3)]), timings, nested, version=pick([0x12, 0x20]), product_type=pick([3, 7])),
            extension(bytes([0x10, 1, 3, 0, 0]) + b"".join(descriptors)),
        ]
    )


def random_edid(chance):
    extensions = [random_extension(chance) for _ in range(chance.randrange(4))]
    patch = {displays.INPUT: chance.randrange(96, 256), displays.FEATURES: chance.randrange(256)}
    patch[displays.ESTABLISHED] = chance.randbytes(chance.randrange(3, 20))
    for _ in range(chance.choice([0, 2, 8])):
        patch[chance.randrange(8, 127) + 128 * chance.randint(0, len(extensions))] = chance.randrange(256)
    descriptors = [random_descriptor(chance) for _ in range(4)]
    data = display(*extensions, descriptors=descriptors, revision=chance.choice([0, 1, 2, 3, 3, 4, 4]), patch=patch)
    damaged = displays.flipped(data, *chance.choices(range(len(data)), k=2))
    return chance.choice([data] * 5 + [damaged, data[: chance.randint(128, len(data))]])


def built_edids():
    for each in " ".join(MODELS.values()).split():
        patch = model(each[:3], int(each[4:], 16)) | {displays.STANDARD: bytes.fromhex("8199 818f 8180")}
        yield display(descriptors=[dtd(flags=0x18)], patch=patch)
    for vic in VICS:
        yield display(cta(video(vic)))
    for faults in range(4):
        yield displays.flipped(display(), *range(faults))
    fast = displayid(displayid_block(3, displays.displayid_timing()))
    yield with_bad_section(display(fast, fast), 1)
    chance = random.Random(int(os.environ.get("EDID_RIG_SEED", "0")))
    for _ in range(int(os.environ.get("EDID_RIG_COUNT", "500"))):
        yield random_edid(chance)


@pytest.fixture(scope="module")
def readings(tmp_path_factory):
    folder, edids = tmp_path_factory.mktemp("edids"), list(built_edids())
    for number, data in enumerate(edids):
        (folder / f"{number:06}.bin").write_bytes(data)
    command = ["bash", HERE / "with_monitor.sh", "python3", HERE / "linux_reads.py", folder]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return list(zip((decode(data).linux for data in edids), map(json.loads, run.stdout.splitlines()), strict=True))


def test_the_same_blocks_are_kept(readings):
    for prediction, kernel in readings:
        assert (prediction.accepted, prediction.blocks_kept) == (kernel["accepted"], kernel["blocks_kept"]), kernel[
            "file"
        ]


def test_the_facts_agree(readings):
    for prediction, kernel in readings:
        assert [fact.value for fact in prediction.facts] == [
            kernel["hdmi"],
            kernel["audio"],
            kernel["non_desktop"],
            kernel["bpc"] or None,
            kernel["max_tmds_khz"] // 1000 or None,
            tuple(kernel["vrr_hz"]) if any(kernel["vrr_hz"]) else None,
            tuple(name for bit, name in enumerate(EOTFS) if kernel["hdr_eotfs"] >> bit & 1),
        ], kernel["file"]


def kernel_modes(kernel):
    """The rig reports modes before they are pruned, so prune them as the kernel goes on to."""
    for khz, *figures, flags, kind, only_420 in kernel["modes"]:
        h, v = figures[:4], figures[4:]
        if (
            khz
            and h == sorted(h)
            and v == sorted(v)
            and not flags & STEREO
            and min(h + v) > 0
            and max(h[0], v[0]) <= LARGEST_SIZE
        ):
            h, v = (*h, bool(flags & H_POSITIVE)), (*v, bool(flags & V_POSITIVE))
            yield (pixel_ps(khz), h, v, bool(flags & INTERLACED), bool(only_420)), bool(kind & PREFERRED)


def test_the_modes_agree_in_every_figure(readings):
    def key(mode):
        return pixel_ps(mode.timing.clock_khz), mode.timing.h, mode.timing.v, mode.interlaced, mode.only_420

    for prediction, kernel in readings:
        theirs = list(kernel_modes(kernel))
        assert set(map(key, prediction.modes)) == {mode for mode, _ in theirs}, kernel["file"]
        preferred = {key(mode) for mode in prediction.modes if mode.preferred}
        assert preferred == {mode for mode, is_preferred in theirs if is_preferred}, kernel["file"]


def test_the_same_size_comes_first(readings):
    for prediction, kernel in readings:
        if first := prediction.preferred:
            width, height = map(int, kernel["offered"][0].removesuffix("i").split("x"))
            # Linux labels the 1366×768 that it makes of a standard timing as 1360x768.
            assert (width, height) in ((first.width, first.height), (first.width - 6, 768)), kernel["file"]
