"""The base of everything that shows the scene."""

from __future__ import annotations

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from gimbalviz.desktop.overrides import guarded
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.look import Look


@guarded
class View(QWidget):
    """A widget that refreshes when the store changes, but only while it can be seen."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context
        self.store, self.staging, self.player = context.store, context.staging, context.player
        self.store.changed.connect(self.refresh_if_visible)

    @property
    def look(self) -> Look:
        return self.context.look

    def refresh(self) -> None:
        self.update()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh_if_visible(self) -> None:
        if self.isVisible():
            self.refresh()
