"""The readers behind `read_edids`.

An input is tried as raw bytes first (`raw`). Otherwise `text` runs the readers of formats with a syntax of their own
(`structured`) and the general reader of dumps (`dumps`). If all fail, `diagnosis` says what the input seems to be.
"""
