"""The fields that a short block could be given."""

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.editing.absent_fields import absent_fields
from edid_gui.editing.assignments import assign
from tests import build
from tests.editing import parts

SHORT_HDR, SHORT_MAP = parts.extended(0x06, 0x05, 0x01), parts.extended(0x0F, 0x01)
EDID = decode(build.edid(build.cta(parts.video(*range(93, 103)), parts.HDMI, parts.FORUM, SHORT_HDR, SHORT_MAP)))


@pytest.mark.parametrize(
    ("block", "keys"),
    [
        ("cta.hdr_static", ["max_luminance", "max_average", "min_luminance"]),
        ("cta.map_420", ["svd9", "svd10"]),
        ("cta.video", []),
        ("base.dtd1", []),
    ],
)
def test_only_the_fields_past_the_end_are_listed(block, keys):
    assert list(absent_fields(EDID.node(block))) == [f"{block}.{key}" for key in keys]


@pytest.mark.parametrize("block", ["cta.hdmi", "cta.hdmi_forum", "cta.hdr_static"])
def test_each_listed_field_can_be_set(block):
    fields = absent_fields(EDID.node(block))
    assert fields
    for field_id, field in fields.items():
        assert assign(EDID, [(field_id, str(field.value))]).edid.node(field_id).label == field.label
