"""Edits. Each takes a decoded EDID and returns new bytes; nothing is re-serialised."""
