"""The Ask panel, which answers questions about modes and features."""
