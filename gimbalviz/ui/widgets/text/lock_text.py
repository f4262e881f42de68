"""A passage that reads otherwise at lock."""

from __future__ import annotations

from PySide6.QtWidgets import QGridLayout

from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import keep_room_for
from gimbalviz.ui.widgets.painting import TOP_LEFT
from gimbalviz.ui.widgets.text.prose import Prose
from gimbalviz.ui.widgets.view import View


class LockAwareText(View):
    """It has room for the longer of its two texts, so that nothing moves as a slider passes through lock."""

    def __init__(self, context: Context, usual: str, at_lock: str = "", role: str = "", name: str = "") -> None:
        super().__init__(context)
        self._labels = [Prose(context, role, text) for text in (usual, at_lock) if text]
        self._chain = context.store.scene.chain
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for each in self._labels:
            each.setAccessibleName(name)
            each.setAlignment(TOP_LEFT)
            grid.addWidget(keep_room_for(each), 0, 0)

    def refresh(self) -> None:
        shown = self._labels[-1 if self.store.readings.locked else 0]
        for each in self._labels:
            each.setVisible(each is shown)
        if self._chain != self.store.scene.chain:  # The rings' names may have changed their colours.
            self._chain = self.store.scene.chain
            shown.update()
