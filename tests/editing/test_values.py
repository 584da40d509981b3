import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.model import Field, ValueRefusedError
from edid_gui.editing.values import encode_value, misreading, set_field, side_effects
from tests import build
from tests.editing.parts import monitor, television
from tests.strategies import SAMPLE_DUMPS, random_extensions


def fields(edid):
    return [node for node in edid.walk() if isinstance(node, Field)]


def check_setting(field, raw):
    edid, codec, width = field.parent.tree, field.spec.codec, field.spec.bits.width
    value = codec.value(raw, width)
    try:
        dump = set_field(field, value)
    except ValueRefusedError:
        return False  # a code that the standard reserves
    allowed = dict(field.bits) | {checksum.offset: 0xFF for checksum in find_checksums(edid.data)}
    pairs = enumerate(zip(edid.dump, dump, strict=True))
    assert not [offset for offset, (old, new) in pairs if (old ^ new) & ~allowed.get(offset, 0)], field.id
    assert codec.value(field.spec.bits.read(dump, field.base), width) == value, field.id
    after = decode(dump)
    now = after.node(field.id)
    if not (now and now.value == value):  # then the user is told
        assert misreading(field, encode_value(field, value), after) or list(side_effects(edid, after)), field.id
    return True


@given(st.sampled_from([*SAMPLE_DUMPS, television(), monitor()]) | random_extensions(), st.data())
def test_setting_a_field_changes_only_its_bits_and_reads_back(dump, data):
    for field in data.draw(st.lists(st.sampled_from(fields(decode(dump))), min_size=1, max_size=8)):
        check_setting(field, data.draw(st.integers(0, (1 << field.spec.bits.width) - 1)))


def test_nearly_every_field_takes_its_neighbouring_code():
    taken = [check_setting(field, field.raw ^ 1) for field in fields(decode(television()))]
    assert sum(taken) > 0.95 * len(taken)


def test_a_sync_that_does_not_fit_is_refused_with_the_range():
    with pytest.raises(ValueRefusedError, match="Horizontal sync: 1024 is out of range; the range is 0 to 1023 pixels"):
        set_field(decode(television()).node("base.dtd1.h_sync"), 1024)


def test_a_wrong_checksum_is_left():
    dump = build.case("nec-n1701x-bad-checksum.bin")
    assert set_field(decode(dump).node("base.identity.year"), 2011)[127] == dump[127]


def test_a_repeated_tail_stays_a_repeat():
    dump = set_field(decode(television() * 2).node("base.identity.year"), 2011)
    assert dump[:256] == dump[256:] != television()


def test_zero_stands_for_not_given():
    edid = decode(build.edid(patch={12: 7}))
    assert set_field(edid.node("base.identity.serial"), "0") == build.edid()
