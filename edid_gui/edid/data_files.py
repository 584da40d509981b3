"""Reads the tables that ship beside the decoder's modules."""

import os


def read_data_file(name: str) -> str:
    """Give the text of a file below this package. This does without pathlib, which is slow to import."""
    with open(os.path.join(os.path.dirname(__file__), name), encoding="utf-8") as file:  # noqa: PTH118, PTH120, PTH123
        return file.read()
