"""Makes a lookup of an undeclared field key an error.

`Group`'s getters give a default for an absent field, because a short block may lack it. That would also hide a misspelt
key. So during the tests every lookup that finds nothing must name a key that some declaration has, and
`test_field_keys.py` checks the keys that the source spells out, also on lines that no test reaches.
"""

import ast
import gc
import re
from functools import cache
from importlib import import_module
from pathlib import Path

import edid_gui
from edid_gui.edid.model import Derived, Group, GroupType, Spec

PACKAGE = Path(edid_gui.__file__).parent
_DECLARING_CALLS = {"Spec", "Derived", "Section", "Structure", "flag", "flag_set", "presence_flag", "run"}
_known = {"model", "block"}  # localised strings and block maps make keys as they read, which no search below can see


def calls(path):
    """Each call in a file, with the name of its function or method."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Call):
            yield getattr(node.func, "attr", None) or getattr(node.func, "id", None), node


def literal(call, place=0):
    argument = call.args[place] if place < len(call.args) else None
    return argument.value if isinstance(argument, ast.Constant) and isinstance(argument.value, str) else None


@cache
def _load_declarations():
    """Some layouts are built only while an EDID is read, so the source is searched for their keys as well."""
    for path in (PACKAGE / "edid").rglob("*.py"):
        import_module(".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"))
        for name, call in calls(path):
            is_getter = name == "flag" and isinstance(call.func, ast.Attribute)
            if not is_getter and (name in _DECLARING_CALLS or (isinstance(call.func, ast.Name) and len(call.args) > 2)):
                _known.add(literal(call))


def is_declared(dotted_key):
    def all_known():
        return all(_known & {key, re.sub(r"_?\d+$", "", key)} for key in dotted_key.split("."))

    _load_declarations()
    if not all_known():
        _known.update(each.key for each in gc.get_objects() if issubclass(type(each), (Spec, Derived, GroupType)))
    return all_known()


def refuse_undeclared_keys():
    lenient, allowed = Group.get, set()

    def get(group, key):
        node = lenient(group, key)
        if node is None and key not in allowed:
            assert is_declared(key), f"no declaration has the key {key!r}"
            allowed.add(key)
        return node

    Group.get = get
