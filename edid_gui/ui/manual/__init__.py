"""The manual, read from the Markdown pages that ship with the program."""
