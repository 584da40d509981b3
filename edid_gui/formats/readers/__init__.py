"""The readers behind `read_edids`: raw bytes, one general reader for dumps in text, and structured formats."""
