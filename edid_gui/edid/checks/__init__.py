"""Rules that find faults in a decoded tree."""

from edid_gui.edid.findings import Finding
from edid_gui.edid.model import Tree


def run_checks(tree: Tree) -> list[Finding]:
    return []
