import graphlib

import pytest

grimp = pytest.importorskip("grimp", reason="comes with import-linter, which is not installed under Wine")


def test_no_module_imports_in_a_circle():
    """Imports inside functions and under TYPE_CHECKING count too. import-linter holds the layers."""
    graph = grimp.build_graph("edid_gui", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(imports)
