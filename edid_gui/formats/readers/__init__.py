"""The readers behind `read_edids`.

An input is tried as raw bytes first (`raw`). Otherwise `text` has `search` run the readers of formats with a syntax
of their own (`structured`) and of dumps in any layout (`dumps`), and `reading` judges what they found. Unless checksums
prove the result, the text is read again without its `wrappings` and `masks`. If all fail, `diagnosis` gives the reason.
"""
