"""Works timings out, picks one for a typed mode, and encodes it. Nothing here needs an EDID."""
