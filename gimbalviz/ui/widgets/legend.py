"""A key to some curves, with a figure beside each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.painting import LEFT, RIGHT, font

_LINE = 1.35


class LegendEntry(NamedTuple):
    name: str
    figure: str
    colour: str | None  # None for a heading
    style: Qt.PenStyle = Qt.PenStyle.SolidLine
    width: float = 2.5


@guarded
class Legend(QWidget):
    def __init__(self, context: Context, name: str, columns: int, rows: int = 1) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._context = context
        self._columns, self._rows = columns, rows
        self._entries: Sequence[LegendEntry] = []

    def show_entries(self, entries: Sequence[LegendEntry]) -> None:
        self._entries = entries
        self.setAccessibleDescription("; ".join(f"{entry.name} {entry.figure}" for entry in entries if entry.figure))
        self.update()

    def sizeHint(self) -> QSize:
        em = self._context.look.type_size
        return QSize(em, round(self._rows * _LINE * em))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, em = self._context.look.theme, self._context.look.type_size
        with QPainter(self) as painter:
            for n, (name, figure, colour, style, width) in enumerate(self._entries):
                down, across = divmod(n, self._columns)
                share = self.width() / self._columns
                line = QRectF(across * share + 0.3 * em, down * _LINE * em, share - 0.6 * em, _LINE * em)
                if colour:
                    painter.setPen(QPen(QColor(colour), width, style))
                    painter.drawLine(QLineF(line.left(), line.center().y(), line.left() + 1.4 * em, line.center().y()))
                painter.setPen(QColor(theme.text))
                painter.setFont(font(0.92 * em, bold=not colour))
                painter.drawText(line.adjusted(1.7 * em if colour else 0, 0, 0, 0), LEFT, name)
                painter.setFont(font(0.92 * em, digits=True))
                painter.drawText(line, RIGHT, figure)
