"""Sets the stage's text as small images, and finds each a place where it covers no other."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen

from gimbalviz.stage.picture import Picture, Tag


class Placed(NamedTuple):
    tag: Tag
    type_size: int
    box: QRectF
    opacity: float


def _lines(tag: Tag, type_size: int) -> list[tuple[str, QFont]]:
    lines = []
    for text, size, bold in ((tag.text, tag.size, True), (tag.detail, min(tag.size, 0.9), False)):
        font = QFont()
        font.setPixelSize(max(round(type_size * size), 1))
        font.setBold(bold)
        font.setFeature(QFont.Tag("tnum"), 1)
        font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
        lines += [(line, font) for line in text.splitlines()]
    return lines


@lru_cache(maxsize=256)
def _size(tag: Tag, type_size: int) -> QSizeF:
    metrics = [(text, QFontMetricsF(font)) for text, font in _lines(tag, type_size)]
    width = max((each.horizontalAdvance(text) for text, each in metrics), default=0)
    height = sum(each.height() for _, each in metrics)
    padding = type_size * (0.36 if tag.detail or tag.size > 1.1 else 0.1)
    height += 2 * padding
    return QSizeF(math.ceil(max(width + type_size * 0.55 + 3 * padding, height)), math.ceil(height))


def lettered(tag: Tag, type_size: int) -> QImage:
    size = _size(tag, type_size)
    image = QImage(size.toSize(), QImage.Format.Format_RGBA8888_Premultiplied)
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
        lines = [(text, font, QFontMetricsF(font).height()) for text, font in _lines(tag, type_size)]
        top = (size.height() - sum(height for *_, height in lines)) / 2
        for text, font, height in lines:
            painter.setFont(font)
            painter.drawText(QRectF(0, top, size.width(), height), Qt.AlignmentFlag.AlignCenter, text)
            top += height
    return image


def arranged(picture: Picture, pixel_ratio: float) -> list[Placed]:
    """Boxes are in device pixels. Earlier labels keep their places, and later ones move up or down to make room."""
    lens, corner = picture.lens, picture.lens.corner()
    width, height, type_size = lens.width * pixel_ratio, lens.height * pixel_ratio, round(lens.type_size * pixel_ratio)
    placed: list[Placed] = []
    if picture.banner:
        room = width - type_size
        fitted = max(int(type_size * min(1, room / _size(picture.banner, type_size).width())), 1)
        size = _size(picture.banner, fitted)
        box = QRectF((width - size.width()) // 2, type_size // 2, size.width(), size.height())
        placed.append(Placed(picture.banner, fitted, box, 1.0))
    if picture.hint:
        tag = Tag(picture.hint, picture.theme.text, picture.theme.panel, picture.theme.border, size=0.85)
        size = _size(tag, type_size)
        box = QRectF((width - size.width()) // 2, round(height - 3.4 * type_size), size.width(), size.height())
        placed.append(Placed(tag, type_size, box, 1.0))
    if not lens.roomy:
        type_size = round(0.87 * type_size)
    for label in picture.labels:
        x, y = (corner if label.in_corner else lens).on_screen(label.at, label.place) * pixel_ratio
        if not (-0.2 * width < x < 1.2 * width and -0.2 * height < y < 1.2 * height):
            continue
        size = _size(label.tag, type_size)
        left = min(max(x - size.width() / 2, 0), width - size.width())
        top = min(max(y - size.height() / 2, 0), height - size.height())
        box = QRectF(round(left), round(top), size.width(), size.height())
        placed.append(
            Placed(label.tag, type_size, _clear_of(box, [each.box for each in placed], height), label.opacity)
        )
    return placed


def _clear_of(box: QRectF, others: list[QRectF], height: float) -> QRectF:
    column = [other for other in others if other.left() < box.right() and box.left() < other.right()]
    shifts = [0.0, *(s for other in column for s in (other.bottom() - box.top(), other.top() - box.bottom()))]
    for shift in sorted(shifts, key=abs):
        moved = box.translated(0, shift)
        if moved.top() >= 0 and moved.bottom() <= height and not any(moved.intersects(other) for other in column):
            return moved
    return box
