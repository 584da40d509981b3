"""Safe remedies for findings. Each changes only the bytes at fault and the checksums that cover them."""

from edid_gui.editing.repair.mending import REPAIRABLE_RULES, Repair, mend, repair_for, repairs

__all__ = ["REPAIRABLE_RULES", "Repair", "mend", "repair_for", "repairs"]
