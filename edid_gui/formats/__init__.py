"""Files and pasted text to bytes, and back."""
