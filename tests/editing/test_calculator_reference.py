"""The calculator against edid-decode."""

import math
import re
import shutil
import subprocess

import pytest

from edid_gui.editing.timings.calculator import TABLES, FormulaInputs, from_code, from_formula
from edid_gui.editing.timings.encoding import encode_dtd, encode_type_1, encode_type_7
from tests import build

pytestmark = pytest.mark.skipif(not shutil.which("edid-decode"), reason="edid-decode is not installed")

SIZES = [(640, 480), (1280, 768), (1280, 1024), (1920, 1080), (1920, 1200), (3440, 1440), (3840, 2160), (7680, 4320)]
RATES = [50, 60, 75, 144, 240]
_PRINTED = re.compile(
    r"(\d+)x(\d+)(i?) .* ([\d.]+) MHz.*\n"
    r" +Hfront +(\d+) Hsync +(\d+) Hback +(\d+) Hpol (.).*\n"
    r" +Vfront +(\d+) Vsync +(\d+) Vback +(\d+) Vpol (.)"
)


def reference(*arguments, data=None):
    printed = subprocess.run(["edid-decode", *arguments], input=data, capture_output=True, check=True).stdout.decode()
    width, height, scan, clock, *porches = _PRINTED.search(printed).groups()
    return int(width), int(height), scan, round(float(clock) * 1e6), " ".join(porches)


def figures(t):
    horizontal = f"{t.h_front} {t.h_sync} {t.h_back} {'NP'[t.h_positive]}"
    vertical = f"{t.v_front} {t.v_sync} {t.v_back} {'NP'[t.v_positive]}"
    return t.width, t.height, "i" * t.interlaced, t.pixel_clock_hz, f"{horizontal} {vertical}"


@pytest.mark.parametrize(
    ("key", "options", "theirs"),
    [
        ("cvt", {}, ""),
        ("cvt", {"interlaced": True}, ",interlaced"),
        ("cvt-rb1", {}, ",rb=1"),
        ("cvt-rb1", {"interlaced": True}, ",rb=1,interlaced"),
        ("cvt-rb2", {}, ",rb=2"),
        ("cvt-rb2", {"video_rate": True}, ",rb=2,alt"),
        ("cvt-rb3", {}, ",rb=3"),
        ("cvt-rb3", {"h_blank": 160, "v_blank_us": 600}, ",rb=3,hblank=160,vblank=600"),
        ("cvt-rb3", {"early_vsync": True}, ",rb=3,early-vsync"),
        ("gtf", {}, ""),
        ("gtf", {"interlaced": True}, ",interlaced"),
        ("ovt", {}, ""),
    ],
)
def test_formulas(key, options, theirs):
    # Interlaced, the two smallest sizes have line rates too low for GTF, and the calculator refuses them.
    for width, height in SIZES[2:] if key == "gtf" and options else SIZES:
        for rate in RATES:
            ours = from_formula(key, FormulaInputs(width, height, rate, **options)).timing
            printed = reference(f"--{key[:3]}", f"w={width},h={height},fps={rate}{theirs}")
            assert printed in [figures(ours), *map(figures, known_differences(key, ours, rate))], (width, height, rate)


def known_differences(key, ours, rate):
    if key == "cvt-rb2" and ours.refresh == rate:
        # It rounds down in floating point, so a clock that is exactly on a step can come out one step lower.
        yield ours._replace(pixel_clock_hz=ours.pixel_clock_hz - 1000)
    if key == "ovt" and ours.v_sync + ours.v_back == 14:
        # The 2022 release lacks the current source's least distance of 14 lines from the sync to the picture.
        lines = math.ceil(ours.line_rate_hz * 400e-6)
        yield ours._replace(v_front=ours.v_blank - lines, v_back=lines - ours.v_sync)
    if key == "cvt-rb3":
        # The 2022 release rounds the clock up to 250 kHz; the current source, like us, to 1 kHz.
        coarse = ours._replace(pixel_clock_hz=-(-ours.pixel_clock_hz // 250_000) * 250_000)
        yield coarse
        if ours.v_front == 1:
            # It also lets an early sync leave no front porch; the current source keeps one line.
            yield coarse._replace(v_front=0, v_back=ours.v_back + 1)


def test_cvt_rb3_rounds_up_to_a_kilohertz():
    timing = from_formula("cvt-rb3", FormulaInputs(1920, 1080, 144)).timing
    assert timing.pixel_clock_hz == 333_216_000 == 144 * timing.h_total * timing.v_total
    assert from_formula("cvt-rb3", FormulaInputs(640, 480, 61)).timing.pixel_clock_hz == 21_741_000  # from 21,740,400


@pytest.mark.parametrize("key", TABLES)
def test_tables(key):
    for code in TABLES[key].standards:
        assert figures(from_code(key, code).timing) == reference(f"--{key}={code}"), code


@pytest.mark.parametrize("vic", [2, 5, 16, 39, 97])
def test_descriptors(vic):
    timing = from_code("vic", vic).timing
    for descriptors, extensions in (
        ([encode_dtd(timing)], []),
        ([], [build.displayid(build.displayid_block(0x03, encode_type_1(timing)), version=0x13)]),
        ([], [build.displayid(build.displayid_block(0x22, encode_type_7(timing)))]),
    ):
        assert reference(data=build.edid(*extensions, descriptors=descriptors)) == figures(timing)
