"""Expands * and ? in file names on Windows, whose shells leave that to each program."""

import sys


def expand_wildcards(word: str) -> list[str]:
    """Give the paths that match, in order. A word that matches nothing stays as it is, as in a Unix shell."""
    if sys.platform != "win32" or word.startswith("-") or not ("*" in word or "?" in word):
        return [word]
    import glob

    # Brackets are ordinary characters on Windows.
    return sorted(glob.glob(word.replace("[", "[[]")), key=str.casefold) or [word]  # noqa: PTH207
