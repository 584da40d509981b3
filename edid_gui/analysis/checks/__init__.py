"""Rules that find faults in a decoded tree. docs/findings.md lists them."""

from edid_gui.analysis.checks.runner import run_checks
from edid_gui.analysis.checks.topics import all_rules, all_topics

__all__ = ["all_rules", "all_topics", "run_checks"]
