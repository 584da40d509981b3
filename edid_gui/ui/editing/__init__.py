"""Editing in the window: field editors, commands, the forms with their previews, and the timing calculator."""
