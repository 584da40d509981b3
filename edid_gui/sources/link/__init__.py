"""Testing a bus or port by reading its EDID many times."""
