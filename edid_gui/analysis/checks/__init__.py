"""Rules that find faults in a decoded tree. docs/findings.md lists them."""

from edid_gui.analysis.checks.runner import RULES, TOPICS, run_checks

__all__ = ["RULES", "TOPICS", "run_checks"]
