"""Sets the stage's text as small images."""

from __future__ import annotations

import math
from functools import lru_cache

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen

from gimbalviz.stage.picture import Tag


@lru_cache(maxsize=64)
def _font(pixels: int, bold: bool) -> tuple[QFont, QFontMetricsF]:
    font = QFont()
    font.setPixelSize(max(pixels, 1))
    font.setBold(bold)
    font.setFeature(QFont.Tag("tnum"), 1)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font, QFontMetricsF(font)


def _lines(tag: Tag, type_size: int) -> list[tuple[str, QFont, QFontMetricsF]]:
    styles = (tag.text, tag.size, True), (tag.detail, min(tag.size, 0.9), False)
    return [(line, *_font(round(type_size * size), bold)) for text, size, bold in styles for line in text.splitlines()]


@lru_cache(maxsize=256)
def size_of(tag: Tag, type_size: int) -> tuple[int, int]:
    metrics = [(text, each) for text, _, each in _lines(tag, type_size)]
    width = max((each.horizontalAdvance(text) for text, each in metrics), default=0)
    height = sum(each.height() for _, each in metrics)
    padding = type_size * (0.36 if tag.detail or tag.size > 1.1 else 0.1)
    height += 2 * padding
    return math.ceil(max(width + type_size * 0.55 + 3 * padding, height)), math.ceil(height)


def lettered(tag: Tag, type_size: int) -> QImage:
    size = QSize(*size_of(tag, type_size))
    image = QImage(size, QImage.Format.Format_RGBA8888_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if tag.backing:
            edge = type_size / 12
            painter.setBrush(QColor(tag.backing))
            painter.setPen(QPen(QColor(tag.outline or tag.backing), edge))
            box = QRectF(image.rect()).adjusted(edge, edge, -edge, -edge)
            painter.drawRoundedRect(box, type_size * 0.6, type_size * 0.6)
        painter.setPen(QColor(tag.colour))
        lines = [(text, font, metrics.height()) for text, font, metrics in _lines(tag, type_size)]
        top = (size.height() - sum(height for *_, height in lines)) / 2
        for text, font, height in lines:
            painter.setFont(font)
            painter.drawText(QRectF(0, top, size.width(), height), Qt.AlignmentFlag.AlignCenter, text)
            top += height
    return image
