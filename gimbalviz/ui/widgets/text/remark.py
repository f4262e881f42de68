"""A few lines of text that may change."""

from __future__ import annotations

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLabel, QSizePolicy

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.widgets.basics import described
from gimbalviz.ui.widgets.painting import TOP_LEFT


@guarded
class Remark(QLabel):
    """Text that changes, in a fixed number of lines, so that nothing moves when it does. Its tooltip has all of it."""

    def __init__(self, name: str, lines: int, role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True, alignment=TOP_LEFT)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._name = name
        self._lines = lines

    def say(self, text: str) -> None:
        if text != self.text():
            described(self, self._name, text).setText(text)

    def hasHeightForWidth(self) -> bool:
        return False

    def sizeHint(self) -> QSize:
        return QSize(1, self._lines * (self.fontMetrics().lineSpacing() + 1))

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()
