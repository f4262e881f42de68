"""A column of panels beside the stage."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QWidget

from gimbalviz.ui.widgets.basics import STRETCH, column, holder, rule


class Sidebar(QScrollArea):
    """Its width is given in multiples of the type size. It scrolls when the drawer leaves it too little room."""

    def __init__(self, width: float, panels: Mapping[str, QWidget]) -> None:
        super().__init__(widgetResizable=True)
        self._width, self._panels = width, {name: (rule(), panel) for name, panel in panels.items()}
        self._column = column(*[widget for pair in self._panels.values() for widget in pair], STRETCH)
        page = holder(self._column)
        page.setObjectName("page")
        self.setWidget(page)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        next(iter(self._panels.values()))[0].hide()

    def show_only(self, names: Collection[str]) -> None:
        shown = [name for name in self._panels if name in names]
        for name, (line, panel) in self._panels.items():
            panel.setHidden(name not in shown)
            line.setHidden(name not in shown[1:])
        self.setHidden(not shown)

    def fit(self, em: int) -> None:
        self.setFixedWidth(round(self._width * em))
        self._column.setContentsMargins(*(round(ems * em) for ems in (0.8, 0.6, 0.8, 0.3)))
        self._column.setSpacing(round(0.55 * em))
