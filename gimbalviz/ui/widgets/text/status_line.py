"""One line of text that may be too long for its place."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import LEFT


@guarded
class StatusLine(QWidget):
    """One line, cut short if need be.

    The whole text is in its tooltip. A change costs no relayout, so it can change on every frame.
    """

    def __init__(self, name: str, role: str = "quiet", shrinks: bool = False, keeps_end: bool = False) -> None:
        """One that `shrinks` takes smaller type, rather than be cut. One that `keeps_end` is cut in the middle."""
        super().__init__()
        self._shrinks = shrinks
        self._cut = Qt.TextElideMode.ElideMiddle if keeps_end else Qt.TextElideMode.ElideRight
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._name = name

    def say(self, text: str) -> None:
        if text != self.accessibleDescription():
            described(self, self._name, text).setAccessibleDescription(text)
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(1, self.fontMetrics().height())

    def as_drawn(self) -> tuple[str, QFont]:
        text, font = self.accessibleDescription(), self.font()
        if self._shrinks and (needed := self.fontMetrics().horizontalAdvance(text)) > self.width():
            font.setPixelSize(max(int(0.96 * self.fontInfo().pixelSize() * self.width() / needed), 1))
        return QFontMetrics(font).elidedText(text, self._cut, self.width()), font

    def paintEvent(self, event: QPaintEvent) -> None:
        text, font = self.as_drawn()
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.drawText(self.rect(), LEFT, text)
