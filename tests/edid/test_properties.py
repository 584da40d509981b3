from hypothesis import given, settings

from edid_gui.analysis.edid import decode
from edid_gui.formats.record import edid_record
from tests.build import assert_sound_tree, case
from tests.strategies import dumps


@settings(max_examples=300)
@given(dumps)
def test_any_bytes_decode_with_every_bit_owned_once(dump):
    edid = decode(dump)
    assert_sound_tree(edid)
    assert edid.data + edid.tail == dump
    assert edid_record(edid, "test")["hex"] == edid.data.hex()


def test_a_dump_cut_at_any_byte_decodes():
    whole = case("invecas-hdmi21.bin")
    for length in range(len(whole)):
        edid = decode(whole[:length])
        assert_sound_tree(edid)
        assert edid_record(edid, "test")["hex"] == whole[:length].hex()
