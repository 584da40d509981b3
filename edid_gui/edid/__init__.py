"""Turns bytes into a tree of fields. It reports what the bytes say and judges nothing."""
