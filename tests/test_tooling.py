"""dev.py and the bundle's recipe, with the programs that they call left out."""

import ast
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

ROOT = Path(__file__).parent.parent
RIGS = ROOT / "tests" / "rigs"


def test_an_old_python_is_told_which_version_is_needed(monkeypatch):
    tree = ast.parse((ROOT / "dev.py").read_text("utf-8"), feature_version=(3, 7))
    assert isinstance(next(node for node in tree.body if isinstance(node, ast.If | ast.FunctionDef)), ast.If)
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"needs Python 3\.11 or later"):
        patch.setattr(sys, "version_info", (3, 10, 9))
        exec(compile(tree, "dev.py", "exec"), {})


@pytest.mark.parametrize(
    ("words", "runs"),
    [
        ([], [(["-n", "auto"], "")]),
        (["--rigs"], [(["-n", "auto"], ""), ([RIGS], "1")]),
        (["--rigs", "-x"], [(["-x"], "1")]),
        (["--wine", "-x"], [(["-n", "auto", "-x"], ""), ([RIGS / "in_wine.sh", "-m", "pytest", "-x"], "")]),
    ],
)
def test_which_test_runs_are_made(words, runs):
    test = runpy.run_path(str(ROOT / "dev.py"))["test"]
    call = MagicMock()
    test.__globals__.update(call=call, set_up=MagicMock(), install_test_tools=MagicMock(), install_rig=MagicMock())
    test(words)
    assert [(list(each.args[1:]), each.kwargs["EDID_RIGS"]) for each in call.call_args_list if each.kwargs] == runs


def test_the_macos_bundle_starts_the_window_in_the_foreground(monkeypatch):
    recipe = ROOT / "resources" / "bundle" / "edid-inspector.spec"
    steps = {name: MagicMock() for name in ("Analysis", "PYZ", "EXE", "COLLECT", "BUNDLE")}
    monkeypatch.setitem(sys.modules, "PyInstaller.utils.hooks", SimpleNamespace(collect_submodules=lambda _: []))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        exec(recipe.read_text("utf-8"), {"SPECPATH": str(recipe.parent), **steps})
    plist = steps["BUNDLE"].call_args.kwargs["info_plist"]
    windowed = [each.kwargs["name"] for each in steps["EXE"].call_args_list if not each.kwargs["console"]]
    assert ([plist["CFBundleExecutable"]], plist["LSBackgroundOnly"]) == (windowed, False)
