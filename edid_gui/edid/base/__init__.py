"""The base block: VESA E-EDID 1.0 to 1.4."""
