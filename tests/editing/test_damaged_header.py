import pytest

from edid_gui import api
from tests.build import case


@pytest.mark.parametrize(
    "change",
    [lambda edid: api.edit(edid, name="Lobby").edid, lambda edid: api.set_value(edid, "base.gamma", 2.4)],
    ids=["job", "value"],
)
def test_an_edit_under_a_header_that_linux_repairs_stays_acceptable(change):
    sound = case("mxx-matrix.bin")
    edited = change(api.decode(b"\x02" + sound[1:]))
    assert edited.linux.accepted
    assert edited.data == b"\x02" + change(api.decode(sound)).data[1:]
