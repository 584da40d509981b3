import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.edid.timing.gtf import gtf
from edid_gui.edid.timing.tables import DMTS


def figures(timing):
    return timing[2:9]


@pytest.mark.parametrize(
    ("code", "rate"), [(0x17, 60), (0x1C, 60), (0x2B, 75), (0x2F, 60), (0x3A, 60), (0x45, 60), (0x4F, 85)]
)
def test_cvt_gives_the_dmts_that_were_made_with_it(code, rate):
    timing = DMTS[code].timing
    assert cvt(timing.width, timing.height, rate) == timing


@pytest.mark.parametrize(("code", "rate"), [(0x16, 60), (0x1A, 120), (0x39, 60), (0x44, 60), (0x4C, 60), (0x50, 120)])
def test_reduced_blanking_gives_the_dmts_that_were_made_with_it(code, rate):
    timing = DMTS[code].timing
    assert cvt_reduced(timing.width, timing.height, rate) == timing


def test_reduced_blanking_2():
    assert cvt_reduced(4096, 2160, 60, 2) == DMTS[0x57].timing
    assert cvt_reduced(4096, 2160, 60, 2, video_rate=True) == DMTS[0x58].timing
    assert cvt_reduced(1366, 768, 60, 2).width == 1366


def test_reduced_blanking_3_rounds_its_clock_up():
    assert figures(cvt_reduced(3840, 2160, 144, 2)) == (1_306_206_000, 8, 32, 40, 140, 8, 6)
    assert figures(cvt_reduced(3840, 2160, 144, 3)) == (1_306_207_000, 8, 32, 40, 140, 8, 6)


@pytest.mark.parametrize(
    ("width", "height", "lines"), [(1024, 768, 4), (1920, 1080, 5), (1920, 1200, 6), (1280, 1024, 7), (2560, 1080, 10)]
)
def test_the_vertical_sync_tells_the_shape(width, height, lines):
    assert cvt(width, height, 60).v_sync == lines


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ((640, 480, 60), (23_856_000, 16, 64, 80, 1, 3, 13)),
        ((1920, 1080, 60), (172_798_000, 120, 208, 328, 1, 3, 34)),
        ((1024, 768, 85), (94_387_000, 64, 112, 176, 1, 3, 35)),
    ],
)
def test_gtf(mode, expected):
    assert figures(gtf(*mode)) == expected


@given(
    st.sampled_from([cvt, cvt_reduced, gtf]),
    st.integers(80, 960),
    st.integers(240, 2160),
    st.integers(50, 240),
    st.booleans(),
)
def test_a_formula_comes_near_the_rate_asked_for(formula, cells, half_height, rate, interlaced):
    timing = formula(8 * cells, 2 * half_height, rate, interlaced=interlaced)
    assert (timing.width, timing.height, timing.interlaced) == (8 * cells, 2 * half_height, interlaced)
    assert timing.refresh_hz == pytest.approx(rate, rel=0.05)
