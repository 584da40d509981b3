"""Asking a microcontroller, matrix switch or analyser for an EDID over a serial port."""
