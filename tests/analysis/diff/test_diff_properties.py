from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from edid_gui.edid.checksums import with_checksums
from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, SPEAKERS, compare, hdmi, map_420, video, video_420
from tests.build import DESCRIPTORS, DTD_1080I, cta, descriptor, edid
from tests.strategies import SAMPLE_DUMPS, dumps

MIRRORED = {"added": "removed", "removed": "added"}

vics = st.lists(st.sampled_from([0, 4, 16, 0x90, 97]), max_size=4)
data_blocks = st.one_of(
    st.sampled_from([AUDIO, HDR, SPEAKERS, hdmi(), hdmi(0), hdmi(0, 0, 0x20, 0x80, 1, 0x16)]),
    vics.map(lambda codes: video(*codes)),
    vics.map(lambda codes: video_420(*codes)),
    st.lists(st.integers(0, 7), max_size=2).map(lambda bitmap: map_420(*bitmap)),
)
slots = st.sampled_from([*DESCRIPTORS, DTD_720P, DTD_1080I, descriptor(0x10), bytes(18)])
extensions = st.builds(
    lambda blocks, dtds: cta(*blocks, dtds=dtds), st.lists(data_blocks, max_size=5), st.lists(slots, max_size=2)
)
# From so few parts, two EDIDs share many, in other places.
assembled = st.builds(
    lambda blocks, descriptors: edid(*blocks, descriptors=descriptors),
    st.lists(extensions, max_size=3),
    st.lists(slots, max_size=4),
)


@st.composite
def one_bit_apart(draw):
    before = draw(st.sampled_from(SAMPLE_DUMPS) | assembled)
    after = bytearray(before)
    after[draw(st.integers(0, len(after) - 1))] ^= 1 << draw(st.integers(0, 7))
    return before, with_checksums(after) if draw(st.booleans()) else bytes(after)


pairs = st.tuples(dumps, dumps) | st.tuples(assembled, assembled) | one_bit_apart() | dumps.map(lambda d: (d, d))


def described(change, order=1):
    ids = tuple(node and node.id for node in change.row.subjects)
    return change.kind if order == 1 else MIRRORED.get(change.kind, change.kind), ids[::order], change.texts[::order]


@settings(max_examples=200)
@given(pairs)
def test_a_comparison_is_empty_exactly_when_the_declared_bytes_are_equal(pair):
    comparison = compare(*pair)
    assert (not comparison.changes) == (comparison.a.data == comparison.b.data)


@settings(max_examples=120)
@given(pairs)
def test_swapping_the_sides_mirrors_the_changes(pair):
    forwards, backwards = compare(*pair), compare(*reversed(pair))
    assert Counter(map(described, forwards.changes)) == Counter(described(each, -1) for each in backwards.changes)


@given(pairs, st.booleans())
def test_stepping_visits_every_change_and_marks_stay_inside_the_bytes(pair, ignore_identity):
    comparison, row = compare(*pair, ignore_identity=ignore_identity), None
    for number, change in enumerate(comparison.changes, 1):
        assert comparison.neighbour(row, 1) is change
        assert comparison.number_of(row := change.row) == number
        assert str(change)
    for side, decoded in enumerate((comparison.a, comparison.b)):
        assert set(comparison.byte_marks(side)) <= set(range(len(decoded.data)))
    assert all(comparison.row_behind(effect) or not (effect.a or effect.b) for effect in comparison.effects)
