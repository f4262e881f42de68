"""The drawer under the stage: a row of tabs, closed at first."""

from __future__ import annotations

import importlib
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QSplitter, QStackedWidget, QWidget

from gimbalviz.model.scene import TABS
from gimbalviz.ui.store import Store
from gimbalviz.ui.view import DrawerTab, View
from gimbalviz.ui.widgets.basics import STRETCH, button, column, row, rule, scrolling


class Drawer(View):
    def __init__(self, store: Store, above: QWidget) -> None:
        super().__init__(store)
        self._pages: dict[str, QScrollArea] = {}
        self._stack = QStackedWidget()
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=3)
        self._splitter.addWidget(above)
        self._splitter.addWidget(self._stack)
        self._splitter.setStretchFactor(0, 1)
        self._stack.hide()
        self._open: tuple[str | None, int] = None, 0
        self._buttons = {
            name: button(name.title(), tip, partial(self.toggle, name), "tab") for name, tip in TABS.items()
        }
        for name, each in self._buttons.items():
            each.setCheckable(True)
            each.setAccessibleName(f"{name.title()} tab")
        self._close = button("Close", "Close the drawer.", lambda: store.open_tab(None), "link")
        bar = row(*self._buttons.values(), STRETCH, self._close, spacing=2)
        bar.setContentsMargins(6, 3, 6, 3)
        self.setLayout(column(self._splitter, rule(), bar, spacing=0, grow=self._splitter))

    def toggle(self, name: str) -> None:
        self.store.open_tab(None if self.store.scene.tab == name else name)

    def page(self, name: str) -> DrawerTab:
        if name not in self._pages:
            tab = importlib.import_module(f"gimbalviz.ui.tabs.{name}").Tab(self.store)
            tab.layout().setContentsMargins(12, 8, 12, 6)
            self._pages[name] = scrolling(tab)
            self._stack.addWidget(self._pages[name])
        page = self._pages[name].widget()
        assert isinstance(page, DrawerTab)
        return page

    def refresh(self) -> None:
        name, em = wanted = self.store.scene.tab, self.store.look.type_size
        if wanted == self._open:
            return
        self._open = wanted
        for each, tab in self._buttons.items():
            tab.setChecked(each == name)
        if name:
            self.page(name)
            self._stack.setCurrentWidget(self._pages[name])
        self._stack.setVisible(bool(name))
        self._close.setVisible(bool(name))
        if name:
            height = round(self.page(name).height_in_ems * em)
            self._splitter.setSizes([max(self._splitter.height() - height, 1), height])
