"""Describes what scripts and plugins can rely on. `surface.json` is this description of the last release.

After a release, add to it with `python -m tests.released.surface`. Nothing is ever removed from it.
"""

import contextlib
import dataclasses
import enum
import inspect
import io
import json
import re
import tomllib
from pathlib import Path

from edid_gui import api
from edid_gui.analysis.checks import all_rules
from edid_gui.bundled import SAMPLES
from edid_gui.cli import main as cli
from edid_gui.edid.cta import registry as cta_registry
from edid_gui.edid.displayid import registry as displayid_registry
from edid_gui.sources import api as plugin_api
from edid_gui.ui import app
from tests import build

RELEASED = Path(__file__).with_name("surface.json")
HDMI, MATRIX = str(SAMPLES / "invecas-hdmi21.bin"), str(SAMPLES / "mxx-matrix.bin")
JSON_COMMANDS = {
    "decode": ["decode", "--json", "--fields", HDMI, str(SAMPLES / "absent.bin")],
    "diff": ["diff", "--json", HDMI, MATRIX],
    "explain": ["explain", "--json", HDMI, "3840x2160@144"],
    "predict": ["predict", "--json", HDMI],
    "timing": ["timing", "--json", "vic", "16"],
    "convert": ["convert", HDMI, "--to", "json", "-o", "-"],
}


def printed(main, *words):
    out = io.TextIOWrapper(io.BytesIO(), "utf-8")
    with contextlib.redirect_stdout(out), contextlib.suppress(SystemExit):
        main(words)
    out.seek(0)
    return out.read()


def flags(help_text):
    choices = re.findall(r"\{([\w,-]+)\}", help_text)
    return {*re.findall(r"(?<![\w-])--?[a-z][a-z0-9-]*", help_text), *",".join(choices).split(",")} - {""}


def key_paths(value, prefix=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield prefix + key
            yield from key_paths(inner, prefix if key == "children" else f"{prefix}{key}.")
    elif isinstance(value, list):
        for inner in value:
            yield from key_paths(inner, prefix)


def json_keys(text):
    documents = [text] if text.startswith("{\n") else text.splitlines()
    return {path for document in documents for path in key_paths(json.loads(document))}


def parameters(function):
    """Each with its place, since callers may pass it by position."""
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        yield f"({'*' if each.kind is each.KEYWORD_ONLY else place}:{each.name})"


def names(module):
    for name in module.__all__:
        yield name
        thing = getattr(module, name)
        if inspect.isfunction(thing):
            yield from (name + each for each in parameters(thing))
        elif module is plugin_api and not issubclass(thing, Exception):
            yield from members(name, thing)


def members(name, kind):
    if issubclass(kind, enum.Enum):
        yield from (f"{name}.{member.name}" for member in kind)
        return
    yield from (name + each for each in parameters(kind))
    for key in (*vars(kind), *vars(kind).get("__annotations__", ())):
        if not key.startswith("_"):
            yield f"{name}.{key}"
            if inspect.isfunction(method := getattr(kind, key, None)):
                yield from (f"{name}.{key}{each}" for each in parameters(method))


def specimens():
    """The samples, and one EDID for each kind of data block."""
    yield from ((path.name, path.read_bytes()) for path in sorted(SAMPLES.glob("*.bin")))
    for tag, *rest in cta_registry.DATA_BLOCKS:
        selector = bytes([rest.pop(0)] if tag == 7 else []) + b"".join(oui.to_bytes(3, "little") for oui in rest)
        block = build.data_block(tag, (selector + b"\x02" * 31)[:20])
        yield f"cta {tag} {selector.hex()}".strip(), build.edid(build.cta(block))
    for tag in displayid_registry.DATA_BLOCKS:
        yield f"displayid {tag:02x}", build.edid(build.displayid(build.displayid_block(tag, b"\x02" * 40)))


def field_ids(name, data):
    """Ids of unnamed bytes are left out, since decoding those bytes is a correction. So are long lists' tails."""
    ids = (node.id for node in api.decode(data).walk())
    named = (each for each in ids if not re.search(r"\.(unknown_\d+|reserved(_\d+)?|data)$", each))
    return {each for each in named if name.endswith(".bin") or not re.match(r"base\b|.*(svd|svr|sad)(?!1\b)\d", each)}


def surface():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    summary = api.decode(b"").summary
    found = {
        "entry points": {f"{name}={to}" for name, to in (project["scripts"] | project["gui-scripts"]).items()},
        "rule ids": all_rules(),
        "edid_gui.api": names(api),
        "edid_gui.sources.api": names(plugin_api),
        "summary attributes": [field.name for field in dataclasses.fields(summary)],
        "flags of edid-gui": flags(printed(app.main, "--help")),
        **{f"flags of {name}": flags(printed(cli.main, name, "--help")) for name in cli.COMMANDS},
        **{f"JSON of {name}": json_keys(printed(cli.main, *words)) for name, words in JSON_COMMANDS.items()},
        **{f"field ids of {name}": field_ids(name, data) for name, data in specimens()},
    }
    return {topic: set(items) for topic, items in found.items()}


def released():
    return {topic: set(items.split()) for topic, items in json.loads(RELEASED.read_text("utf-8")).items()}


if __name__ == "__main__":
    old, new = released(), surface()
    both = {topic: " ".join(sorted(old.get(topic, set()) | new.get(topic, set()))) for topic in old | new}
    RELEASED.write_text(json.dumps(both, indent=1) + "\n", "utf-8")
