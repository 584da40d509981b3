"""Adds, removes, moves and copies one row of the tree, as the window offers."""
