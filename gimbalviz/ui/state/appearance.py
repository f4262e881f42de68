"""The user's choices of how the window looks: its theme, its renderer, and whether and with what it is presenting."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gimbalviz.ui.state.settings import Settings


class Appearance(QObject):
    changed = Signal()
    presenting_changed = Signal()
    renderer_changed = Signal()

    def __init__(self, settings: Settings, renderer: str | None, parent: QObject) -> None:
        super().__init__(parent)
        self.settings = settings
        self.presenting = False
        self.renderer = renderer or settings.renderer  # One that is given holds for this start only.

    def choose_renderer(self, choice: str) -> None:
        self.settings.renderer = self.renderer = choice
        self.renderer_changed.emit()

    def choose_theme(self, choice: str) -> None:
        self.settings.theme = choice
        self.changed.emit()

    def toggle_presenting(self) -> None:
        self.presenting = not self.presenting
        self.presenting_changed.emit()
        self.changed.emit()

    def toggle_presented(self, panel: str) -> None:
        self.settings.presented ^= {panel}
        self.changed.emit()
