"""edid-cli. It never imports Qt."""
