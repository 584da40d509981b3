"""Hypothesis strategies for dumps that reach deep into the parsers."""

from hypothesis import strategies as st

from edid_gui.bundled import SAMPLES
from tests import build

SAMPLE_DUMPS = [path.read_bytes() for path in sorted(SAMPLES.glob("*.bin"))]


@st.composite
def damaged_samples(draw):
    dump = bytearray(draw(st.sampled_from(SAMPLE_DUMPS)))
    for offset, byte in draw(st.lists(st.tuples(st.integers(0, len(dump) - 1), st.integers(0, 255)), max_size=12)):
        dump[offset] = byte
    return bytes(dump[: draw(st.just(len(dump)) | st.integers(0, len(dump)))])


@st.composite
def random_extensions(draw):
    tag = draw(st.sampled_from([0x02, 0x10, 0x40, 0x50, 0x70, 0xF0]))
    return build.edid(bytes([tag]) + draw(st.binary(min_size=127, max_size=127)))


dumps = st.binary(max_size=400) | damaged_samples() | random_extensions()
