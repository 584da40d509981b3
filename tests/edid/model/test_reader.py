import pytest

from edid_gui.edid.model import Group, Layout, Number, Spec, Structure, Tree

SPLIT = Layout(Spec("split", "Split", "1[7:4] 0", Number(), "Twelve bits."), size=3)


def read(data, body):
    tree = Tree(data, 1)
    group = Group(Structure("test", "Test", "A test.", body), tree, None, 0, len(data))
    group.structure.read(group)
    return group


def test_bits_that_no_field_claims_are_reserved_inside_a_layout_and_opaque_after_it():
    group = read(bytes([0x34, 0x2F, 0, 9]), SPLIT)
    assert group.raw("split") == 0x234
    assert [(field.kind, field.bits) for field in group.children] == [
        ("value", ((0, 0xFF), (1, 0xF0))),
        ("reserved", ((1, 0x0F),)),
        ("reserved", ((2, 0xFF),)),
        ("opaque", ((3, 0xFF),)),
    ]


def test_a_short_group_cannot_borrow_its_neighbours_bytes():
    item = Structure("item", "Item", "An item.", SPLIT)
    short = read(bytes([1, 2, 3]), lambda reader: reader.enter(item, 1)).group("item")
    assert not short.complete
    assert short.get("split") is None


def test_a_layout_whose_fields_overlap_is_refused_when_declared():
    with pytest.raises(ValueError, match="second claims bits"):
        Layout(Spec("first", "First", "0[4:0]", Number(), "."), Spec("second", "Second", "0[7:4]", Number(), "."))
