"""Two EDIDs side by side."""
