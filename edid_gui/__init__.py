"""EDID Inspector. `edid_gui.api` and `edid_gui.sources.api` are public; all else is internal."""

__version__ = "1.0.0"
