"""Compares two EDIDs by meaning.

A part is a block, a descriptor or a list item. `pairing` finds which parts correspond, `aligning` lays them side by
side as rows, and `marking` decides which rows are differences. `changes` describes each difference, and `effects`
says what the display gained and lost. `Comparison` holds the result.
"""

from edid_gui.analysis.diff.changes import Change
from edid_gui.analysis.diff.comparison import Comparison
from edid_gui.analysis.diff.effects import Effect, Trend
from edid_gui.analysis.diff.rows import Mark, Row

__all__ = ["Change", "Comparison", "Effect", "Mark", "Row", "Trend"]
