"""The line under the stage: a chip for each setting that changes an answer, and the buttons for the camera.

It is under the stage and not over it, where it would be painted again with every frame.
"""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QPushButton

from gimbalviz.desktop.overrides import guarded
from gimbalviz.model.editing.active_settings import active_settings
from gimbalviz.model.scene.scene import VIEWS
from gimbalviz.ui.panels.stage_view import go_to_best_view
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.widgets.basics import button, described, holder, row
from gimbalviz.ui.widgets.view import View

_GAP = 4


@guarded
class StageFooter(View):
    """Chips that do not fit beside the buttons go on further lines above."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.setObjectName("views")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        views = [
            button(name, f"Look from the {name.lower()} position.", partial(self.store.aim, camera), "link")
            for name, camera in VIEWS.items()
        ]
        best = button("Best", "Look from where no ring is edge-on or hidden.", lambda: go_to_best_view(context), "link")
        best.setAccessibleName("Best view")
        self._views = holder(row(*views, best, spacing=0))
        self._views.setParent(self)
        self._chips: dict[str, QPushButton] = {}
        self._effects: dict[str, str] = {}
        context.restyled.connect(self._place)

    def refresh(self) -> None:
        effects = {each.name: each.effect for each in active_settings(self.store.scene)}
        if effects == self._effects:
            return
        self._effects = effects
        for name, effect in effects.items():
            if name not in self._chips:
                self._chips[name] = button(f"{name}  ×", "", partial(self._take_off, name), "chip")
                self._chips[name].setParent(self)
            described(self._chips[name], f"Take off: {name}", f"{effect} Click to take it off.")
        for name, chip in self._chips.items():
            chip.setVisible(name in effects)
        self._place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def _place(self) -> None:
        views, line_height = self._views.sizeHint().width(), round(1.5 * self.look.type_size)
        places, left, line = [], _GAP, 0
        for name in self._effects:
            width = self._chips[name].sizeHint().width()
            if left + width > self.width() - (0 if line else views + _GAP) and (left > _GAP or not line):
                left, line = _GAP, line + 1
            places.append((self._chips[name], left, line, width))
            left += width + _GAP
        self.setFixedHeight((line + 1) * line_height)
        for chip, left, up, width in places:
            chip.setGeometry(left, (line - up) * line_height, width, line_height - 1)
        self._views.setGeometry(self.width() - views - _GAP, line * line_height, views, line_height)

    def _take_off(self, name: str) -> None:
        self.player.come_to_rest()
        for setting in active_settings(self.store.scene):
            if setting.name == name:
                self.store.edit(setting.without)
