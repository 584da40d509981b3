"""The Overview panel and its diagrams."""
