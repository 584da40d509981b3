"""The DisplayID extension, versions 1.2 to 2.1."""
