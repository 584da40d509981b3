import ast

import pytest

from edid_gui.analysis.edid import decode
from tests import build
from tests.field_keys import PACKAGE, calls, is_declared, literal
from tests.released.surface import specimens

# The methods that take a key, and its place among their arguments. `get` is also every dictionary's.
GETTERS = dict.fromkeys(("raw", "flag", "field", "group", "number", "integer", "text_of"), 0)
GETTERS |= {"first_set": 1, "set": 1, "set_raw": 1}
OTHER_OBJECTS = ("settings", "match", "properties")


def spelt_out_keys():
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "ui" / "settings.py"}:
        in_core = path.relative_to(PACKAGE).parts[0] in ("edid", "analysis", "editing")
        for name, call in calls(path):
            if not isinstance(call.func, ast.Attribute) or ast.unparse(call.func.value).endswith(OTHER_OBJECTS):
                continue
            is_lookup = name in GETTERS or (name == "get" and in_core)
            if is_lookup and (key := literal(call, GETTERS.get(name, 0))):
                yield key, f"{path.name}:{call.lineno}"


def test_every_key_in_the_source_is_declared():
    decoded = [decode(data) for _, data in specimens()]  # this builds the layouts that depend on content
    keys = list(spelt_out_keys())
    assert decoded and len(keys) > 400
    assert [f"{key} in {place}" for key, place in keys if not is_declared(key)] == []


def test_a_short_block_lacks_a_field_but_a_misspelt_key_is_an_error():
    hdmi = decode(build.edid(build.cta(build.data_block(3, bytes.fromhex("030c00 1000"))))).node("cta.hdmi")
    assert (hdmi.raw("max_tmds"), hdmi.flag("content_types.game"), hdmi.number("max_tmds")) == (0, False, None)
    for getter in (hdmi.raw, hdmi.flag, hdmi.number, hdmi.field, hdmi.text_of):
        with pytest.raises(AssertionError, match="max_tdms"):
            getter("max_tdms")
