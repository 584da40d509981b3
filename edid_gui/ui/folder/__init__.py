"""The table of many EDIDs, such as those of a folder."""
