"""What a decoded EDID means: the display that it describes, its faults, answers to questions, and differences."""
