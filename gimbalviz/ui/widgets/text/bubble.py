"""Messages that float beside the control that they are about, so that nothing moves when one appears."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject, QPoint, QTimer
from PySide6.QtGui import QHideEvent, QMoveEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QLayout, QScrollArea, QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.widgets.basics import column, label

_PROBLEM_MS = 10_000


@guarded
class Bubble(QWidget):
    """A place in a layout that has no height. Its content floats under it, or else above the control `clear_of`."""

    def __init__(self, content: QLayout, clear_of: QWidget | None = None) -> None:
        super().__init__()
        self.setFixedHeight(0)
        self.is_open = False
        self._clear_of = clear_of
        self._card = QFrame(self)
        self._card.setProperty("role", "bubble")
        self._card.hide()
        content.setContentsMargins(6, 4, 6, 4)
        self._card.setLayout(content)
        self._card.installEventFilter(self)

    def set_open(self, is_open: bool) -> None:
        self.is_open = is_open
        self._place()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:  # Its content wants another size.
            self._place()
        return False

    def showEvent(self, event: QShowEvent) -> None:
        self._place()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._card.hide()

    def moveEvent(self, event: QMoveEvent) -> None:
        self._place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def _place(self) -> None:
        if not (self.is_open and self.isVisible()):
            self._card.hide()
            return
        page = self._page()
        if self._card.parentWidget() is not page:
            self._card.setParent(page)
        self._card.show()
        corner = self.mapTo(page, QPoint(0, 1))
        height = max(self._card.heightForWidth(self.width()), self._card.minimumSizeHint().height())
        if corner.y() + height > page.height():
            above = (
                self._clear_of.mapTo(page, QPoint()).y()
                if self._clear_of
                else corner.y() - 2 * self.fontMetrics().height()
            )
            corner.setY(max(above - height - 2, 0))
        self._card.setGeometry(corner.x(), corner.y(), self.width(), height)
        self._card.raise_()

    def _page(self) -> QWidget:
        """What scrolls with it."""
        widget: QWidget = self
        while (parent := widget.parentWidget()) and not isinstance(parent.parentWidget(), QScrollArea):
            widget = parent
        return widget


@guarded
class Problem(Bubble):
    """Why some input was refused. It covers other controls, so it goes on a click or after a while."""

    def __init__(self) -> None:
        self._text = label(role="problem", wrap=True)
        super().__init__(column(self._text))
        self._expiry = QTimer(self, singleShot=True, interval=_PROBLEM_MS)
        self._expiry.timeout.connect(lambda: self.say(""))

    def say(self, text: str) -> None:
        self._text.setText(text)
        self.set_open(bool(text))
        if text:
            self._expiry.start()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self.say("")
        return super().eventFilter(watched, event)
