"""A column of panels beside the stage."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QWidget

from gimbalviz.ui.widgets.basics import STRETCH, column, holder, rule


class Sidebar(QScrollArea):
    """Its width is given in multiples of the type size. It scrolls when the drawer leaves it too little room."""

    def __init__(self, width: float, *panels: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self._width = width
        self._column = column(*[item for panel in panels for item in (rule(), panel)][1:], STRETCH)
        page = holder(self._column)
        page.setObjectName("page")
        self.setWidget(page)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def fit(self, em: int) -> None:
        self.setFixedWidth(round(self._width * em))
        self._column.setContentsMargins(*(round(ems * em) for ems in (0.8, 0.6, 0.8, 0.3)))
        self._column.setSpacing(round(0.55 * em))
