"""Finds what an edit has made wrong."""

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity

_MOST_FAULTS_TOLD = 2


def new_faults(before: Edid, after: Edid) -> list[str]:
    """What an edit has made wrong, leaving out what only breaks the letter of a standard."""
    known = {finding.rule for finding in before.findings}
    grave = [each for each in after.findings if each.rule not in known and each.severity is not Severity.NOTE]
    return [f"New {finding.severity}: {finding.problem}" for finding in grave[:_MOST_FAULTS_TOLD]]
