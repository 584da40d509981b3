"""The limits of devices and links that an EDID is made for, and the test of an EDID against them (docs/making.md)."""

from edid_gui.analysis.targets.limits import broken_limits, target_takes
from edid_gui.analysis.targets.table import TARGETS, Target, target_named

__all__ = ["TARGETS", "Target", "broken_limits", "target_named", "target_takes"]
