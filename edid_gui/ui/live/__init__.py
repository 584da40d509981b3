"""Devices in the window: the source list, watching, history and the exchange log. No source is named here."""
