"""Finds what an edit has made wrong."""

from collections import Counter

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Finding, Severity


def new_findings(before: Edid, after: Edid) -> list[Finding]:
    """List the findings that are new, graver than before, or about more rows. Figures and places may shift freely."""
    known = Counter[tuple[str, Severity]]()
    for finding in before.findings:
        known[finding.rule, finding.severity] += _extent(finding)
    unchanged = {(finding.rule, finding.severity, finding.problem, _extent(finding)) for finding in before.findings}
    found = []
    for finding in sorted(after.findings, key=lambda f: (f.rule, f.severity, f.problem, _extent(f)) not in unchanged):
        # An old finding that has become milder is no new fault.
        grades = [(finding.rule, each) for each in Severity if each.rank <= finding.severity.rank]
        if old := next((grade for grade in reversed(grades) if known[grade] >= _extent(finding)), None):
            known[old] -= _extent(finding)
        else:
            found.append(finding)
    return found


def _extent(finding: Finding) -> int:
    return max(len(finding.nodes), 1)


def new_faults(before: Edid, after: Edid) -> list[str]:
    """Word the new errors and warnings, a sentence each."""
    grave = (each for each in new_findings(before, after) if each.severity is not Severity.NOTE)
    return [f"New {finding.severity}: {finding.problem}" for finding in grave]
