"""Colours and fonts. The colours are derived from the palette, so that they work in light and dark."""

from functools import cache

from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.findings import Severity

THEMES = ("system", "light", "dark")
_TINT_HUES = (210, 35, 140, 240, 75, 180)  # neither red, which means a fault, nor the hue of a change
_CHANGED_HUE = 288
SEVERITY_HUES = {Severity.ERROR: 2, Severity.WARNING: 38, Severity.NOTE: 210}


def is_dark(palette: QPalette) -> bool:
    return palette.base().color().lightness() < 128


def blend(under: QColor, over: QColor, share: float) -> QColor:
    return QColor(_blended(under.rgb(), over.rgb(), share))


@cache
def _blended(under: int, over: int, share: float) -> int:
    channels = zip(under.to_bytes(4), over.to_bytes(4), strict=True)
    return int.from_bytes(round(below + (above - below) * share) for below, above in channels)


def accent(palette: QPalette, hue: int) -> QColor:
    """Give a colour that is strong enough for text and lines."""
    return QColor.fromHsl(hue, 200, 170 if is_dark(palette) else 88)


def wash(palette: QPalette, hue: int, strength: float = 0.16) -> QColor:
    """Give a background that leaves text readable."""
    return blend(palette.base().color(), QColor.fromHsl(hue, 200, 128), strength)


def tint(palette: QPalette, index: int) -> QColor:
    """Give one of a cycle of backgrounds in which neighbours differ."""
    return wash(palette, _TINT_HUES[index % len(_TINT_HUES)], 0.15)


def muted(palette: QPalette) -> QColor:
    return blend(palette.base().color(), palette.text().color(), 0.62)


def changed_colour(palette: QPalette) -> QColor:
    return accent(palette, _CHANGED_HUE)


def changed_wash(palette: QPalette) -> QColor:
    return wash(palette, _CHANGED_HUE, 0.3)


def severity_wash(palette: QPalette, severity: Severity) -> QColor:
    return wash(palette, SEVERITY_HUES[severity])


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
def _native_style() -> str:
    """Name the style that the program started with. The first call comes before any other style is set."""
    return QApplication.style().name()


def apply_theme(name: str) -> None:
    """Follow the desktop, or force a palette: not every desktop tells Qt which one it wants."""
    native_style = _native_style()
    if name not in ("light", "dark"):
        QApplication.setStyle(native_style)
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
