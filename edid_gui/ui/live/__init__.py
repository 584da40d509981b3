"""Devices in the window: the sidebar, watching, history, the link test and the exchange log."""
