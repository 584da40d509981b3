"""Answers without the byte layout: the overview, and why a mode does or does not work."""
