"""The CTA-861 extension and its data blocks.

Section numbers in this package are those of CTA-861-H, as libdisplay-info's headers give them.
"""
