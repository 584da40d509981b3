"""Moves the bytes of an edit under way: measures room, frees it, chooses a place and corrects the lengths."""
