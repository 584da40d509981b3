import runpy
from pathlib import Path

DOCS = Path(__file__).parents[3] / "docs"


def test_the_manual_lists_the_rules_as_they_are():
    generator = runpy.run_path(str(DOCS / "generate_findings.py"))
    page = (DOCS / "findings.md").read_text("utf-8")
    assert generator["with_current_tables"](page) == page, "run: python docs/generate_findings.py"
