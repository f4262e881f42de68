"""A tab with a list of pages down its left side."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from gimbalviz.model.exhibit import NOTHING
from gimbalviz.ui.store import Store
from gimbalviz.ui.view import DrawerTab
from gimbalviz.ui.widgets.basics import STRETCH, Segments, column, row, rule


class PagedTab(DrawerTab):
    """Each page is built when it is first opened."""

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._built: dict[str, QWidget] = {}
        choices = {name: (name, tip) for name, (tip, _) in self.pages().items()}
        self._list, self._area = Segments("Page", choices, self.open_page, upright=True), column()
        self.setLayout(row(column(self._list, STRETCH), rule(upright=True), self._area, spacing=12, grow=self._area))
        self.open_page(next(iter(choices)))

    def pages(self) -> dict[str, tuple[str, Callable[[Store], QWidget]]]:
        """For each name, a tooltip and what builds the page."""
        raise NotImplementedError

    def refresh(self) -> None:
        pass

    def add_above(self, widget: QWidget) -> None:
        self._area.insertWidget(0, widget)

    def open_page(self, name: str) -> QWidget:
        if self._built and not (name in self._built and self._built[name].isVisible()):
            self.store.present(NOTHING)
        if name not in self._built:
            self._built[name] = self.pages()[name][1](self.store)
            self._area.addWidget(self._built[name], 1)
        for each, page in sorted(self._built.items(), key=lambda item: item[0] == name):
            page.setVisible(each == name)
        self._list.select(name)
        return self._built[name]
