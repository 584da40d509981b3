from edid_gui.analysis.edid import decode
from edid_gui.editing.structure.copying import copy_part
from tests import build

CTA = build.case("invecas-hdmi21.bin")[128:]


def test_a_lone_extension_has_a_whole_tree_and_no_base_block():
    lone = decode(CTA)
    build.assert_sound_tree(lone)
    assert (lone.fragment, lone.title, [block.key for block in lone.blocks]) == ("extension", "Lone extension", ["cta"])
    assert not [finding for finding in lone.findings if finding.severity == "error" or "missing" in finding.rule]


def test_a_lone_displayid_block_has_both_checksums():
    block = build.edid(build.displayid(build.displayid_block(0x0B, b"Text")))[128:]
    damaged = block[:9] + b"?" + block[10:]
    assert [finding.offset for finding in decode(damaged).findings if finding.rule == "checksum"] == [12, 127]


def test_a_lone_descriptor_is_a_mode():
    lone = decode(build.DTD_1080I)
    build.assert_sound_tree(lone)
    assert (lone.fragment, str(lone.modes[0]), lone.findings) == ("descriptor", "1920×1080i @ 60 Hz", [])


def test_a_cut_or_shifted_edid_is_no_fragment():
    whole = build.edid()
    assert whole[0x36] == 0x02  # as a CTA block starts
    for dump in (whole[:18], whole[0x36:] + whole[:0x36], b"\2" + whole[1:]):
        assert decode(dump).fragment is None


def test_a_fragment_is_copied_into_a_whole_edid():
    whole = decode(build.edid())
    assert decode(copy_part(whole, decode(CTA).blocks[0]).dump).summary.max_frl_gbps == 48
    with_dtd = copy_part(whole, decode(build.DTD_1080I).node("descriptor.dtd1"), replace=False)
    assert decode(with_dtd.dump).node("base.dtd2").data == build.DTD_1080I
