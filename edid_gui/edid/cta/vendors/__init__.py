"""Data blocks that a company defines under its own OUI, as far as public sources describe them."""
