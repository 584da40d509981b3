"""Why a display does or does not take a mode (docs/explain.md)."""
