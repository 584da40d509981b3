import re
from pathlib import Path

import pytest

from edid_gui import api
from tests.build import case


def test_the_example_in_the_manual_runs(capsys):
    example = re.search(r"```python\n(.*?)```", Path("docs/python-api.md").read_text("utf-8"), re.S)[1]
    exec(example, {})
    assert capsys.readouterr().out.splitlines()[0] == "MXX-B-2 1920 1080 60"


def test_parse_takes_text_and_an_edit_leaves_the_original():
    (edid,) = api.parse(case("mxx-matrix.bin").hex(" "))
    edited = api.set_value(edid, "base.gamma", 2.4)
    assert (api.value(edid, "base.gamma"), api.value(edited, "base.gamma")) == (2.2, 2.4)
    with pytest.raises(api.EdidError, match="gama"):
        api.value(edid, "base.gama")
