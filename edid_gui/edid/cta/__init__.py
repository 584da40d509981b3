"""The CTA-861 extension and its data blocks."""
