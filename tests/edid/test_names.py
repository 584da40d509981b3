"""A misspelt name of a declaration would quietly find nothing, so every name in the source is loaded here."""

import ast
import re

from edid_gui.edid.model import GroupType
from edid_gui.edid.model.by_name import if_loaded, load
from tests.field_keys import PACKAGE, calls

LOOKUPS = {"load", "if_loaded", "first", "each", "lacks", "could_read"}


def names_in(path):
    """Whatever looks like a name, and whatever is looked up as one."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Constant) and re.fullmatch(r"([a-z]\w*\.){2,}[A-Z][A-Z\d_]+", str(node.value)):
            yield node.value
    for function, call in calls(path):
        if function in LOOKUPS:
            yield from (each.value for each in call.args if isinstance(each, ast.Constant))


def test_every_name_in_the_source_is_declared():
    names = {name for path in PACKAGE.rglob("*.py") for name in names_in(path)}
    assert "cta.vendors.amd.FREESYNC" in names
    for name in names:
        declared = load(name)
        assert if_loaded(name) is declared
        assert all(isinstance(each, GroupType) for each in (declared if isinstance(declared, tuple) else [declared]))
