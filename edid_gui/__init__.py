"""EDID Inspector. The public Python API is what docs/python-api.md lists; all else is internal."""

__version__ = "1.0.0"
