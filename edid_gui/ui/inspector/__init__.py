"""The page that shows one EDID: tree, bytes and panels."""
