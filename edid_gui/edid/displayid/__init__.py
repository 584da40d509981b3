"""The VESA DisplayID extension, versions 1.2 to 2.1.

Section numbers in this package are as libdisplay-info's headers give them. Blocks without one follow edid-decode.
"""
