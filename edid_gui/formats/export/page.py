"""The shell of a self-contained HTML page, and markup that escapes whatever is not markup already."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from edid_gui import __version__
from edid_gui.text import printable

# Even text that slipped through unescaped could run and fetch nothing.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


class Markup(str):
    """HTML that is safe as it stands. Any other string is text, and is escaped."""

    __slots__ = ()


def join(parts: Iterable[str], separator: str = "") -> Markup:
    return Markup(separator.join(part if isinstance(part, Markup) else escape(printable(part)) for part in parts))


def tag(name: str, /, *content: str, **attributes: str) -> Markup:
    """An element. Write `class_` for `class`; an empty attribute is left out."""
    pairs = "".join(f' {key.rstrip("_")}="{escape(printable(value))}"' for key, value in attributes.items() if value)
    return Markup(f"<{name}{pairs}>{join(content)}</{name}>")


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> Markup:
    head = tag("thead", tag("tr", *(tag("th", column) for column in columns)))
    body = join((tag("tr", *(tag("td", cell) for cell in row)) for row in rows), "\n")
    return tag("div", tag("table", head, tag("tbody", body)), class_="scroll")


def section(heading: str, *content: str) -> Markup:
    return tag("section", tag("h2", heading), join(content, "\n"))


def page(title: str, *content: str, style: str = "") -> str:
    """A whole page, light and dark, headed by `title`. `style` is the caller's own CSS, added to page.css."""
    shared_style = Path(__file__).with_name("page.css").read_text("utf-8")
    body = join([tag("h1", title), *content, tag("footer", f"Made by EDID Inspector {__version__}")], "\n")
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta http-equiv="Content-Security-Policy" content="{_POLICY}"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
{tag("title", title)}
<style>
{shared_style}{style}</style>
</head>
<body>
{tag("main", body)}
</body>
</html>
"""
