"""Video timings: the value type, the standard tables and the formulas."""
