"""Colours, fonts and marks, all derived from the palette so that they work in light and dark."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.findings import Severity

THEMES = ("system", "light", "dark")
_TINT_HUES = (210, 35, 140, 240, 75, 180)  # neither red, which means a fault, nor the hue of a change
_CHANGED_HUE = 288
_SEVERITY_HUES = {Severity.ERROR: 2, Severity.WARNING: 38, Severity.NOTE: 210}


def is_dark(palette: QPalette) -> bool:
    return palette.base().color().lightness() < 128


def blend(under: QColor, over: QColor, share: float) -> QColor:
    return QColor(_blended(under.rgb(), over.rgb(), share))


@cache
def _blended(under: int, over: int, share: float) -> int:
    channels = zip(under.to_bytes(4), over.to_bytes(4), strict=True)
    return int.from_bytes(round(below + (above - below) * share) for below, above in channels)


def accent(palette: QPalette, hue: int) -> QColor:
    """A colour strong enough for text and lines."""
    return QColor.fromHsl(hue, 200, 170 if is_dark(palette) else 88)


def wash(palette: QPalette, hue: int, strength: float = 0.16) -> QColor:
    """A background that leaves text readable."""
    return blend(palette.base().color(), QColor.fromHsl(hue, 200, 128), strength)


def tint(palette: QPalette, index: int) -> QColor:
    """One of a cycle of backgrounds in which neighbours differ."""
    return wash(palette, _TINT_HUES[index % len(_TINT_HUES)], 0.15)


def muted(palette: QPalette) -> QColor:
    return blend(palette.base().color(), palette.text().color(), 0.62)


def changed_colour(palette: QPalette) -> QColor:
    return accent(palette, _CHANGED_HUE)


def changed_wash(palette: QPalette) -> QColor:
    return wash(palette, _CHANGED_HUE, 0.3)


def severity_wash(palette: QPalette, severity: Severity) -> QColor:
    return wash(palette, _SEVERITY_HUES[severity])


def fixed_font() -> QFont:
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setStyleHint(QFont.StyleHint.Monospace)
    font.setPointSizeF(QApplication.font().pointSizeF())
    return font


def scaled_font(font: QFont, factor: float = 1, *, bold: bool = False) -> QFont:
    scaled = QFont(font)
    scaled.setPointSizeF(font.pointSizeF() * factor)
    scaled.setBold(bold)
    return scaled


@cache
def severity_icon(severity: Severity) -> QIcon:
    """A crossed square, a triangle or a ring: the shapes differ as well as the colours."""
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    colour = QColor.fromHsl(_SEVERITY_HUES[severity], 215, 130)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(round_pen(colour, 6))
        if severity is Severity.NOTE:
            painter.setBrush(QColor("white"))  # or it vanishes in a selected row
            painter.drawEllipse(QRectF(10, 10, 44, 44))
            painter.drawLines([QPointF(32, 31), QPointF(32, 43), QPointF(32, 21), QPointF(32, 21.5)])
        elif severity is Severity.WARNING:
            painter.setBrush(colour)
            painter.drawPolygon([QPointF(32, 9), QPointF(58, 54), QPointF(6, 54)])
            painter.setPen(round_pen(QColor("black"), 6))
            painter.drawLines([QPointF(32, 24), QPointF(32, 38), QPointF(32, 48), QPointF(32, 48.5)])
        else:
            painter.setBrush(colour)
            painter.drawRoundedRect(QRectF(9, 9, 46, 46), 8, 8)
            painter.setPen(round_pen(QColor("white"), 7))
            painter.drawLines([QPointF(22, 22), QPointF(42, 42), QPointF(42, 22), QPointF(22, 42)])
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # or Qt muddies it with the selection's colour
    return icon


@cache
def tick_icon() -> QIcon:
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(round_pen(QColor.fromHsl(135, 170, 100), 9))
        painter.drawPolyline([QPointF(12, 35), QPointF(26, 49), QPointF(53, 17)])
    return QIcon(pixmap)


def round_pen(colour: QColor, width: float) -> QPen:
    return QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def apply_theme(name: str) -> None:
    """Follow the desktop, or force a palette: not every desktop tells Qt which one it wants."""
    if name not in ("light", "dark"):
        QApplication.setPalette(QPalette())
        return
    dark = name == "dark"
    window, base, text = ("#2d2f33", "#1e1f22", "#e4e5e7") if dark else ("#efefef", "#ffffff", "#1a1a1a")
    palette = QPalette(QColor("#3a3d42" if dark else window), QColor(window))
    role = QPalette.ColorRole
    faint = blend(QColor(base), QColor(text), 0.45)
    for each in (role.WindowText, role.Text, role.ButtonText, role.ToolTipText):
        palette.setColor(each, QColor(text))
        palette.setColor(QPalette.ColorGroup.Disabled, each, faint)
    palette.setColor(role.Base, QColor(base))
    palette.setColor(role.ToolTipBase, QColor(base))
    palette.setColor(role.AlternateBase, blend(QColor(base), QColor(text), 0.04))
    palette.setColor(role.PlaceholderText, faint)
    palette.setColor(role.Highlight, QColor("#2f72c4"))
    palette.setColor(role.HighlightedText, QColor("white"))
    palette.setColor(role.Link, accent(palette, 210))
    QApplication.setStyle("Fusion")  # native styles ignore parts of a palette
    QApplication.setPalette(palette)
    if dark:  # Fusion outlines a check box with a darker shade of the window, which cannot be seen here
        palette.setColor(role.Window, blend(QColor(window), QColor(text), 0.7))
        QApplication.setPalette(palette, "QCheckBox")  # type: ignore[arg-type]
