"""One line of text that may be too long for its place."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import LEFT


@guarded
class StatusLine(QWidget):
    """One line, cut short if need be.

    The whole text is in its tooltip. A change costs no relayout, so it can change on every frame.
    """

    def __init__(self, name: str, role: str = "quiet") -> None:
        super().__init__()
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._name = name

    def say(self, text: str) -> None:
        if text != self.accessibleDescription():
            described(self, self._name, text).setAccessibleDescription(text)
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(1, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(
                self.accessibleDescription(), Qt.TextElideMode.ElideRight, self.width()
            )
            painter.drawText(self.rect(), LEFT, text)
