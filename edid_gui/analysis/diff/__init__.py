"""Two EDIDs compared by meaning: `pairing` finds what corresponds, `marking` marks it and `changes` words it."""

from edid_gui.analysis.diff.changes import Change
from edid_gui.analysis.diff.comparison import Comparison
from edid_gui.analysis.diff.effects import Effect, Trend
from edid_gui.analysis.diff.rows import Mark, Row

__all__ = ["Change", "Comparison", "Effect", "Mark", "Row", "Trend"]
