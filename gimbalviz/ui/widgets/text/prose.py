"""Plain text, in which the rings' names are painted in their colours."""

from __future__ import annotations

import re
from collections.abc import Iterator

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QTextCharFormat, QTextLayout, QTextOption
from PySide6.QtWidgets import QLabel

from gimbalviz.desktop.overrides import guarded
from gimbalviz.rotations.chain import RING_NAMES, Chain
from gimbalviz.ui.state.context import Context


def ring_words(text: str, chain: Chain) -> Iterator[tuple[int, int, int]]:
    """The start, end and ring of each word that names one. One Latin letter is too often something else."""
    names = {
        name.lower(): chain.ring_of(slot)
        for slot, name in enumerate(chain.names)
        if len(name) > 1 or not name.isascii()
    }
    names |= {f"{name} {thing}": ring for ring, name in enumerate(RING_NAMES) for thing in ("ring", "axis")}
    for match in re.finditer(rf"\b({'|'.join(map(re.escape, names))})\b", text, re.IGNORECASE):
        if match[1].lower() in names:
            yield *match.span(), names[match[1].lower()]


@guarded
class Prose(QLabel):
    def __init__(self, context: Context, role: str, text: str = "") -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setProperty("role", role)
        self._context = context

    def paintEvent(self, event: QPaintEvent) -> None:
        text, colours, formats = self.text().replace("\n", "\u2028"), self._context.look.theme.ring_text, []
        for start, end, ring in ring_words(text, self._context.store.scene.chain):
            span, look = QTextLayout.FormatRange(), QTextCharFormat()
            look.setForeground(QColor(colours[ring]))
            span.start, span.length, span.format = (
                len(text[:start].encode("utf-16-le", "replace")) // 2,
                end - start,
                look,
            )
            formats.append(span)
        layout, option, height = QTextLayout(text, self.font(), self), QTextOption(), 0.0
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.setFormats(formats)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(self.width())
            line.setPosition(QPointF(0, height))
            height += self.fontMetrics().lineSpacing()
        layout.endLayout()
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            layout.draw(painter, QPointF(0, 0))
