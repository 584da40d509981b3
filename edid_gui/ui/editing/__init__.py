"""Editing in the window: field editors, structure, quick jobs, the calculator and repairs."""
