"""The test behind a filter field."""


class WordFilter:
    """Matches a text that holds every typed word, in any order and letter case. It is false if nothing was typed."""

    def __init__(self, typed: str) -> None:
        self._words = _simplified(typed).split()

    def __bool__(self) -> bool:
        return bool(self._words)

    def matches(self, text: str) -> bool:
        simple = _simplified(text)
        return all(word in simple for word in self._words)


def _simplified(text: str) -> str:
    """Let "1920x1080" and "48-144" find the signs that no keyboard has."""
    return text.casefold().replace("×", "x").replace("–", "-")
