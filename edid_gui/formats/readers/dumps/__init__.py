"""One general reader for bytes that are written out as numbers in text, in any layout. It starts in `general`."""
