"""Two EDIDs compared by meaning: `pairing` finds what corresponds, `judging` marks it and `changes` words it."""

from edid_gui.edid.diff.changes import Change
from edid_gui.edid.diff.comparison import Comparison
from edid_gui.edid.diff.effects import Direction, Effect
from edid_gui.edid.diff.rows import Mark, Row

__all__ = ["Change", "Comparison", "Direction", "Effect", "Mark", "Row"]
