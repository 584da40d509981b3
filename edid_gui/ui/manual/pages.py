"""Which pages the manual has."""

import re
from pathlib import Path
from typing import NamedTuple

from edid_gui import bundled


class ManualPage(NamedTuple):
    path: Path
    title: str
    markdown: str


def manual_pages() -> list[ManualPage]:
    """Give the guide, the README, and then the other pages in the order in which the README links to them."""
    paths = [bundled.DOCS / "guide.md", bundled.README, *sorted(bundled.DOCS.glob("*.md"))]
    pages = [_read(path) for path in dict.fromkeys(paths) if path.is_file()]
    readme = next((page.markdown for page in pages if page.path == bundled.README), "")
    # The README ends with its table of pages, so the last link to each counts.
    return sorted(pages, key=lambda page: -1 if page.path in paths[:2] else _last_link(readme, page.path))


def anchor_of(heading: str) -> str:
    """Name a heading as GitHub does, since the pages' links are written for it."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def _read(path: Path) -> ManualPage:
    markdown = path.read_text(encoding="utf-8", errors="replace")
    heading = re.search(r"^# (.+)", markdown, re.MULTILINE)
    return ManualPage(path, heading[1].replace("`", "") if heading else path.stem, markdown)


def _last_link(readme: str, path: Path) -> int:
    place = readme.rfind(f"(docs/{path.name})")
    return place if place >= 0 else len(readme)
