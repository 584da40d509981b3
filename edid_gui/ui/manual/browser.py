"""Shows one page of the manual. Qt reads Markdown, but leaves anchors, spacing and the size of pictures to us."""

from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from edid_gui.ui import theme
from edid_gui.ui.manual.pages import anchor_of

_MARGIN = 18


class ManualBrowser(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.path: Path | None = None
        """The file that is shown. Qt's `source` lags behind it while a page is being turned."""
        self._pictures: list[tuple[QTextCursor, QImage]] = []
        self.setAccessibleName("Page of the manual")
        self.setFont(theme.scaled_font(self.font(), 1.1))
        self.setOpenLinks(False)
        self.document().setDocumentMargin(_MARGIN)
        self.anchorClicked.connect(self.follow)
        self.sourceChanged.connect(self._finish_page)

    def follow(self, link: QUrl) -> None:
        """Show a page or a shipped text file here. A web address goes to the desktop's browser."""
        target = self.source().resolved(link)
        if target.scheme() in ("http", "https"):
            QDesktopServices.openUrl(target)
        elif target.isLocalFile() and Path(target.toLocalFile()).is_file():
            self.setSource(target, QTextDocument.ResourceType.MarkdownResource)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind == QTextDocument.ResourceType.ImageResource.value:
            return self._picture(QUrl(name))
        if not (path := Path(QUrl(name).toLocalFile())).is_file():
            return None
        self.path = path
        if path.suffix in (".png", ".svg"):
            return f"![]({path.name})"
        text = path.read_text(encoding="utf-8", errors="replace")
        return text if path.suffix == ".md" else f"`````\n{text}\n`````"

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_pictures()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.path:
            self._style()

    def _picture(self, name: QUrl) -> QImage:
        """Load a picture from a local file only, so that the manual never goes to the network."""
        path = QUrl.fromLocalFile(str(self.path)).resolved(name).toLocalFile()
        return QImage(path) if path else QImage()

    def _finish_page(self, source: QUrl) -> None:
        self._style()
        if source.hasFragment():
            self.scrollToAnchor(source.fragment())

    def _style(self) -> None:
        self._pictures = []
        whole = QTextCursor(self.document())
        whole.beginEditBlock()  # so that the page is laid out once
        block = self.document().begin()
        while block.isValid():
            self._style_block(block)
            for run in list(_runs(block)):
                self._style_run(run, block)
            block = block.next()
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                self._style_table(table)
        whole.endEditBlock()
        self._fit_pictures()

    def _style_block(self, block: QTextBlock) -> None:
        look, cursor = block.blockFormat(), QTextCursor(block)
        if look.headingLevel():
            look.setTopMargin(20 if block.position() else 0)
            look.setBottomMargin(8)
        elif look.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            look.setBackground(self._shade())
            look.setNonBreakableLines(False)
        elif not cursor.currentTable():
            look.setTopMargin(4 if block.textList() else 8)
            look.setBottomMargin(4 if block.textList() else 8)
        cursor.setBlockFormat(look)

    def _style_run(self, run: QTextCursor, block: QTextBlock) -> None:
        old, new = run.charFormat(), QTextCharFormat()
        if old.isImageFormat():
            picture = self._picture(QUrl(old.toImageFormat().name()))
            self._pictures += [] if picture.isNull() else [(run, picture)]
        if old.anchorHref():
            new.setForeground(theme.accent(self.palette(), 210))
        if block.blockFormat().headingLevel() and run.selectionStart() == block.position():
            new.setAnchor(True)
            new.setAnchorNames([anchor_of(block.text())])
        run.mergeCharFormat(new)

    def _style_table(self, table: QTextTable) -> None:
        look = table.format()
        look.setBorder(1)
        look.setBorderCollapse(True)
        look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        look.setBorderBrush(self._shade(0.25))
        look.setCellSpacing(0)
        look.setCellPadding(5)
        look.setTopMargin(6)
        look.setBottomMargin(10)
        table.setFormat(look)

    def _shade(self, strength: float = 0.07) -> QColor:
        return theme.blend(self.palette().base().color(), self.palette().text().color(), strength)

    def _fit_pictures(self) -> None:
        """Shrink each picture to the page or its table cell. Qt's own scaling would make its text unreadable."""
        for run, picture in self._pictures:
            table = run.currentTable()
            room = (self.viewport().width() - 2 * _MARGIN) // (table.columns() if table else 1) - (16 if table else 2)
            look, width = run.charFormat().toImageFormat(), max(min(picture.width(), room), 1)
            if width != look.width():
                pixels = round(width * self.devicePixelRatioF())
                scaled = picture.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
                name = self.document().baseUrl().resolved(QUrl(look.name()))  # as Qt will look it up
                self.document().addResource(QTextDocument.ResourceType.ImageResource.value, name, scaled)
                look.setWidth(width)
                look.setHeight(width * picture.height() / picture.width())
                run.setCharFormat(look)


def _runs(block: QTextBlock) -> Iterator[QTextCursor]:
    """Select each stretch of a paragraph that has one format."""
    for stretch in block.textFormats():
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + stretch.start)
        cursor.setPosition(block.position() + stretch.start + stretch.length, QTextCursor.MoveMode.KeepAnchor)
        yield cursor
