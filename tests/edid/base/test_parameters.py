"""The base block's fixed fields, in each EDID revision."""

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import Kind, ValueRefusedError
from edid_gui.editing.values import set_field
from tests import build
from tests.edits import assert_editable, values


def base(revision=4, **patch):
    offsets = {"maker": 8, "date": 0x10, "input": 0x14, "size": 0x15, "gamma": 0x17, "features": 0x18}
    edid = decode(build.edid(revision=revision, patch={offsets[key]: value for key, value in patch.items()}))
    build.assert_sound_tree(edid)
    return edid.blocks[0]


@pytest.mark.parametrize("revision", range(5))
def test_each_revision(revision):
    assert base(revision).text == f"EDID 1.{revision}"


def test_identity():
    identity = base(maker=bytes.fromhex("38a3 1d66 78563412 14 0e")).group("identity")
    assert values(identity, "manufacturer", "product_code", "serial") == ["NEC", 0x661D, 0x12345678]
    assert identity.text == "NEC (NEC Corporation), 0x661D, week 20 of 2004"
    with pytest.raises(ValueRefusedError, match="three letters"):
        set_field(identity.field("manufacturer"), "N3C")


@pytest.mark.parametrize(("date", "text"), [(b"\xff\x1e", ", model year 2020"), (b"\0\x1e", "0x0001, 2020")])
def test_dates_without_a_week(date, text):
    assert base(date=date).text_of("identity").endswith(text)


@pytest.mark.parametrize(
    ("revision", "keys"), [(0, []), (1, []), (2, ["dfp"]), (3, ["dfp"]), (4, ["depth", "interface"])]
)
def test_a_digital_input_gains_fields_with_each_revision(revision, keys):
    fields = base(revision, input=0xB5).group("input").children
    assert [field.key for field in fields if field.kind is Kind.VALUE] == ["digital", *keys]


def test_inputs():
    assert base(input=0xB5).text_of("input") == "digital, DisplayPort, 10 bits"
    analog = base(input=0x6A).group("input")
    assert analog.text == "analog, +0.700 / 0.000 V"
    assert [field.key for field in analog.set_flags()] == ["separate_sync", "sync_on_green"]


@pytest.mark.parametrize(
    ("revision", "size", "text"),
    [
        (3, [53, 30], "53 × 30 cm (24.0 in)"),
        (3, [79, 0], "variable or not given"),
        (4, [79, 0], "aspect ratio 1.78:1 (landscape)"),
        (4, [0, 79], "aspect ratio 0.56:1 (portrait)"),
        (4, [0, 0], "variable or not given"),
    ],
)
def test_size(revision, size, text):
    assert base(revision, size=bytes(size)).text_of("size") == text


def test_gamma():
    assert (base().number("gamma"), base(gamma=0xFF).text_of("gamma")) == (2.2, "given in an extension")


@pytest.mark.parametrize(
    ("revision", "input", "flags", "colour_type"),
    [
        (3, 0x80, ["active_off", "preferred_timing", "default_gtf"], "RGB"),
        (4, 0x00, ["active_off", "preferred_is_native", "continuous"], "RGB"),
        (4, 0x80, ["active_off", "ycbcr444", "preferred_is_native", "continuous"], ""),
    ],
)
def test_features(revision, input, flags, colour_type):
    features = base(revision, input=input, features=0x2B).group("features")
    assert ([field.key for field in features.set_flags()], features.text_of("colour_type")) == (flags, colour_type)


def test_chromaticity():
    points = [point.text for point in base().group("chromaticity").groups()]
    assert points == ["x 0.6396, y 0.3301", "x 0.2998, y 0.5996", "x 0.1504, y 0.0596", "x 0.3125, y 0.3291"]


@pytest.mark.parametrize("name", ["elo-et1715l.bin", "invecas-hdmi21.bin", "displayid-vrr-hdr.bin"])
def test_every_value_can_be_set(name):
    assert_editable(base(3), decode(build.case(name)).blocks[0])
