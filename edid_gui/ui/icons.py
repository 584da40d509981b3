"""Icons: the desktop's where it has them, and otherwise our own line drawings in the colour of the text."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from edid_gui.bundled import ICONS


@cache
def own_icon(name: str, ink: int, size: int) -> QIcon:
    """Draw resources/icons/NAME.svg in an RGB colour, at a size in device pixels."""
    drawing = (ICONS / f"{name}.svg").read_bytes().replace(b"currentColor", QColor(ink).name().encode())
    pixmap, faint = QPixmap(size, size), QPixmap(size, size)
    renderer = QSvgRenderer(drawing)
    for target, opacity in ((pixmap, 1), (faint, 0.35)):
        target.fill(Qt.GlobalColor.transparent)
        with QPainter(target) as painter:
            painter.setOpacity(opacity)
            renderer.render(painter)
    icon = QIcon(pixmap)
    icon.addPixmap(faint, QIcon.Mode.Disabled)  # Qt's own greying leaves a light drawing light
    return icon


def desktop_icon(name: str) -> QIcon | None:
    """Give the desktop's icon, if it has one. The first call reads the theme's index, which is too slow at launch."""
    return QIcon.fromTheme(name) if QIcon.hasThemeIcon(name) else None
