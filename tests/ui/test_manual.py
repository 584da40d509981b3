from pathlib import Path

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QDesktopServices, QImage
from PySide6.QtTest import QTest

from edid_gui import bundled
from edid_gui.ui.manual.pages import anchor_of, manual_pages
from tests.ui.drive import choose, click_button

FILLER = "Filler.\n\n" * 200


@pytest.fixture
def docs(tmp_path, monkeypatch):
    (docs := tmp_path / "docs").mkdir()
    monkeypatch.setattr(bundled, "DOCS", docs)
    monkeypatch.setattr(bundled, "README", tmp_path / "README.md")
    bundled.README.write_text("# Read me\n\n![Wide](docs/wide.png)\n\n[Z](docs/zebra.md) [A](docs/aardvark.md)\n")
    (docs / "aardvark.md").write_text("# Aardvark\n\nIt eats ants.\n")
    (docs / "zebra.md").write_text(f"# Zebra\n\n{FILLER}## The `--stripes` flag\n\nNo ants.\n\n{FILLER}")
    picture = QImage(3000, 600, QImage.Format.Format_RGB32)
    picture.fill(QColor("#00ff00"))
    picture.save(str(docs / "wide.png"))
    return docs


@pytest.fixture
def manual(window, docs):
    choose(window, "Help", "Manual")
    return window.menus.manual


def shown(manual):
    return Path(manual.browser.source().toLocalFile()).name


def test_the_guide_comes_first_and_the_rest_in_the_readmes_order(docs):
    assert [page.title for page in manual_pages()] == ["Read me", "Zebra", "Aardvark"]
    (docs / "guide.md").write_text("# Guide\n")
    assert [page.title for page in manual_pages()] == ["Guide", "Read me", "Zebra", "Aardvark"]


def test_a_wide_picture_is_shown_and_fits(manual):
    assert shown(manual) == "README.md"
    page = manual.browser.viewport().grab().toImage()
    assert page.pixelColor(page.width() // 2, 130).name() == "#00ff00"
    assert manual.browser.horizontalScrollBar().maximum() == 0
    drawn = manual.browser.document().resource(2, QUrl("docs/wide.png"))
    assert drawn.width() < page.width()  # our own smooth copy, since Qt's scaling drops pixels


def test_a_link_leads_to_its_heading_and_back(manual):
    manual.browser.anchorClicked.emit(QUrl("docs/zebra.md#the---stripes-flag"))
    bar = manual.browser.verticalScrollBar()
    assert (shown(manual), manual.contents.currentItem().text()) == ("zebra.md", "Zebra")
    assert 0.4 < bar.value() / bar.maximum() < 0.6
    click_button(manual, "Back")
    assert shown(manual) == "README.md"


def test_only_web_links_leave_the_window(manual, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toString()))
    for link in ("https://example.org/", "missing.md", "mailto:someone@example.org"):
        manual.browser.anchorClicked.emit(QUrl(link))
    assert (opened, shown(manual)) == (["https://example.org/"], "README.md")


def test_a_search_goes_from_page_to_page(manual):
    QTest.keyClicks(manual.search, "ANTS")
    assert [manual.contents.isRowHidden(row) for row in range(3)] == [True, False, False]
    for name in ("zebra.md", "aardvark.md", "zebra.md"):
        QTest.keyClicks(manual.search, "\r")
        assert (shown(manual), manual.browser.textCursor().selectedText()) == (name, "ants")


def test_anchors_are_named_as_on_github():
    assert anchor_of("Why can't I get 4K, at 120 Hz?") == "why-cant-i-get-4k-at-120-hz"


def test_help_shows_the_keys_of_the_shipped_manual(window):
    choose(window, "Help", "Keyboard Shortcuts")
    assert shown(window.menus.manual) == "inspecting.md"
    assert window.menus.manual.browser.verticalScrollBar().value() > 0
