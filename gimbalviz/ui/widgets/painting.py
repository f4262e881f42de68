"""Fonts and brushes for the widgets that paint themselves."""

from __future__ import annotations

import sys
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QPainter, QPen, QPolygonF

CENTRED = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
TOP_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

# Best first. Qt's own choice on Windows is the thin Courier New, while on Linux it is the desktop's.
_DIGIT_FAMILIES = {"win32": ("Cascadia Mono", "Consolas", "Lucida Console"), "darwin": ("SF Mono", "Menlo")}


@lru_cache(maxsize=64)
def font(pixels: float, bold: bool = False, digits: bool = False) -> QFont:
    made = _digit_font() if digits else QFont()
    made.setPixelSize(max(round(pixels), 1))
    made.setBold(bold)
    return made


def _digit_font() -> QFont:
    for family in _DIGIT_FAMILIES.get(sys.platform, ()):
        if family in QFontDatabase.families():
            return QFont(family)
    return QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)


@lru_cache(maxsize=64)
def digit_width(pixels: int) -> float:
    return QFontMetricsF(font(pixels, digits=True)).horizontalAdvance("0")


def pen(colour: str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap)


def fill(painter: QPainter, colour: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))


def pointer(x: float, y: float, size: float) -> QPolygonF:
    """A triangle with its tip at (x, y), pointing up for a positive size."""
    return QPolygonF([QPointF(x, y), QPointF(x - 0.7 * size, y + size), QPointF(x + 0.7 * size, y + size)])


def paint_axis_names(painter: QPainter, square: QRectF, names: tuple[str, str], colour: str, em: int) -> None:
    """Write two axes' names below a square and up its left side."""
    painter.save()
    painter.setFont(font(0.85 * em))
    painter.setPen(QColor(colour))
    painter.drawText(QRectF(square.left(), square.bottom(), square.width(), 1.3 * em), CENTRED, names[0])
    painter.translate(square.bottomLeft())
    painter.rotate(-90)
    painter.drawText(QRectF(0, -1.4 * em, square.height(), 1.3 * em), CENTRED, names[1])
    painter.restore()
