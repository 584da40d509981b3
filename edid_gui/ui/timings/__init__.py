"""Showing timings: the table of modes, the figures and the raster."""
