import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from edid_gui.edid.timing.ovt import MAX_RATE, MAX_SIZE, ovt
from edid_gui.errors import EdidError


@pytest.mark.parametrize(
    ("mode", "clock_hz", "totals"),
    [((3840, 1080, 30), 134_112_000, (4064, 1100)), ((3840, 1080, 60), 268_800_000, (4000, 1120))],
)
def test_known_timings(mode, clock_hz, totals):
    timing = ovt(*mode)
    assert (timing.pixel_clock_hz, (timing.h_total, timing.v_total)) == (clock_hz, totals)
    assert (timing.h_sync, timing.h_back, timing.v_sync, timing.h_positive, timing.v_positive) == (
        32,
        32,
        8,
        True,
        True,
    )


@pytest.mark.parametrize("rates", [(24, 25, 30), (48, 50, 60), (100, 120), (400, 480)])
def test_a_family_of_rates_differs_only_in_the_vertical_front_porch(rates):
    assert len({ovt(5120, 2880, rate)._replace(v_front=0) for rate in rates}) == 1


@example(1, MAX_SIZE, 1023)  # most line counts have no line length that works
@given(
    st.integers(1, MAX_SIZE), st.integers(1, MAX_SIZE), st.sampled_from([24, 50, 144, 360]) | st.integers(1, MAX_RATE)
)
def test_any_mode_keeps_the_limits_that_ovt_is_made_for(width, height, rate):
    timing = ovt(width, height, rate)
    assert timing.refresh == rate
    assert timing.pixel_clock_hz % 1000 == timing.h_total % 8 == 0
    assert timing.h_blank >= (128 if timing.pixel_clock_hz >= 590_000_000 else 80)
    assert timing.v_blank / timing.line_rate_hz >= 459.999e-6
    assert timing.v_front >= 0


@pytest.mark.parametrize("mode", [(0, 1080, 60), (1920, 0, 60), (1920, 1080, 0), (1920, 1080, 3000), (10**6, 1080, 60)])
def test_impossible_modes_are_refused(mode):
    with pytest.raises(EdidError, match="OVT cannot"):
        ovt(*mode)
